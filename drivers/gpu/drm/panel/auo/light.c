// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight's LED supply, PWM and enable line. panel.c puts these
 * steps in order. pwm-backlight cannot keep that order: it starts the PWM before
 * its supply and cuts the supply first, against T14 and T17.
 */

#include <linux/ktime.h>
#include <linux/timekeeping.h>

#include "light.h"

int auo_light_get(struct auo_light *light, struct device *dev, struct auo_clock *clock)
{
	light->clock = clock;

	return auo_rail_get(&light->supply, dev, clock, AUO_LED_SUPPLY, "backlight", NULL) ?:
	       auo_line_get(&light->enable, dev, "backlight-enable", "backlight") ?:
	       auo_pwm_output_get(&light->pwm.output, dev);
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

	/* The signal may start a period late, even if we had assumed it to be running. */
	if (light->pwm.running)
		auo_clock_assume(light->clock, AUO_PWM, true,
				 ktime_add_ns(ktime_get_boottime(),
					      auo_pwm_output_latch_ns(&light->pwm.output)));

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

/* A disabled PWM most often rests low, but that is not promised. */
static bool may_disable_pwm(const struct auo_light *light)
{
	return !auo_pwm_is_inverted(&light->pwm) &&
	       (light->enable.gpio || auo_rail_exists(&light->supply));
}

void auo_light_stop_pwm(struct auo_light *light)
{
	auo_pwm_stop(&light->pwm, may_disable_pwm(light));
	auo_clock_mark(light->clock, AUO_PWM, light->pwm.running);
}

/* Return: whether a low PWM would light the backlight, with nothing else to hold it dark. */
static bool low_pwm_lights(const struct auo_light *light)
{
	return auo_pwm_is_inverted(&light->pwm) && !light->enable.gpio &&
	       (!auo_rail_exists(&light->supply) || auo_rail_may_be_up(&light->supply));
}

/*
 * Disable a stopped PWM to save power, unless the level at which it then rests
 * could drive the panel. Over suspend it is disabled even so, as some providers
 * need, but for no others at the risk of a light that burns all night.
 */
void auo_light_rest(struct auo_light *light)
{
	struct auo_pwm *pwm = &light->pwm;

	if (!auo_light_exists(light) || pwm->running)
		return;

	if (may_disable_pwm(light) ||
	    (light->suspended && (pwm->output.sleeps_disabled || !low_pwm_lights(light))))
		auo_pwm_disable(pwm);
	else if (auo_pwm_is_inverted(pwm))
		auo_pwm_stop(pwm, false);
}
