// SPDX-License-Identifier: GPL-2.0-only
/*
 * A backlight device that is not ours: the board's own, or the panel's over DP
 * AUX. The DRM core switches it, just after our enable and just before our disable.
 */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>

#include "board-light.h"
#include "compat.h"
#include "pwm.h"

/* Duties here are in hundredths of a percent. */
#define FULL_DUTY	10000

/* An overlay cannot delete "backlight", but it can disable the node that it points at. */
bool auo_board_light_is_named(struct device *dev)
{
	struct device_node *np = of_parse_phandle(dev->of_node, "backlight", 0);
	bool named = np && of_device_is_available(np);

	of_node_put(np);

	return named;
}

int auo_board_light_get(struct drm_panel *panel)
{
	int ret;

	if (device_property_present(panel->dev, "backlight-supply") ||
	    device_property_present(panel->dev, "backlight-enable-gpios"))
		return dev_err_probe(panel->dev, -EINVAL,
				     "backlight-supply and backlight-enable-gpios need pwms\n");

	/* The core would wait for ever for a disabled node's device. */
	if (!auo_board_light_is_named(panel->dev))
		return 0;

	ret = drm_panel_of_backlight(panel);

	return ret ? dev_err_probe(panel->dev, ret, "cannot get backlight\n") : 0;
}

/* The panel has to be powered. It says for itself whether it dims over AUX. */
void auo_board_light_try_aux(struct drm_panel *panel, struct drm_dp_aux *aux)
{
	int ret;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE) || !AUO_HAS_AUX_BUS || !aux)
		return;

	ret = drm_panel_dp_aux_backlight(panel, aux);
	if (ret)
		dev_warn(panel->dev, "cannot register the DP AUX backlight: %pe\n", ERR_PTR(ret));
}

/* Return: the period in a pwm-backlight node, or 0 if it gives none. */
static u32 period_ns(struct device_node *np)
{
	struct of_phandle_args spec;
	bool untimed;

	if (of_parse_phandle_with_args(np, "pwms", "#pwm-cells", 0, &spec))
		return 0;
	untimed = auo_pwm_provider_is_untimed(spec.np);
	of_node_put(spec.np);

	/* Any other provider with one cell has one channel, and the cell is the period. */
	return spec.args_count && !untimed ? spec.args[spec.args_count > 1] : 0;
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

/* We cannot correct a pwm-backlight, but its node shows whether it keeps to the datasheet. */
void auo_board_light_check(struct device *dev, const struct auo_profile *profile)
{
	const struct auo_pwm_limits *limits = &profile->model.pwm;
	struct device_node *np;
	u32 period, duty, floor;

	if (!auo_has_datasheet(profile) || !auo_board_light_is_named(dev))
		return;

	np = of_parse_phandle(dev->of_node, "backlight", 0);
	period = of_device_is_compatible(np, "pwm-backlight") ? period_ns(np) : 0;
	if (period) {
		duty = lowest_duty(np);
		floor = auo_duty_floor_percent(limits, period);

		if (!auo_period_in_range(limits, period) || duty < floor * (FULL_DUTY / 100))
			dev_warn(dev, "%pOF runs at %u Hz and dims to %u.%02u%%, but %s takes %u-%u Hz and at least %u%%\n",
				 np, (u32)NSEC_PER_SEC / period, duty / 100, duty % 100,
				 profile->model.name, limits->hz.min, limits->hz.max, floor);
	}

	of_node_put(np);
}
