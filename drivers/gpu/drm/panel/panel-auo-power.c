// SPDX-License-Identifier: GPL-2.0-only
/* VDD: the off time, and power-cycling a panel that does not come up. */

#include "panel-auo.h"
#include "panel-auo-compat.h"

#define POWER_UP_TRIES	3

int auo_power_get(struct auo_panel *auo)
{
	int ret;

	ret = auo_rail_get(auo, &auo->vdd, "power", AUO_VDD, "enable");
	if (ret)
		return ret;

	ret = auo_hpd_get(auo);
	if (ret)
		return ret;

	return auo_touch_get(auo);
}

/* Take over the rails as the boot loader left them, changing nothing. */
int auo_power_adopt(struct auo_panel *auo, bool lit)
{
	int ret;

	ret = auo_rail_adopt(auo, &auo->vdd, lit);
	if (ret)
		return ret;

	ret = auo_rail_adopt(auo, &auo->touch, lit);
	if (ret)
		return ret;

	/* A gate left open would let the regulator alone power the panel. */
	if (!auo->vdd.held)
		auo_power_off(auo);
	if (lit)
		auo_aux_set_powered(auo->aux, true);
	auo->ready = lit;

	return 0;
}

/* T11 + T12 (LVDS: T7 + T4), whatever the last power-up was for. */
void auo_power_wait_off_time(struct auo_panel *auo)
{
	auo_rail_wait_off(auo, &auo->vdd,
			  auo->delay_us[AUO_DELAY_VDD_FALL] + auo->delay_us[AUO_DELAY_OFF_TIME]);
}

static int power_up_once(struct auo_panel *auo)
{
	int ret;

	auo_power_wait_off_time(auo);

	ret = auo_rail_on(auo, &auo->vdd);
	if (ret)
		return ret;

	auo_aux_set_powered(auo->aux, true);
	auo_touch_power_on(auo);

	if (auo_is_lvds(auo))
		auo_wait(auo, AUO_VDD, auo->delay_us[AUO_DELAY_VDD_RISE]);
	else
		ret = auo_hpd_wait(auo);
	if (ret)
		auo_power_off(auo);

	return ret;
}

/* Return: 0 with the panel ready for AUX and video, or an error with it off. */
int auo_power_on(struct auo_panel *auo)
{
	int attempt, ret;

	if (auo->closing)
		return -ENODEV;
	if (auo->ready)
		return 0;

	for (attempt = 1; attempt <= POWER_UP_TRIES; attempt++) {
		ret = power_up_once(auo);
		if (ret != -ETIMEDOUT)
			break;
	}

	if (ret == -ETIMEDOUT)
		dev_err(auo->dev, "no HPD within T3 on any of %d power-ups; is it wired?\n",
			POWER_UP_TRIES);
	else if (!ret && attempt > 1)
		dev_warn(auo->dev, "HPD came only on power-up %d\n", attempt);
	auo->ready = !ret;

	return ret;
}

void auo_power_off(struct auo_panel *auo)
{
	auo->ready = false;
	auo->video_ended = false;

	auo_touch_off(auo);
	auo_aux_set_powered(auo->aux, false);
	auo_rail_off(auo, &auo->vdd);
	auo_edge(auo, AUO_HPD, false);

	/* Someone else keeps the rail up, and answers for T10 if it falls later. */
	if (auo_is_high(auo, AUO_VDD))
		auo_measures_abandon(auo);
}
