/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_SCALE_H
#define PANEL_AUO_SCALE_H

#include "data/limits.h"

/**
 * struct auo_scale - what each brightness value means
 * @table: The board's "brightness-levels", or NULL for the linear scale.
 * @steps: How many brightness values lead from one entry to the next.
 * @full: The largest entry, which stands for a duty of 100%.
 * @max_level: The highest brightness value.
 * @default_level: The brightness of a panel that was found dark.
 * @descends: The entries fall as the brightness rises, which is how a board
 *	says that it inverts the PWM on its way to the panel.
 * @linear: Equal steps of brightness are equal steps of duty.
 */
struct auo_scale {
	const u32 *table;
	u32 steps;
	u32 full;
	unsigned int max_level;
	unsigned int default_level;
	bool descends;
	bool linear;
};

const char *auo_scale_init(struct auo_scale *scale, const u32 *table, unsigned int count,
			   u32 steps);
u32 auo_scale_duty_ns(const struct auo_scale *scale, unsigned int level, u32 floor_ns,
		      u32 period_ns);
unsigned int auo_scale_level(const struct auo_scale *scale, u32 duty_ns, u32 floor_ns,
			     u32 period_ns);

#endif
