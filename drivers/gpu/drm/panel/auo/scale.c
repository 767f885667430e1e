// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a brightness value to a duty cycle and back. Pure functions. A table
 * means what it means to pwm-backlight, so a board keeps its brightness values.
 */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "scale.h"

/* A table is linear if no entry is further than this fraction from a straight line. */
#define LINEAR_TOLERANCE	128

static bool is_linear(const u32 *table, unsigned int count, u32 full)
{
	s64 rise = (s64)table[count - 1] - table[0], on_line;
	unsigned int i;

	for (i = 0; i < count; i++) {
		on_line = table[0] + div_s64(rise * i, count - 1);
		if (abs(table[i] - on_line) > full / LINEAR_TOLERANCE)
			return false;
	}

	return true;
}

/**
 * auo_scale_init() - set up a scale, with its highest value as the default
 * @scale: The result.
 * @table: "brightness-levels", which must outlive @scale; NULL if there is none.
 * @count: How many entries it has.
 * @steps: "num-interpolated-steps", or 0.
 *
 * Return: NULL, or what is wrong with the table. The scale is then the linear one.
 */
const char *auo_scale_init(struct auo_scale *scale, const u32 *table, unsigned int count,
			   u32 steps)
{
	unsigned int i;
	u32 full = 0;

	*scale = (struct auo_scale){
		.max_level = AUO_MAX_BRIGHTNESS,
		.default_level = AUO_MAX_BRIGHTNESS,
		.linear = true,
	};
	if (!table)
		return NULL;

	steps = steps ?: 1;
	for (i = 0; i < count; i++)
		full = max(full, table[i]);

	if (count < 2)
		return "it has fewer than two entries";
	if (!full)
		return "every entry is 0";
	if ((u64)(count - 1) * steps > INT_MAX)
		return "num-interpolated-steps is too large";

	*scale = (struct auo_scale){
		.table = table,
		.steps = steps,
		.full = full,
		.max_level = (count - 1) * steps,
		.default_level = (count - 1) * steps,
		/* Brightness 0 is off whatever its entry says, so prefer the next one. */
		.descends = table[count > 2] > table[count - 1],
		.linear = is_linear(table, count, full),
	};

	return NULL;
}

static u32 table_value(const struct auo_scale *scale, unsigned int level)
{
	const u32 *entry = &scale->table[level / scale->steps];
	u32 step = level % scale->steps;

	if (!step)
		return entry[0];

	return entry[0] + div_s64(((s64)entry[1] - entry[0]) * step, scale->steps);
}

/* Return: for how long of each period the light is on. Only level 0 is under @floor_ns. */
u32 auo_scale_duty_ns(const struct auo_scale *scale, unsigned int level, u32 floor_ns,
		      u32 period_ns)
{
	u32 duty_ns;

	if (!scale->table || !level)
		return auo_level_to_duty_ns(level, floor_ns, period_ns);

	duty_ns = div_u64((u64)table_value(scale, level) * period_ns, scale->full);

	return max(scale->descends ? period_ns - duty_ns : duty_ns, floor_ns);
}

/* Return: the lowest level that is lit and no dimmer than @duty_ns, or else the highest. */
unsigned int auo_scale_level(const struct auo_scale *scale, u32 duty_ns, u32 floor_ns,
			     u32 period_ns)
{
	unsigned int low = 1, high = scale->max_level, middle;

	while (low < high) {
		middle = low + (high - low) / 2;
		if (auo_scale_duty_ns(scale, middle, floor_ns, period_ns) < duty_ns)
			low = middle + 1;
		else
			high = middle;
	}

	return low;
}
