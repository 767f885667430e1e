// SPDX-License-Identifier: GPL-2.0-only
/* A brightness table whose steps look alike: equal steps of CIE 1976 lightness, L*. */

#include <math.h>

#include "dt/levels.h"

#define FULL_DUTY	65535
#define TOP_LEVEL	((LEVELS_COUNT - 1) * LEVELS_STEPS)

/* Below this lightness the curve is a straight line. */
#define KNEE		8.0
#define KNEE_SLOPE	903.3

static double duty_of(double lightness)
{
	return lightness > KNEE ? pow((lightness + 16) / 116, 3) : lightness / KNEE_SLOPE;
}

static double lightness_of(double duty)
{
	return duty > duty_of(KNEE) ? 116 * cbrt(duty) - 16 : duty * KNEE_SLOPE;
}

/* With no table, pwm-backlight makes 4096 levels, and starts at number 2048. */
static double pwm_backlight_default_duty(void)
{
	return duty_of(50) / duty_of(100.0 * 4095 / 4096);
}

/* The brightness, from 1 up, whose duty is closest to @duty. */
u32 levels_nearest(const struct levels *levels, double duty)
{
	const u32 *table = levels->table;
	double wanted = duty * FULL_DUTY, level;
	int span = 0;

	while (span < LEVELS_COUNT - 2 && table[span + 1] < wanted)
		span++;
	level = LEVELS_STEPS * (span + (wanted - table[span]) / (table[span + 1] - table[span]));

	return lround(fmin(fmax(level, 1), TOP_LEVEL));
}

/* It starts at the floor, so that no key press is lost in levels that the driver clamps. */
struct levels levels_even(u32 floor_percent)
{
	double lowest = lightness_of(floor_percent / 100.0);
	double step = (100 - lowest) / (LEVELS_COUNT - 1);
	struct levels levels;
	int i;

	for (i = 0; i < LEVELS_COUNT; i++)
		levels.table[i] = lround(FULL_DUTY * duty_of(lowest + i * step));
	levels.start = levels_nearest(&levels, pwm_backlight_default_duty());

	return levels;
}
