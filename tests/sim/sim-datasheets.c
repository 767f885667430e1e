// SPDX-License-Identifier: GPL-2.0-only
/*
 * The checker's own copy of the limits, typed from the datasheets row by row.
 * It must never include or be derived from the driver's descriptors.
 */

#include <linux/string.h>

#include "sim.h"

#define NO	SIM_NONE

#define EDP_TABLE(t12, t15, t16) {		\
	[1] = { 500, 10000 },			\
	[2] = { 0, 200000 },			\
	[3] = { 0, 200000 },			\
	[4] = { NO, NO },			\
	[5] = { NO, NO },			\
	[6] = { NO, NO },			\
	[7] = { 0, 50000 },			\
	/* The picture must be there: T7's max */ \
	[8] = { 50000, NO },			\
	/* The light must be out */		\
	[9] = { 0, NO },			\
	[10] = { 0, 500000 },			\
	[11] = { NO, 10000 },			\
	[12] = { t12, NO },			\
	[13] = { 500, 10000 },			\
	[14] = { 10000, NO },			\
	[15] = { t15, NO },			\
	[16] = { t16, NO },			\
	[17] = { 10000, NO },			\
	[18] = { 500, 10000 },			\
	[19] = { 1000, NO },			\
	[20] = { 1000, NO },			\
}

static const struct sim_datasheet datasheets[] = {
	{ "B156HAT01.0", false, 2, EDP_TABLE(150000, 10000, 10000), { 200, 10000 }, 5, 1,
	  { { 80, 184, 400 }, { 10, 36, 2000 } } },
	{ "B140HAN01.2", false, 2, EDP_TABLE(500000, 10000, 10000), { 200, 10000 }, 5, 5,
	  { { 80, 184, 400 }, { 10, 36, 2000 } } },
	{ "B156XTK01.0", false, 1, EDP_TABLE(500000, 0, 0), { 200, 10000 }, 5, 5,
	  { { 50, 206, 240 }, { 20, 48, 230 } } },
	{ "B156ZAN03.1", false, 4, EDP_TABLE(500000, 10000, 10000), { 200, 10000 }, 5, 5,
	  { { 160, 160, 160 }, { 62, 62, 62 } } },
	{
		"B156XW01-V1", true, 1, {
			[1] = { 500, 10000 },
			[2] = { 0, 50000 },
			[3] = { 0, 50000 },
			[4] = { 400000, NO },
			[5] = { 200000, NO },
			[6] = { 200000, NO },
			[7] = { 0, 10000 },
		}, { 205, 215 }, 12, 12, { { 30, 120, 681 }, { 8, 38, 255 } }
	},
	/* Somebody else's panel: standard eDP, and content with a faster PWM. */
	{ "other", false, 2, EDP_TABLE(500000, 10000, 10000), { 200, 25000 }, 5, 5 },
};

const struct sim_datasheet *sim_datasheet(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(datasheets); i++)
		if (!strcmp(datasheets[i].name, name))
			return &datasheets[i];

	return NULL;
}

static void take_ms(int *limit_us, unsigned int ms)
{
	if (ms)
		*limit_us = ms * 1000;
}

/* A panel from panel-edp's table. It has no duty floor, and is otherwise standard eDP. */
const struct sim_datasheet *sim_listed_sheet(const unsigned int *listed_ms)
{
	static struct sim_datasheet sheet;

	sheet = *sim_datasheet("other");
	sheet.min_duty_percent = 0;
	sheet.min_duty_percent_below_1khz = 0;
	sheet.t[RULE_POWER_TO_LIGHT].max = NO;
	sheet.t[RULE_HPD_TO_LIGHT].max = NO;

	take_ms(&sheet.t[3].max, listed_ms[LISTED_T3]);
	take_ms(&sheet.t[RULE_POWER_TO_LIGHT].min, listed_ms[LISTED_POWER_TO_LIGHT]);
	take_ms(&sheet.t[RULE_HPD_TO_LIGHT].min, listed_ms[LISTED_HPD_TO_LIGHT]);
	take_ms(&sheet.t[8].min, listed_ms[LISTED_T8]);
	take_ms(&sheet.t[9].min, listed_ms[LISTED_T9]);
	take_ms(&sheet.t[10].min, listed_ms[LISTED_T10]);
	take_ms(&sheet.t[12].min, listed_ms[LISTED_T12]);

	return &sheet;
}
