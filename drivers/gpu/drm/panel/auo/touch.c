// SPDX-License-Identifier: GPL-2.0-only
/*
 * The touch sensor's supply (VTSP) and enable line (TP_EN). The datasheets give
 * no order for them. We infer one from the rule that no input may be high while
 * VDD is off, so both come on after VDD and go off before it.
 *
 * A fault here is logged, and costs the user touch but not the picture.
 */

#include <linux/device.h>

#include "touch.h"

int auo_touch_get(struct auo_sensor *touch, struct device *dev, struct auo_clock *clock)
{
	int ret;

	touch->clock = clock;

	ret = auo_rail_get(&touch->supply, dev, clock, AUO_TOUCH_SUPPLY, "touch", NULL);
	if (ret)
		return ret;

	ret = auo_line_get(&touch->enable, dev, "touch-enable", "touch");
	auo_clock_assume(clock, AUO_TOUCH_ENABLE, touch->enable.level == AUO_LEVEL_HIGH,
			 AUO_LONG_AGO);

	return ret;
}

/* The datasheets give VTSP no ramp times, so it is allowed the same as VDD. */
void auo_touch_supply_on(struct auo_sensor *touch, const struct auo_profile *profile)
{
	if (!auo_rail_exists(&touch->supply))
		return;

	auo_rail_wait_off(&touch->supply,
			  profile->delay_us[AUO_DELAY_VDD_FALL] + profile->model.touch.min_off_us);
	auo_rail_on(&touch->supply);
}

/* Returns with the sensor usable, because panel followers such as i2c-hid run next. */
void auo_touch_enable(struct auo_sensor *touch, const struct auo_profile *profile)
{
	u32 ramp_us = auo_rail_ramp_us(&touch->supply) ?:
		      auo_delay_us(&profile->model, AUO_DELAY_VDD_RISE);

	auo_touch_supply_on(touch, profile);
	if (auo_rail_exists(&touch->supply) && !touch->supply.held)
		return;

	auo_clock_wait(touch->clock, AUO_TOUCH_SUPPLY, ramp_us);
	if (touch->enable.gpio && !auo_line_set(&touch->enable, true))
		auo_clock_mark(touch->clock, AUO_TOUCH_ENABLE, true);
}

void auo_touch_off(struct auo_sensor *touch)
{
	if (!auo_line_set(&touch->enable, false))
		auo_clock_mark(touch->clock, AUO_TOUCH_ENABLE, false);

	if (touch->supply.held)
		auo_rail_off(&touch->supply);
}
