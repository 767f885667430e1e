// SPDX-License-Identifier: GPL-2.0-only
/* The least change that brings a VBT within a model's limits. */

#include "util/model.h"
#include "vbt/vbt-fix.h"

static u32 delay_needed_us(const struct auo_model *model, enum vbt_field field)
{
	switch (field) {
	case VBT_POWER_UP:
		return model_power_up_us(model);
	case VBT_LIGHT_ON:
		return auo_delay_us(model, AUO_DELAY_VIDEO_TO_LIGHT);
	case VBT_LIGHT_OFF:
		return auo_delay_us(model, AUO_DELAY_LIGHT_TO_VIDEO_END);
	case VBT_POWER_CYCLE:
		return model_off_time_us(model);
	default:
		return 0;
	}
}

static u32 fixed_delay(const struct auo_model *model, enum vbt_field field, u32 value)
{
	u32 need_us = delay_needed_us(model, field);

	/* For a zero, i915 may be using the eDP standard's figure. Never undercut that. */
	if (!value)
		need_us = max(need_us, delay_needed_us(&auo_standard_edp, field));

	return max(value, DIV_ROUND_UP(need_us, VBT_DELAY_UNIT_US));
}

static u32 fixed_value(const struct auo_model *model, enum vbt_field field, u32 value)
{
	const struct auo_range *hz = &model->pwm.hz;

	switch (field) {
	case VBT_PWM_HZ:
		/* Not the nearest bound, which the clock divider might round across. */
		return value < hz->min || value > hz->max ? hz->typ : value;
	case VBT_MIN_BRIGHTNESS:
		/* The strictest, as the firmware's frequency wins over the VBT's. */
		return max(value, DIV_ROUND_UP(model_strictest_floor_percent(model) *
					       VBT_FULL_BRIGHTNESS, 100));
	default:
		return fixed_delay(model, field, value);
	}
}

static void fix_fields(struct vbt *vbt, const struct auo_model *model, unsigned int entry,
		       enum vbt_field first, enum vbt_field last, struct vbt_fix *fix)
{
	struct vbt_change change = { .entry = entry };

	for (change.field = first; change.field <= last; change.field++) {
		change.before = vbt_get(vbt, entry, change.field);
		change.after = fixed_value(model, change.field, change.before);
		if (change.after != change.before) {
			vbt_set(vbt, entry, change.field, change.after);
			fix->changes[fix->num_changes++] = change;
		}
	}
}

static void fix_delays(struct vbt *vbt, const struct auo_model *model, unsigned int entry,
		       struct vbt_fix *fix)
{
	u32 power_down_us = vbt_get(vbt, entry, VBT_POWER_DOWN) * VBT_DELAY_UNIT_US;

	fix_fields(vbt, model, entry, VBT_POWER_UP, VBT_POWER_CYCLE, fix);
	if (power_down_us > auo_t_limit(model, EDP_T_VIDEO_END_TO_OFF).max_us)
		fix->long_power_down_us = max(fix->long_power_down_us, power_down_us);
}

/* i915 takes an LVDS panel's delays from the registers alone, so only its dimming changes. */
void vbt_fix(struct vbt *vbt, const struct auo_model *model, struct vbt_fix *fix)
{
	unsigned int entry;

	*fix = (struct vbt_fix){};
	for (entry = vbt->first_entry; entry <= vbt->last_entry; entry++) {
		if (model_is_edp(model))
			fix_delays(vbt, model, entry, fix);

		if (vbt_has_pwm(vbt, entry)) {
			fix_fields(vbt, model, entry, VBT_PWM_HZ, VBT_MIN_BRIGHTNESS, fix);
			fix->dims_otherwise |= !vbt_dims_by_own_pin(vbt, entry);
		} else {
			fix->lacks_pwm = true;
		}
	}
	fix->new_checksum = vbt_set_checksum(vbt);
}
