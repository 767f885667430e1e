// SPDX-License-Identifier: GPL-2.0-only
/*
 * A board's own pwm-backlight is not ours to correct, but its node shows
 * whether it will keep to the datasheet.
 */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/of.h>

#include "panel-auo.h"

/* Duties here are in hundredths of a percent. */
#define FULL_DUTY	10000

static u32 period_ns(struct device_node *np)
{
	struct of_phandle_args spec;

	if (of_parse_phandle_with_args(np, "pwms", "#pwm-cells", 0, &spec))
		return 0;
	of_node_put(spec.np);

	/* A provider with one cell has one channel, and the cell is the period. */
	return spec.args_count ? spec.args[spec.args_count > 1] : 0;
}

/* With no table, pwm-backlight makes one that starts far under any floor. */
static u32 lowest_duty(struct device_node *np)
{
	u32 lowest = U32_MAX, highest = 0, previous = 0, steps = 1, level, next;
	int count = of_property_count_u32_elems(np, "brightness-levels");
	int i;

	of_property_read_u32(np, "num-interpolated-steps", &steps);
	steps = max(steps, 1U);

	for (i = 0; i < count; i++) {
		if (of_property_read_u32_index(np, "brightness-levels", i, &level))
			return 0;
		highest = max(highest, level);

		/* Brightness 0 is off, whatever the table has there. */
		if (i && level)
			lowest = min(lowest, level);
		if (i && level > previous) {
			next = previous + (level - previous) / steps;
			lowest = min(lowest, max(next, 1U));
		}
		previous = level;
	}

	return lowest <= highest ? div_u64((u64)lowest * FULL_DUTY, highest) : 0;
}

void auo_board_light_check(struct auo_panel *auo)
{
	struct device_node *np = of_parse_phandle(auo->dev->of_node, "backlight", 0);
	const struct auo_pwm_limits *limits = &auo->model.pwm;
	u32 period, duty, floor;

	period = np && of_device_is_compatible(np, "pwm-backlight") ? period_ns(np) : 0;
	if (period && auo_is_known(auo)) {
		duty = lowest_duty(np);
		floor = limits->min_duty_percent ? auo_duty_floor_percent(limits, period) : 0;

		if (!auo_period_in_range(limits, period) || duty < floor * (FULL_DUTY / 100))
			dev_warn(auo->dev, "%pOF runs at %u Hz and dims to %u.%02u%%, but %s takes %u-%u Hz and at least %u%%\n",
				 np, (u32)NSEC_PER_SEC / period, duty / 100, duty % 100,
				 auo->model.name, limits->hz.min, limits->hz.max, floor);
	}

	of_node_put(np);
}
