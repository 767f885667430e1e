/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LEVELS_H
#define LEVELS_H

#include <linux/types.h>

/* 31 spans of 33 steps make 0-1023, the range of a panel with no table. */
#define LEVELS_COUNT	32
#define LEVELS_STEPS	33

/* The values of brightness-levels and default-brightness-level. */
struct levels {
	u32 table[LEVELS_COUNT];
	u32 start;
};

struct levels levels_even(u32 floor_percent);
u32 levels_nearest(const struct levels *levels, double duty);

#endif
