// SPDX-License-Identifier: GPL-2.0-only
/*
 * LED supply, PWM and enable, in order. pwm-backlight cannot do this: it starts
 * the PWM before its supply and cuts the supply first, against T14 and T17.
 *
 * A board may bring its own backlight device instead. The DRM core switches
 * that one, just after our enable and just before our disable.
 */

#include <linux/backlight.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "panel-auo.h"
#include "panel-auo-compat.h"

static int get_board_light(struct auo_panel *auo)
{
	int ret;

	if (device_property_present(auo->dev, "backlight-supply") ||
	    device_property_present(auo->dev, "backlight-enable-gpios"))
		return dev_err_probe(auo->dev, -EINVAL,
				     "backlight-supply and backlight-enable-gpios need pwms\n");

	ret = drm_panel_of_backlight(&auo->base);

	return ret ? dev_err_probe(auo->dev, ret, "cannot get backlight\n") : 0;
}

int auo_light_get(struct auo_panel *auo)
{
	bool high;
	int ret;

	if (!device_property_present(auo->dev, "pwms"))
		return get_board_light(auo);

	if (device_property_present(auo->dev, "backlight"))
		return dev_err_probe(auo->dev, -EINVAL,
				     "give either pwms or backlight, not both\n");
	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return dev_err_probe(auo->dev, -EINVAL,
				     "pwms needs CONFIG_BACKLIGHT_CLASS_DEVICE\n");

	ret = auo_rail_get(auo, &auo->led, "backlight", AUO_LED_SUPPLY, NULL);
	if (ret)
		return ret;

	ret = auo_line_get(auo, "backlight-enable", &auo->light_enable, &high);
	if (ret)
		return ret;
	auo_edge_inherit(auo, AUO_LIGHT_ENABLE, high, ktime_get_boottime());

	ret = auo_pwm_get(auo);
	auo_edge_inherit(auo, AUO_PWM, auo->pwm.running, ktime_get_boottime());

	return ret;
}

/* Whether the light is on, as far as its controls tell. */
bool auo_light_is_on(struct auo_panel *auo)
{
	if (!auo->pwm.device)
		return auo->base.backlight && backlight_get_brightness(auo->base.backlight);

	return auo->pwm.running &&
	       (!auo->led.regulator || auo_is_high(auo, AUO_LED_SUPPLY)) &&
	       (!auo->light_enable || auo_is_high(auo, AUO_LIGHT_ENABLE));
}

/* Keep a lit panel's light as it is; put out whatever else was left on. */
int auo_light_adopt(struct auo_panel *auo, bool lit)
{
	int ret;

	auo_edge_inherit(auo, AUO_LIGHT, lit, AUO_LONG_AGO);

	if (!auo->pwm.device) {
		if (!lit)
			backlight_disable(auo->base.backlight);
		return 0;
	}

	auo_pwm_configure(auo, false);
	auo->level = lit ? auo_pwm_inherited_level(auo) : AUO_MAX_BRIGHTNESS;

	ret = auo_rail_adopt(auo, &auo->led, lit);
	if (!lit)
		auo_light_off(auo);

	return ret;
}

/* The light comes on with the last of its signals, and not before the picture. */
static void wait_for_picture(struct auo_panel *auo)
{
	auo_wait(auo, AUO_VIDEO, auo->delay_us[AUO_DELAY_VIDEO_TO_LIGHT]);
}

static int light_on(struct auo_panel *auo)
{
	bool enable_is_last = auo->light_enable && !auo_is_high(auo, AUO_LIGHT_ENABLE);
	int ret;

	if (auo->led.regulator) {
		ret = auo_rail_on(auo, &auo->led);
		if (ret)
			return ret;
		auo_wait(auo, AUO_LED_SUPPLY,
			 auo->delay_us[AUO_DELAY_LED_RISE] + auo->delay_us[AUO_DELAY_LED_TO_PWM]);
	}

	if (!enable_is_last)
		wait_for_picture(auo);
	ret = auo_pwm_set(auo, auo->level);
	auo_edge(auo, AUO_PWM, auo->pwm.running);
	if (ret)
		return ret;

	if (enable_is_last) {
		auo_wait(auo, AUO_PWM, auo->delay_us[AUO_DELAY_PWM_TO_ENABLE]);
		wait_for_picture(auo);
		ret = auo_line_set(auo, auo->light_enable, "backlight", true);
		if (ret)
			return ret;
		auo_edge(auo, AUO_LIGHT_ENABLE, true);
	}

	auo_edge(auo, AUO_LIGHT, true);

	return 0;
}

/* Works from any state, and goes on past a step that fails. */
void auo_light_off(struct auo_panel *auo)
{
	if (!auo->pwm.device) {
		auo_edge(auo, AUO_LIGHT, false);
		return;
	}

	if (auo_is_high(auo, AUO_LIGHT_ENABLE) &&
	    !auo_line_set(auo, auo->light_enable, "backlight", false)) {
		auo_edge(auo, AUO_LIGHT_ENABLE, false);
		auo_edge(auo, AUO_LIGHT, false);
	}

	if (auo->pwm.running) {
		if (auo->light_enable)
			auo_wait(auo, AUO_LIGHT_ENABLE, auo->delay_us[AUO_DELAY_ENABLE_TO_PWM_END]);
		auo_pwm_stop(auo);
		auo_edge(auo, AUO_PWM, auo->pwm.running);
	}
	auo_edge(auo, AUO_LIGHT, false);

	if (auo->led.held) {
		auo_wait(auo, AUO_PWM, auo->delay_us[AUO_DELAY_PWM_TO_LED_OFF]);
		auo_rail_off(auo, &auo->led);
	}

	auo_pwm_rest(auo);
}

/* Make the light match the brightness wanted, while there is video. */
int auo_light_update(struct auo_panel *auo)
{
	int ret;

	if (!auo_is_high(auo, AUO_VIDEO))
		return 0;

	if (!auo->pwm.device) {
		wait_for_picture(auo);
		auo_edge(auo, AUO_LIGHT, true);
		return 0;
	}

	if (!auo->level) {
		auo_light_off(auo);
		return 0;
	}
	if (auo_is_high(auo, AUO_LIGHT))
		return auo_pwm_set(auo, auo->level);

	ret = light_on(auo);
	if (ret)
		auo_light_off(auo);

	return ret;
}

static int auo_backlight_update_status(struct backlight_device *backlight)
{
	struct auo_panel *auo = bl_get_data(backlight);
	int ret;

	mutex_lock(&auo->lock);
	auo->level = backlight_get_brightness(backlight);
	ret = auo_light_update(auo);
	mutex_unlock(&auo->lock);

	return ret;
}

static const struct backlight_ops auo_backlight_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = auo_backlight_update_status,
};

/* Only an unknown panel can have one; none of the five does. It has to be powered. */
static void register_aux_light(struct auo_panel *auo)
{
	int ret;

	if (!AUO_HAS_AUX_BUS || !auo->aux || auo->base.backlight || auo_is_known(auo) ||
	    !auo->ready)
		return;

	ret = drm_panel_dp_aux_backlight(&auo->base, auo->aux);
	if (ret)
		dev_warn(auo->dev, "cannot register the DP AUX backlight: %pe\n", ERR_PTR(ret));
}

/*
 * Our own device stays out of &drm_panel.backlight: the core would enable it
 * only after T8, and T13-T15 could no longer run inside that wait.
 */
int auo_light_register(struct auo_panel *auo)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = BACKLIGHT_SCALE_LINEAR,
		.max_brightness = AUO_MAX_BRIGHTNESS,
		.brightness = auo->level,
	};
	struct backlight_device *backlight;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;
	if (!auo->pwm.device) {
		register_aux_light(auo);
		return 0;
	}

	backlight = devm_backlight_device_register(auo->dev, dev_name(auo->dev), auo->dev, auo,
						   &auo_backlight_ops, &props);
	if (IS_ERR(backlight))
		return dev_err_probe(auo->dev, PTR_ERR(backlight),
				     "cannot register the backlight\n");

	return 0;
}
