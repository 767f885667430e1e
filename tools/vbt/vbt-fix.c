// SPDX-License-Identifier: GPL-2.0-only
/* The least change that brings a VBT within a model's limits. */

#include <linux/time64.h>

#include "util/model.h"
#include "util/text.h"
#include "vbt/vbt-fix.h"

/* What i915 uses where both the table and the registers have a zero. T10's is its maximum. */
static const u32 fallback_ms[VBT_NUM_DELAYS] = {
	[VBT_POWER_UP] = 210,
	[VBT_BACKLIGHT_ON] = 50,
	[VBT_BACKLIGHT_OFF] = 50,
	[VBT_POWER_CYCLE] = 510,
};

/* Video and the PWM both start after link training, and the enable pin waits for this delay. */
static u32 backlight_on_us(const struct auo_model *model)
{
	u32 after_power_us = auo_delay_us(model, AUO_DELAY_POWER_TO_BACKLIGHT);
	u32 us = max(auo_delay_us(model, AUO_DELAY_VIDEO_TO_BACKLIGHT),
		     auo_delay_us(model, AUO_DELAY_PWM_TO_ENABLE));

	if (us)
		us += VBT_TRAINING_MS * USEC_PER_MSEC;

	/* The catalogue's two sums. The delay starts once T3 is over, and so after HPD. */
	after_power_us -= min(after_power_us, auo_delay_us(model, AUO_DELAY_HPD));
	us = max(us, after_power_us);

	return max(us, auo_delay_us(model, AUO_DELAY_HPD_TO_BACKLIGHT));
}

/* The least setting with which i915 keeps an eDP @model's limits. */
u32 vbt_delay_needed_us(const struct auo_model *model, enum vbt_field field)
{
	switch (field) {
	case VBT_POWER_UP:
		return model_power_up_us(model);
	case VBT_BACKLIGHT_ON:
		return backlight_on_us(model);
	case VBT_BACKLIGHT_OFF:
		/* After it, i915 stops the PWM and then the video. */
		return max(auo_delay_us(model, AUO_DELAY_BACKLIGHT_TO_VIDEO_END),
			   auo_delay_us(model, AUO_DELAY_ENABLE_TO_PWM_END));
	case VBT_POWER_DOWN:
		return auo_delay_us(model, AUO_DELAY_VIDEO_END_TO_OFF);
	default:
		return model_off_time_us(model);
	}
}

/* The least floor, in 255ths, that gives @percent (in thousandths) as vbt_floor_duty() has it. */
u32 vbt_floor_level(s64 percent, s64 period)
{
	u32 level = 0;

	while (vbt_floor_duty(level, period) < percent)
		level++;

	return level;
}

/* For a table without its machine. The firmware takes its PWM frequency from that table. */
u32 vbt_floor_by_table(const struct vbt *vbt, const struct auo_model *model)
{
	u32 hz = vbt_pwm_hz(vbt);

	if (hz < model->pwm.hz.min)
		hz = model->pwm.hz.max;

	return vbt_floor_level(model_floor_percent(model, hz) * MILLI, 0);
}

static u32 fixed_delay(const struct auo_model *model, enum vbt_field field, u32 value)
{
	u32 need_us = vbt_delay_needed_us(model, field);

	if (need_us && !value)
		need_us = max(need_us, fallback_ms[field] * USEC_PER_MSEC);

	return max(value, DIV_ROUND_UP(need_us, VBT_DELAY_UNIT_US));
}

static void change(struct vbt *vbt, unsigned int entry, enum vbt_field field, u32 after,
		   struct vbt_fix *fix)
{
	u32 before = vbt_get(vbt, entry, field);

	if (after != before) {
		vbt_set(vbt, entry, field, after);
		fix->changes[fix->num_changes++] =
			(struct vbt_change){ entry, field, before, after };
	}
}

static void fix_delays(struct vbt *vbt, const struct auo_model *model, unsigned int entry,
		       struct vbt_fix *fix)
{
	u32 power_down_us = vbt_get(vbt, entry, VBT_POWER_DOWN) * VBT_DELAY_UNIT_US;
	u32 longest_us = auo_t_limit(model, EDP_T_VIDEO_END_TO_OFF).max_us;
	enum vbt_field field;

	for (field = 0; field < VBT_NUM_DELAYS; field++)
		change(vbt, entry, field,
		       fixed_delay(model, field, vbt_get(vbt, entry, field)), fix);
	if (longest_us && power_down_us > longest_us)
		fix->long_power_down_us = max(fix->long_power_down_us, power_down_us);
}

static void fix_dimming(struct vbt *vbt, const struct auo_range *range, u32 floor,
			unsigned int entry, struct vbt_fix *fix)
{
	u32 hz = vbt_get(vbt, entry, VBT_PWM_HZ);

	/* Not the nearest bound, which the clock divider might round across. */
	if (range->max && (hz < range->min || hz > range->max))
		change(vbt, entry, VBT_PWM_HZ, range->typ, fix);
	if (floor > vbt_get(vbt, entry, VBT_MIN_BRIGHTNESS))
		change(vbt, entry, VBT_MIN_BRIGHTNESS, floor, fix);
	fix->dims_otherwise |= !vbt_dims_by_own_pin(vbt, entry);
}

/*
 * @floor is the least brightness, in 255ths. i915 takes an LVDS panel's delays
 * from the registers alone, so only its dimming changes.
 */
void vbt_fix(struct vbt *vbt, const struct auo_model *model, u32 floor, struct vbt_fix *fix)
{
	unsigned int entry;

	*fix = (struct vbt_fix){};
	for (entry = vbt->first_entry; entry <= vbt->last_entry; entry++) {
		if (model_is_edp(model))
			fix_delays(vbt, model, entry, fix);

		if (vbt_has_pwm(vbt, entry))
			fix_dimming(vbt, &model->pwm.hz, floor, entry, fix);
		else
			fix->lacks_pwm = true;
	}
	fix->new_checksum = vbt_set_checksum(vbt);
}

bool vbt_fix_changes(const struct vbt_fix *fix, enum vbt_field field)
{
	unsigned int i;

	for (i = 0; i < fix->num_changes; i++)
		if (fix->changes[i].field == field)
			return true;

	return false;
}
