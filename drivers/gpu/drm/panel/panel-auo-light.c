// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight's LED supply, PWM and enable line. panel-auo-panel.c puts these
 * steps in order. pwm-backlight cannot keep that order: it starts the PWM before
 * its supply and cuts the supply first, against T14 and T17.
 */

#include <linux/timekeeping.h>

#include "panel-auo-light.h"

int auo_light_get(struct auo_light *light, struct device *dev, struct auo_clock *clock)
{
	light->clock = clock;

	return auo_rail_get(&light->supply, dev, clock, AUO_LED_SUPPLY, "backlight", NULL) ?:
	       auo_line_get(&light->enable, dev, "backlight-enable", "backlight") ?:
	       auo_pwm_get(&light->pwm, dev);
}

void auo_light_use_profile(struct auo_light *light, const struct auo_profile *profile)
{
	if (auo_light_exists(light))
		auo_pwm_use_profile(&light->pwm, profile);
}

/* Log where the LED supply does not suit the panel. Return: -ERANGE if it would harm it. */
int auo_light_check(const struct auo_light *light, const struct auo_profile *profile)
{
	const struct auo_model *model = &profile->model;

	return auo_rail_check(&light->supply, model, &model->led_mv, model->led_mv.max,
			      auo_delay_t(model->link, AUO_DELAY_LED_RISE));
}

/*
 * Read the three inputs at probe, and choose the first brightness. An input that
 * cannot be read counts as high, so that switching off takes it down in order.
 */
enum auo_found auo_light_inspect(struct auo_light *light, const struct auo_profile *profile,
				 bool powered)
{
	int level = auo_pwm_inherit(&light->pwm);
	ktime_t now = ktime_get_boottime();

	/* Nothing should drive an unpowered panel's inputs, so there is no need to assume it. */
	if (level < 0 && !powered && light->enable.level == AUO_LEVEL_LOW)
		light->pwm.running = false;

	auo_clock_assume(light->clock, AUO_PWM, light->pwm.running, now);
	if (light->enable.gpio)
		auo_clock_assume(light->clock, AUO_LIGHT_ENABLE,
				 light->enable.level != AUO_LEVEL_LOW, now);
	light->level = profile->scale.default_level;

	if (!powered || !light->pwm.running ||
	    (auo_rail_exists(&light->supply) && !auo_rail_may_be_up(&light->supply)) ||
	    (light->enable.gpio && light->enable.level == AUO_LEVEL_LOW))
		return AUO_FOUND_DARK;

	if (level < 0)
		return AUO_FOUND_UNSURE;

	light->level = level;

	return light->enable.level == AUO_LEVEL_UNKNOWN ? AUO_FOUND_UNSURE : AUO_FOUND_LIT;
}

int auo_light_start_pwm(struct auo_light *light)
{
	int ret = auo_pwm_set(&light->pwm, light->level);

	auo_clock_mark(light->clock, AUO_PWM, light->pwm.running);
	/* A PWM that we only assumed to be running may have started just now. */
	auo_clock_assume(light->clock, AUO_PWM, light->pwm.running, ktime_get_boottime());

	return ret;
}

int auo_light_raise_enable(struct auo_light *light)
{
	int ret = auo_line_set(&light->enable, true);

	if (!ret)
		auo_clock_mark(light->clock, AUO_LIGHT_ENABLE, true);

	return ret;
}

/* The light goes out with the first of its inputs to fall. */
void auo_light_lower_enable(struct auo_light *light)
{
	if (light->enable.level == AUO_LEVEL_LOW || auo_line_set(&light->enable, false))
		return;

	auo_clock_mark(light->clock, AUO_LIGHT_ENABLE, false);
	auo_clock_mark(light->clock, AUO_LIGHT, false);
}

void auo_light_stop_pwm(struct auo_light *light)
{
	auo_pwm_stop(&light->pwm);
	auo_clock_mark(light->clock, AUO_PWM, light->pwm.running);
}

/*
 * Disable a stopped PWM to save power, unless the level at which it then rests
 * could light the panel. Over suspend it is disabled in any case: some providers
 * refuse to suspend while enabled, and others lose their state without telling.
 */
void auo_light_rest(struct auo_light *light)
{
	struct auo_pwm *pwm = &light->pwm;

	if (!auo_light_exists(light) || pwm->running)
		return;

	if (light->suspended)
		auo_pwm_disable(pwm);
	else if (auo_pwm_is_inverted(pwm))
		auo_pwm_stop(pwm);
	else if (light->enable.gpio || auo_rail_exists(&light->supply))
		auo_pwm_disable(pwm);
}
