// SPDX-License-Identifier: GPL-2.0-only
/* VDD, with HPD and the touch sensor. panel.c puts these steps in order. */

#include "compat.h"
#include "power.h"

int auo_power_get(struct auo_power *power, struct device *dev, struct auo_clock *clock,
		  struct drm_dp_aux *aux, bool lvds)
{
	int ret;

	power->clock = clock;
	power->aux = aux;

	ret = auo_rail_get(&power->vdd, dev, clock, AUO_VDD, "power", "enable");
	if (!ret && !lvds)
		ret = auo_hpd_get(&power->hpd, dev, clock, aux);

	return ret ?: auo_touch_get(&power->touch, dev, clock);
}

/* Log where the supplies do not suit the panel. Return: -ERANGE if one would harm it. */
int auo_power_check(const struct auo_power *power, const struct auo_profile *profile)
{
	const struct auo_model *model = &profile->model;
	const struct auo_range *touch_mv = &model->touch.supply_mv;
	int vdd, touch;

	vdd = auo_rail_check(&power->vdd, model, &model->vdd_mv, auo_vdd_harmful_above_mv(model),
			     auo_delay_t(model->link, AUO_DELAY_VDD_RISE));
	touch = auo_rail_check(&power->touch.supply, model, touch_mv, touch_mv->max, 0);

	return vdd ?: touch;
}

/* Take over the rails as the boot loader left them. A panel that is @lit is surely ready. */
int auo_power_adopt(struct auo_power *power, const struct auo_profile *profile, bool lit)
{
	int ret = auo_rail_adopt(&power->vdd, lit) ?: auo_rail_adopt(&power->touch.supply, lit);

	if (ret || !lit)
		return ret;

	auo_aux_set_powered(power->aux, true);
	if (!auo_is_lvds(profile))
		auo_clock_assume(power->clock, AUO_HPD, true, AUO_LONG_AGO);

	return 0;
}

/* For when something other than this driver may have just cut the power. */
void auo_power_forget(struct auo_power *power)
{
	auo_rail_forget(&power->vdd);
	auo_rail_forget(&power->touch.supply);
}

/* Return once auo_power_on() may be called. */
void auo_power_wait_off_time(struct auo_power *power, const struct auo_profile *profile)
{
	u32 off_us = auo_profile_off_time_us(profile);

	if (!auo_rail_core_keeps_off(&power->vdd, off_us))
		auo_rail_wait_off(&power->vdd, off_us);
}

int auo_power_on(struct auo_power *power, const struct auo_profile *profile)
{
	int ret = auo_rail_on(&power->vdd);

	if (ret)
		return ret;

	auo_aux_set_powered(power->aux, true);
	/* Start the sensor's supply now, so that it rises while we wait for the panel. */
	auo_touch_supply_on(&power->touch, profile);

	return 0;
}

/* Return: 0 once the panel takes AUX and video, or -ETIMEDOUT if a power cycle may help. */
int auo_power_wait_ready(struct auo_power *power, const struct auo_profile *profile)
{
	if (auo_is_lvds(profile)) {
		auo_clock_wait(power->clock, AUO_VDD, profile->delay_us[AUO_DELAY_VDD_RISE]);
		return 0;
	}

	return auo_clock_is_high(power->clock, AUO_HPD) ? 0 : auo_hpd_wait(&power->hpd, profile);
}

void auo_power_off(struct auo_power *power)
{
	struct auo_clock *clock = power->clock;

	auo_touch_off(&power->touch);
	auo_aux_set_powered(power->aux, false);
	auo_rail_off(&power->vdd);

	if (power->hpd.readable)
		auo_clock_mark(clock, AUO_HPD, false);
	else
		auo_clock_assume(clock, AUO_HPD, false, AUO_LONG_AGO);

	/* Another consumer keeps the rail up, so T10 is no longer ours to meet. */
	if (auo_clock_is_high(clock, AUO_VDD))
		auo_meter_abandon(clock->meter, AUO_DELAY_VIDEO_END_TO_OFF);
}
