// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight. Given "pwms", we drive its LED supply, PWM and enable line in
 * the datasheet's order. pwm-backlight cannot: it starts the PWM before its
 * supply and cuts the supply first, against T14 and T17. Without "pwms", we
 * switch the board's backlight device, or the panel's own over DP AUX.
 */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "backlight.h"
#include "compat.h"

/* A board's duties are in hundredths of a percent. */
#define FULL_DUTY	10000

/* An overlay cannot delete "backlight", but it can disable the node that it points at. */
bool auo_board_has_backlight(struct device *dev)
{
	struct device_node *np = of_parse_phandle(dev->of_node, "backlight", 0);
	bool named = np && of_device_is_available(np);

	of_node_put(np);

	return named;
}

static int get_external(struct auo_backlight *backlight, struct device *dev)
{
	struct backlight_device *external;

	if (device_property_present(dev, "backlight-supply") ||
	    device_property_present(dev, "backlight-enable-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "backlight-supply and backlight-enable-gpios need pwms\n");

	/* The backlight core would wait for ever for a disabled node's device. */
	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE) || !auo_board_has_backlight(dev))
		return 0;

	external = devm_of_find_backlight(dev);
	if (IS_ERR(external))
		return dev_err_probe(dev, PTR_ERR(external), "cannot get backlight\n");

	backlight->external = external;
	if (external)
		backlight->timing->visible |= BIT(AUO_BACKLIGHT);

	return 0;
}

int auo_backlight_get(struct auo_backlight *backlight, struct auo_timing *timing)
{
	struct device *dev = timing->dev;
	int ret;

	backlight->timing = timing;

	if (!device_property_present(dev, "pwms"))
		return get_external(backlight, dev);
	if (auo_board_has_backlight(dev))
		return dev_err_probe(dev, -EINVAL, "give either pwms or backlight, not both\n");

	ret = auo_supply_get(&backlight->supply, timing, AUO_LED_SUPPLY, "backlight") ?:
	      auo_gpio_get(&backlight->enable, dev, "backlight-enable") ?:
	      auo_pwm_get(&backlight->pwm, dev);

	timing->visible |= BIT(AUO_PWM) | BIT(AUO_BACKLIGHT);
	if (backlight->enable.desc)
		timing->visible |= BIT(AUO_BACKLIGHT_ENABLE);

	return ret;
}

int auo_backlight_register(struct auo_backlight *backlight, const struct auo_scale *scale,
			   const struct backlight_ops *ops, void *data)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = scale->linear ? BACKLIGHT_SCALE_LINEAR : BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = scale->max_level,
		.brightness = backlight->level,
	};
	struct device *dev = backlight->timing->dev;
	struct backlight_device *device;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return dev_err_probe(dev, -EINVAL, "pwms needs CONFIG_BACKLIGHT_CLASS_DEVICE\n");

	device = devm_backlight_device_register(dev, dev_name(dev), dev, data, ops, &props);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot register the backlight\n");
	backlight->device = device;

	return 0;
}

/*
 * Some panels leave their PWM bit count at 0, which the DP helper may take for
 * a range of nothing. Such a panel uses the least count that it advertises.
 */
static void mend_aux_range(struct backlight_properties *props, struct drm_dp_aux *aux)
{
	u8 min_max[2], bits;

	if (props->max_brightness ||
	    drm_dp_dpcd_read(aux, DP_EDP_PWMGEN_BIT_COUNT_CAP_MIN, min_max, 2) != 2)
		return;

	bits = (min_max[0] & DP_EDP_PWMGEN_BIT_COUNT_MASK) ?:
	       (min_max[1] & DP_EDP_PWMGEN_BIT_COUNT_MASK);
	if (!bits || bits > 16)
		return;

	drm_dp_dpcd_write(aux, DP_EDP_PWMGEN_BIT_COUNT, &bits, 1);
	props->max_brightness = BIT(bits) - 1;
	props->brightness = props->brightness ?: props->max_brightness;
}

/* The panel has to be powered. It says for itself whether it dims over AUX. */
void auo_backlight_try_aux(struct auo_backlight *backlight, struct drm_dp_aux *aux)
{
	/* The helper takes only the device from this, and leaves its result there. */
	struct drm_panel panel = { .dev = backlight->timing->dev };
	int ret;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE) || !AUO_HAS_AUX_BUS || !aux)
		return;

	ret = drm_panel_dp_aux_backlight(&panel, aux);
	if (ret)
		dev_warn(panel.dev, "cannot register the DP AUX backlight: %pe\n", ERR_PTR(ret));
	if (!panel.backlight)
		return;

	mend_aux_range(&panel.backlight->props, aux);
	backlight->external = panel.backlight;
	backlight->timing->visible |= BIT(AUO_BACKLIGHT);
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

/*
 * Log it if the board's dimming does not suit the panel. A backlight device shows
 * neither its period nor its duties, so for a pwm-backlight we read its node.
 */
void auo_backlight_check(const struct auo_backlight *backlight, const struct auo_profile *profile)
{
	const struct auo_pwm_limits *limits = &profile->model.pwm;
	struct device *dev = backlight->timing->dev;
	struct device_node *np;
	u32 period, duty, floor;

	if (auo_backlight_is_ours(backlight))
		auo_pwm_check(&backlight->pwm);
	if (!auo_has_datasheet(profile) || !auo_board_has_backlight(dev))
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

/*
 * Find out at probe whether the backlight is on, and choose the first brightness. An
 * input that cannot be read counts as high, so that switching off lowers it in order.
 */
enum auo_found auo_backlight_inspect(struct auo_backlight *backlight,
				     const struct auo_profile *profile, bool powered)
{
	struct auo_gpio *enable = &backlight->enable;
	struct auo_pwm *pwm = &backlight->pwm;
	ktime_t now;
	int level;

	if (!auo_backlight_is_ours(backlight)) {
		/* With no backlight to inspect, a powered panel may show a picture. */
		if (powered && !backlight->external)
			return AUO_FOUND_UNSURE;

		return powered && backlight_get_brightness(backlight->external) ? AUO_FOUND_LIT :
										  AUO_FOUND_DARK;
	}

	level = auo_pwm_inherit(pwm);
	/* Nothing should drive an unpowered panel's inputs, so there is no need to assume it. */
	if (level < 0 && !powered && enable->level == AUO_LEVEL_LOW)
		pwm->running = false;

	now = ktime_get_boottime();
	auo_timing_assume(backlight->timing, AUO_PWM, pwm->running, now);
	if (enable->desc)
		auo_timing_assume(backlight->timing, AUO_BACKLIGHT_ENABLE,
				  enable->level != AUO_LEVEL_LOW, now);
	backlight->level = profile->scale.default_level;

	if (!powered || !pwm->running || (enable->desc && enable->level == AUO_LEVEL_LOW) ||
	    (backlight->supply.regulator && !auo_supply_may_be_up(&backlight->supply)))
		return AUO_FOUND_DARK;
	if (level < 0)
		return AUO_FOUND_UNSURE;

	backlight->level = level;

	return enable->level == AUO_LEVEL_UNKNOWN ? AUO_FOUND_UNSURE : AUO_FOUND_LIT;
}

/* T13-T15 run inside T8, which ends at @picture_at. */
static int raise_inputs(struct auo_backlight *backlight, const u32 *delay_us, ktime_t picture_at)
{
	struct auo_timing *timing = backlight->timing;
	struct auo_gpio *enable = &backlight->enable;
	struct auo_pwm *pwm = &backlight->pwm;
	int ret;

	ret = auo_supply_on(&backlight->supply, 0);
	if (ret)
		return ret;

	/* T13 + T14 */
	auo_timing_wait(timing, AUO_LED_SUPPLY,
			delay_us[AUO_DELAY_LED_RISE] + delay_us[AUO_DELAY_LED_TO_PWM]);

	/* T8 comes here if no low enable line keeps the backlight dark. */
	if (!enable->desc || enable->level != AUO_LEVEL_LOW)
		auo_sleep_until(picture_at);

	ret = auo_pwm_set(pwm, backlight->level);
	auo_timing_edge(timing, AUO_PWM, pwm->running);
	/* The signal may start a period late, even if we had assumed it to be running. */
	if (pwm->running)
		auo_timing_assume(timing, AUO_PWM, true,
				  ktime_add_ns(ktime_get_boottime(), auo_pwm_latch_ns(pwm)));
	if (ret || !enable->desc || enable->level == AUO_LEVEL_HIGH)
		return ret;

	/* T15, and T8 */
	auo_timing_wait(timing, AUO_PWM, delay_us[AUO_DELAY_PWM_TO_ENABLE]);
	auo_sleep_until(picture_at);

	ret = auo_gpio_set(enable, true);
	if (!ret)
		auo_timing_edge(timing, AUO_BACKLIGHT_ENABLE, true);

	return ret;
}

/* Light the backlight, but not before @picture_at. After an error it is off. */
int auo_backlight_on(struct auo_backlight *backlight, const struct auo_profile *profile,
		     ktime_t picture_at)
{
	int ret;

	if (auo_backlight_is_ours(backlight)) {
		ret = raise_inputs(backlight, profile->delay_us, picture_at);
		if (ret)
			auo_backlight_off(backlight, profile);
		else
			auo_timing_edge(backlight->timing, AUO_BACKLIGHT, true);
		return ret;
	}

	auo_sleep_until(picture_at);
	auo_timing_edge(backlight->timing, AUO_BACKLIGHT, true);
	ret = backlight_enable(backlight->external);
	if (ret)
		dev_err(backlight->timing->dev, "cannot enable the backlight: %pe\n", ERR_PTR(ret));

	return ret;
}

/* A disabled PWM most often rests low, but that is not promised. */
static bool may_disable_pwm(const struct auo_backlight *backlight)
{
	return !auo_pwm_is_inverted(&backlight->pwm) &&
	       (backlight->enable.desc || backlight->supply.regulator);
}

/* This works from any state, and goes on past a step that fails. */
void auo_backlight_off(struct auo_backlight *backlight, const struct auo_profile *profile)
{
	struct auo_timing *timing = backlight->timing;
	struct auo_pwm *pwm = &backlight->pwm;

	backlight_disable(backlight->external);

	/* The backlight goes out with the first of its inputs to fall. */
	if (backlight->enable.level != AUO_LEVEL_LOW && !auo_gpio_set(&backlight->enable, false)) {
		auo_timing_edge(timing, AUO_BACKLIGHT_ENABLE, false);
		auo_timing_edge(timing, AUO_BACKLIGHT, false);
	}

	if (pwm->running) {
		/* T16 */
		auo_timing_wait(timing, AUO_BACKLIGHT_ENABLE,
				profile->delay_us[AUO_DELAY_ENABLE_TO_PWM_END]);
		auo_pwm_stop(pwm, may_disable_pwm(backlight));
		auo_timing_edge(timing, AUO_PWM, pwm->running);
	}
	auo_timing_edge(timing, AUO_BACKLIGHT, false);

	if (backlight->supply.held) {
		/* T17 */
		auo_timing_wait(timing, AUO_PWM, profile->delay_us[AUO_DELAY_PWM_TO_LED_OFF]);
		auo_supply_off(&backlight->supply);
	}

	auo_backlight_rest(backlight);
}

/* Return: whether a low PWM would light the backlight, with nothing else to keep it dark. */
static bool low_pwm_lights(const struct auo_backlight *backlight)
{
	return auo_pwm_is_inverted(&backlight->pwm) && !backlight->enable.desc &&
	       (!backlight->supply.regulator || auo_supply_may_be_up(&backlight->supply));
}

/*
 * Disable a stopped PWM to save power, unless the level at which it then rests
 * could drive the panel. For suspend, disable it even so. If that could light
 * the backlight, do it only for a provider that cannot suspend otherwise.
 */
void auo_backlight_rest(struct auo_backlight *backlight)
{
	struct auo_pwm *pwm = &backlight->pwm;

	if (!auo_backlight_is_ours(backlight) || pwm->running)
		return;

	if (may_disable_pwm(backlight) ||
	    (backlight->suspended && (pwm->sleeps_disabled || !low_pwm_lights(backlight))))
		auo_pwm_disable(pwm);
	else if (auo_pwm_is_inverted(pwm))
		auo_pwm_stop(pwm, false);
}
