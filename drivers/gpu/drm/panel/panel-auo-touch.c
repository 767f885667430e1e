// SPDX-License-Identifier: GPL-2.0-only
/*
 * The touch sensor's supply (VTSP) and enable line (TP_EN). No input may be
 * high while VDD is off, so both nest inside VDD. A fault here is logged, and
 * costs the user touch but not the picture.
 */

#include <linux/device.h>
#include <linux/timekeeping.h>

#include "panel-auo.h"

int auo_touch_get(struct auo_panel *auo)
{
	bool high;
	int ret;

	ret = auo_rail_get(auo, &auo->touch, "touch", AUO_TOUCH_SUPPLY, NULL);
	if (ret)
		return ret;

	ret = auo_line_get(auo, "touch-enable", &auo->touch_enable, &high);
	auo_edge_inherit(auo, AUO_TOUCH_ENABLE, high, AUO_LONG_AGO);

	return ret;
}

/* The datasheets give VTSP no ramp times, so it is allowed the same as VDD. */
void auo_touch_power_on(struct auo_panel *auo)
{
	u32 fall_us = auo->delay_us[AUO_DELAY_VDD_FALL];

	if (!auo->touch.regulator)
		return;

	auo_rail_wait_off(auo, &auo->touch, fall_us + auo->model.touch.min_off_us);
	auo_rail_on(auo, &auo->touch);
}

/* Returns with the sensor usable, since panel followers run next. */
void auo_touch_enable(struct auo_panel *auo)
{
	if (auo->touch.regulator) {
		if (!auo->touch.held)
			return;
		auo_wait(auo, AUO_TOUCH_SUPPLY,
			 auo->touch.ramp_us ?: auo_delay_us(&auo->model, AUO_DELAY_VDD_RISE));
	}

	if (auo->touch_enable && !auo_line_set(auo, auo->touch_enable, "touch", true))
		auo_edge(auo, AUO_TOUCH_ENABLE, true);
}

void auo_touch_off(struct auo_panel *auo)
{
	if (auo_is_high(auo, AUO_TOUCH_ENABLE) &&
	    !auo_line_set(auo, auo->touch_enable, "touch", false))
		auo_edge(auo, AUO_TOUCH_ENABLE, false);

	if (auo->touch.held)
		auo_rail_off(auo, &auo->touch);
}
