// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dimming signal. PWM hardware rounds what it is asked for, so each setting
 * is read back, and corrected until the real signal is within the limits.
 */

#include <linux/math64.h>

#include "panel-auo.h"
#include "panel-auo-compat.h"

/* A PWM that cannot be read back is taken to resolve at least 8 bits. */
#define BLIND_STEPS	255
/* The first correction of the duty floor, as a fraction of the period. */
#define FINE_STEPS	4096

/* How much of each period the light is on, by the board's polarity. */
static u64 active_ns(const struct auo_pwm *pwm, const struct pwm_state *state)
{
	if (state->polarity == pwm->device->args.polarity)
		return state->duty_cycle;

	return state->period - min(state->duty_cycle, state->period);
}

int auo_pwm_get(struct auo_panel *auo)
{
	struct pwm_device *device = devm_pwm_get(auo->dev, NULL);
	struct pwm_state state;

	if (IS_ERR(device))
		return dev_err_probe(auo->dev, PTR_ERR(device), "cannot get pwms\n");
	auo->pwm.device = device;

	/* If it will not say, a high enable line is the best sign that it runs. */
	if (auo_pwm_read(device, &state))
		auo->pwm.running = auo_is_high(auo, AUO_LIGHT_ENABLE);
	else
		auo->pwm.running = state.enabled && active_ns(&auo->pwm, &state);

	return 0;
}

static void use_period(struct auo_panel *auo, u32 period_ns)
{
	const struct auo_pwm_limits *limits = &auo->model.pwm;
	struct auo_pwm *pwm = &auo->pwm;
	u32 margin_ns = pwm->blind ? DIV_ROUND_UP(period_ns, BLIND_STEPS) : 0;

	/* The PWM API rounds periods and duties down, so margins go on top. */
	if (!auo_period_in_range(limits, period_ns - margin_ns))
		period_ns += margin_ns;

	pwm->period_ns = period_ns;
	pwm->floor_ns = auo_duty_floor_ns(limits, period_ns - margin_ns) + margin_ns;
}

/* Start afresh from the board's period and the limits in force. */
void auo_pwm_configure(struct auo_panel *auo, bool report)
{
	const struct auo_pwm_limits *limits = &auo->model.pwm;
	u64 period_ns = auo->pwm.device->args.period;

	if (!auo_period_in_range(limits, period_ns)) {
		if (report)
			dev_warn(auo->dev, "PWM period %llu ns is outside this panel's range; using %u Hz\n",
				 period_ns, limits->hz.typ);
		period_ns = auo_period_ns(limits->hz.typ);
	}

	auo->pwm.fallbacks_used = 0;
	auo->pwm.undimmable = false;
	use_period(auo, period_ns);
}

/* The lowest level that is no dimmer than what is running now. */
unsigned int auo_pwm_inherited_level(struct auo_panel *auo)
{
	struct auo_pwm *pwm = &auo->pwm;
	struct pwm_state state;
	u64 duty_ns;

	if (!pwm->running || auo_pwm_read(pwm->device, &state) || !state.period)
		return AUO_MAX_BRIGHTNESS;

	duty_ns = DIV64_U64_ROUND_UP(active_ns(pwm, &state) * pwm->period_ns, state.period);

	return auo_duty_to_level(clamp_t(u64, duty_ns, 1, pwm->period_ns),
				 auo_duty_floor_ns(&auo->model.pwm, pwm->period_ns),
				 pwm->period_ns);
}

/* Insists either way: giving up halfway through a correction leaves a bad signal. */
static int apply(struct auo_panel *auo, u32 duty_ns, bool enabled)
{
	struct pwm_state state = {
		.period = auo->pwm.period_ns,
		.duty_cycle = duty_ns,
		.polarity = auo->pwm.device->args.polarity,
		.enabled = enabled,
	};
	int tries = AUO_OFF_TRIES;
	int ret;

	do {
		ret = pwm_apply_might_sleep(auo->pwm.device, &state);
		if (ret)
			dev_err(auo->dev, "cannot set the PWM to %u of %u ns: %pe\n", duty_ns,
				auo->pwm.period_ns, ERR_PTR(ret));
	} while (ret && --tries);

	if (!ret)
		auo->pwm.running = duty_ns;

	return ret;
}

/* The typical period has most room around it; the longest survives most rounding. */
static void try_another_period(struct auo_panel *auo, u64 real_ns)
{
	const struct auo_range *hz = &auo->model.pwm.hz;
	const u32 fallback_hz[] = { hz->typ, hz->min ?: hz->typ };
	struct auo_pwm *pwm = &auo->pwm;

	if (pwm->fallbacks_used == ARRAY_SIZE(fallback_hz)) {
		dev_err(auo->dev, "the PWM has no period within %u-%u Hz; the light will not dim\n",
			hz->min, hz->max);
		pwm->undimmable = true;
		return;
	}

	if (!pwm->fallbacks_used)
		dev_warn(auo->dev, "the PWM rounds %u ns to %llu, outside this panel's range; choosing another period\n",
			 pwm->period_ns, real_ns);
	use_period(auo, auo_period_ns(fallback_hz[pwm->fallbacks_used++]));
}

/* Return: true if the signal was outside the limits, and has to be set again. */
static bool correct(struct auo_panel *auo, u32 duty_ns, u32 step_ns)
{
	const struct auo_pwm_limits *limits = &auo->model.pwm;
	struct auo_pwm *pwm = &auo->pwm;
	struct pwm_state real;

	if (pwm->blind || pwm->undimmable)
		return false;

	if (!auo_pwm_read(pwm->device, &real) && real.enabled && real.period) {
		if (!auo_period_in_range(limits, real.period)) {
			try_another_period(auo, real.period);
			return true;
		}
		if (active_ns(pwm, &real) * 100 >=
		    real.period * auo_duty_floor_percent(limits, real.period))
			return false;
		if (duty_ns < pwm->period_ns) {
			pwm->floor_ns = min_t(u64, (u64)duty_ns + step_ns, pwm->period_ns);
			return true;
		}
	}

	/* No answer, or one that cannot be true. */
	pwm->blind = true;
	use_period(auo, pwm->period_ns);

	return true;
}

static int settle(struct auo_panel *auo, unsigned int level)
{
	struct auo_pwm *pwm = &auo->pwm;
	u32 step_ns = pwm->period_ns / FINE_STEPS + 1;
	u32 duty_ns;
	int ret;

	for (;; step_ns = min(2 * step_ns, pwm->period_ns)) {
		duty_ns = auo_level_to_duty_ns(pwm->undimmable ? AUO_MAX_BRIGHTNESS : level,
					       auo_duty_floor_ns(&auo->model.pwm, pwm->period_ns),
					       pwm->period_ns);
		duty_ns = max(duty_ns, pwm->floor_ns);

		ret = apply(auo, duty_ns, true);
		if (ret || !correct(auo, duty_ns, step_ns))
			return ret;
	}
}

int auo_pwm_set(struct auo_panel *auo, unsigned int level)
{
	/* Find the floor as the signal starts: later, a duty rounded to 0 would be a blink. */
	int ret = auo->pwm.running ? 0 : settle(auo, 1);

	return ret ?: settle(auo, level);
}

/* Only a duty of 0 promises an inactive output; a disabled PWM may rest anywhere. */
void auo_pwm_stop(struct auo_panel *auo)
{
	apply(auo, 0, true);
}

/* Save a stopped PWM's power, unless its resting level could light the panel. */
void auo_pwm_rest(struct auo_panel *auo)
{
	if (auo->pwm.running)
		return;

	if (auo->pwm.device->args.polarity == PWM_POLARITY_INVERSED)
		auo_pwm_stop(auo);
	else if (pwm_is_enabled(auo->pwm.device) && (auo->light_enable || auo->led.regulator))
		apply(auo, 0, false);
}
