/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_TOUCH_H
#define PANEL_AUO_TOUCH_H

#include "rail.h"

/**
 * struct auo_sensor - the power of a touch sensor on the panel's connector
 * @clock: Where its edges are recorded.
 * @supply: VTSP, which is optional.
 * @enable: TP_EN, which is optional.
 */
struct auo_sensor {
	struct auo_clock *clock;
	struct auo_rail supply;
	struct auo_line enable;
};

int auo_touch_get(struct auo_sensor *touch, struct device *dev, struct auo_clock *clock);
void auo_touch_supply_on(struct auo_sensor *touch, const struct auo_profile *profile);
void auo_touch_enable(struct auo_sensor *touch, const struct auo_profile *profile);
void auo_touch_off(struct auo_sensor *touch);

#endif
