// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dimming signal. PWM hardware rounds what it is asked for, so each setting
 * is read back, and corrected until the real signal is within the limits.
 */

#include <linux/math64.h>
#include <linux/of.h>

#include "panel-auo-compat.h"
#include "panel-auo-line.h"
#include "panel-auo-pwm.h"

/* A PWM that cannot be read back is taken to resolve at least 8 bits. */
#define BLIND_STEPS	255
/* The first correction of the duty floor, as a fraction of the period. */
#define FINE_STEPS	4096

/* A ChromeOS EC takes a duty out of 65535, at a frequency that its firmware chose. */
bool auo_pwm_provider_is_untimed(const struct device_node *provider)
{
	return of_device_is_compatible(provider, "google,cros-ec-pwm") ||
	       of_device_is_compatible(provider, "google,cros-ec-pwm-type");
}

int auo_pwm_get(struct auo_pwm *pwm, struct device *dev)
{
	struct pwm_device *device = devm_pwm_get(dev, NULL);
	struct device_node *provider;

	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot get pwms\n");

	provider = of_parse_phandle(dev->of_node, "pwms", 0);
	*pwm = (struct auo_pwm){
		.dev = dev,
		.device = device,
		.untimed = provider && auo_pwm_provider_is_untimed(provider),
	};
	of_node_put(provider);

	return 0;
}

/* Return: whether a low output means full brightness. */
bool auo_pwm_is_inverted(const struct auo_pwm *pwm)
{
	return (pwm->device->args.polarity == PWM_POLARITY_INVERSED) != pwm->profile->scale.descends;
}

/* For how long of each period the light is on. */
static u64 active_ns(const struct auo_pwm *pwm, const struct pwm_state *state)
{
	if ((state->polarity == PWM_POLARITY_INVERSED) == auo_pwm_is_inverted(pwm))
		return state->duty_cycle;

	return state->period - min(state->duty_cycle, state->period);
}

static bool period_is_allowed(const struct auo_pwm *pwm, u64 period_ns)
{
	return pwm->untimed || auo_period_in_range(&pwm->profile->model.pwm, period_ns);
}

static void use_period(struct auo_pwm *pwm, u32 period_ns)
{
	u32 margin_ns = pwm->blind ? DIV_ROUND_UP(period_ns, BLIND_STEPS) : 0;

	/* The PWM API rounds periods and duties down, so margins go on top. */
	if (!period_is_allowed(pwm, period_ns - margin_ns))
		period_ns += margin_ns;

	pwm->period_ns = period_ns;
	pwm->floor_ns = auo_profile_floor_ns(pwm->profile, period_ns - margin_ns) + margin_ns;
}

/* Start afresh from the board's period and these limits. The output does not change. */
void auo_pwm_use_profile(struct auo_pwm *pwm, const struct auo_profile *profile)
{
	u64 period_ns = pwm->device->args.period;

	pwm->profile = profile;
	pwm->fallbacks_used = 0;
	pwm->undimmable = false;
	use_period(pwm, period_is_allowed(pwm, period_ns) ? period_ns :
							    auo_period_ns(profile->model.pwm.hz.typ));
}

/* Log it if the board's period does not suit the panel. */
void auo_pwm_check(const struct auo_pwm *pwm)
{
	u64 period_ns = pwm->device->args.period;

	if (!period_is_allowed(pwm, period_ns))
		dev_warn(pwm->dev, "PWM period %llu ns is outside this panel's range; using %u Hz\n",
			 period_ns, pwm->profile->model.pwm.hz.typ);
}

/*
 * Find out what the boot loader left running.
 *
 * Return: the lowest brightness that is no dimmer than that, 0 if the output is
 * stopped, or an error if the hardware cannot say.
 */
int auo_pwm_inherit(struct auo_pwm *pwm)
{
	struct pwm_state state;
	u64 duty_ns;
	int ret;

	ret = auo_pwm_read(pwm->device, &state);
	pwm->running = ret || (state.enabled && state.period && active_ns(pwm, &state));
	if (ret || !pwm->running)
		return ret;

	duty_ns = DIV64_U64_ROUND_UP(active_ns(pwm, &state) * pwm->period_ns, state.period);

	return auo_scale_level(&pwm->profile->scale, min_t(u64, duty_ns, pwm->period_ns),
			       auo_profile_floor_ns(pwm->profile, pwm->period_ns), pwm->period_ns);
}

/* Retry on failure: stopping midway could leave the duty under the floor. */
static int apply(struct auo_pwm *pwm, u32 duty_ns, bool enabled)
{
	struct pwm_state state = {
		.period = pwm->period_ns,
		.duty_cycle = pwm->profile->scale.descends ? pwm->period_ns - duty_ns : duty_ns,
		.polarity = pwm->device->args.polarity,
		.enabled = enabled,
	};
	int tries = AUO_OFF_TRIES;
	int ret;

	do {
		ret = pwm_apply_might_sleep(pwm->device, &state);
		if (ret)
			dev_err(pwm->dev, "cannot set the PWM to %u of %u ns: %pe\n", duty_ns,
				pwm->period_ns, ERR_PTR(ret));
	} while (ret && --tries);

	if (!ret)
		pwm->running = duty_ns;

	return ret;
}

/* Try the typical period, which has most room around it, and then the longest. */
static void try_another_period(struct auo_pwm *pwm, u64 real_ns)
{
	const struct auo_range *hz = &pwm->profile->model.pwm.hz;
	const u32 fallback_hz[] = { hz->typ, hz->min ?: hz->typ };

	if (pwm->fallbacks_used == ARRAY_SIZE(fallback_hz)) {
		dev_err(pwm->dev, "the PWM has no period within %u-%u Hz; the light will not dim\n",
			hz->min, hz->max);
		pwm->undimmable = true;
		return;
	}

	if (!pwm->fallbacks_used)
		dev_warn(pwm->dev, "the PWM rounds %u ns to %llu, outside this panel's range; choosing another period\n",
			 pwm->period_ns, real_ns);
	use_period(pwm, auo_period_ns(fallback_hz[pwm->fallbacks_used++]));
}

/* Return: true if the signal was outside the limits, and has to be set again. */
static bool correct(struct auo_pwm *pwm, u32 duty_ns, u32 step_ns)
{
	struct pwm_state real;

	if (pwm->blind || pwm->undimmable)
		return false;

	if (!auo_pwm_read(pwm->device, &real) && real.enabled && real.period) {
		if (!period_is_allowed(pwm, real.period)) {
			try_another_period(pwm, real.period);
			return true;
		}
		if (active_ns(pwm, &real) * 100 >=
		    real.period * auo_profile_floor_percent(pwm->profile, real.period))
			return false;
		if (duty_ns < pwm->period_ns) {
			pwm->floor_ns = min_t(u64, (u64)duty_ns + step_ns, pwm->period_ns);
			return true;
		}
	}

	/* The hardware gave no answer, or one that cannot be true. */
	pwm->blind = true;
	use_period(pwm, pwm->period_ns);

	return true;
}

static u32 duty_for(const struct auo_pwm *pwm, unsigned int level)
{
	u32 floor_ns = auo_profile_floor_ns(pwm->profile, pwm->period_ns);

	if (pwm->undimmable)
		return pwm->period_ns;

	return max(auo_scale_duty_ns(&pwm->profile->scale, level, floor_ns, pwm->period_ns),
		   pwm->floor_ns);
}

static int settle(struct auo_pwm *pwm, unsigned int level)
{
	u32 step_ns = pwm->period_ns / FINE_STEPS + 1;
	u32 duty_ns;
	int ret;

	for (;; step_ns = min(2 * step_ns, pwm->period_ns)) {
		duty_ns = duty_for(pwm, level);
		ret = apply(pwm, duty_ns, true);
		if (ret || !correct(pwm, duty_ns, step_ns))
			return ret;
	}
}

int auo_pwm_set(struct auo_pwm *pwm, unsigned int level)
{
	/* Find the floor as the signal starts: later, a duty rounded to 0 would be a blink. */
	int ret = pwm->running ? 0 : settle(pwm, 1);

	return ret ?: settle(pwm, level);
}

/* Only a duty of 0 promises an inactive output; a disabled PWM may rest at either level. */
void auo_pwm_stop(struct auo_pwm *pwm)
{
	apply(pwm, 0, true);
}

void auo_pwm_disable(struct auo_pwm *pwm)
{
	if (pwm_is_enabled(pwm->device))
		apply(pwm, 0, false);
}
