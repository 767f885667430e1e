/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_SUPPLY_H
#define PANEL_AUO_SUPPLY_H

#include <linux/types.h>

struct device;

/**
 * struct auo_supply - a regulator, and what the device tree says about it
 * @regulator: The one to enable; NULL if the board gives none.
 * @switcher: The one that really switches it, which may be further up the
 *	chain; NULL if nothing does, so that the supply is always on.
 * @ramp_us: The declared rise time, or 0.
 * @core_ramp_us: The part of it that regulator_enable() sleeps through.
 * @core_off_us: The off time that the regulator core enforces, or 0.
 */
struct auo_supply {
	struct regulator *regulator;
	struct regulator *switcher;
	u32 ramp_us;
	u32 core_ramp_us;
	u32 core_off_us;
};

int auo_supply_get(struct auo_supply *supply, struct device *dev, const char *name,
		   bool optional);

#endif
