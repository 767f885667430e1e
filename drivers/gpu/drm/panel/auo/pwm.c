// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dimming signal. PWM hardware rounds or refuses what it is asked for, so
 * each setting is read back, and corrected until the real signal is within the
 * limits. Documentation/pwm.rst says which provider needs what.
 */

#include <linux/math64.h>
#include <linux/of.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "pwm.h"
#include "regulator.h"

/* A PWM that cannot be read back is taken to resolve at least 8 bits. */
#define COARSE_STEPS	255
/* Any other is first taken to resolve 10. A prime divisor makes rounding show on readback. */
#define FINE_STEPS	1021
/* Most hardware takes a setting when its period ends. pwm-imx27 queues this many. */
#define MAX_QUEUED_SETTINGS	4
/* Where the frequency is unknown, take the lowest that the datasheets allow: 200 Hz. */
#define UNTIMED_PERIOD_NS	(5 * NSEC_PER_MSEC)

/* The periods to try, in order. If none will dim, each is tried again at full duty. */
enum period_choice {
	PERIOD_BOARDS,
	PERIOD_TYPICAL,
	PERIOD_LONGEST,
	PERIOD_SHORTEST,
	PERIOD_FOUND,
	NUM_PERIODS
};

enum verdict {
	SIGNAL_GOOD,
	SIGNAL_TOO_DIM,
	SIGNAL_OUT_OF_RANGE,
	SIGNAL_UNKNOWN,
};

/* A ChromeOS EC takes a duty out of 65535, at a frequency that its firmware chose. */
static const char * const untimed_providers[] = {
	"google,cros-ec-pwm",
	"google,cros-ec-pwm-type",
	NULL
};

/* While enabled, the SN65DSI86 loses its registers in a suspend, and the others abort it. */
static const char * const providers_that_sleep_disabled[] = {
	"fsl,imx7ulp-pwm",
	"loongson,ls7a-pwm",
	"st,stm32-pwm",
	"st,stm32-pwm-lp",
	"st,stm32mp25-pwm",
	"ti,sn65dsi86",
	NULL
};

static bool is_one_of(const struct device_node *provider, const char * const *compatibles)
{
	for (; *compatibles; compatibles++)
		if (of_device_is_compatible(provider, *compatibles))
			return true;

	return false;
}

bool auo_pwm_provider_is_untimed(const struct device_node *provider)
{
	return is_one_of(provider, untimed_providers);
}

int auo_pwm_get(struct auo_pwm *pwm, struct device *dev)
{
	struct pwm_device *device = devm_pwm_get(dev, NULL);
	struct device_node *provider;
	struct pwm_state state;

	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot get pwms\n");

	pwm->dev = dev;
	pwm->device = device;
	pwm->no_readback = auo_pwm_read(device, &state) == -EOPNOTSUPP;
	pwm->found_period_ns = state.period;

	provider = of_parse_phandle(dev->of_node, "pwms", 0);
	if (provider) {
		pwm->untimed = auo_pwm_provider_is_untimed(provider);
		pwm->sleeps_disabled = is_one_of(provider, providers_that_sleep_disabled);
	}
	of_node_put(provider);

	return 0;
}

/* Return: whether the provider will not take that setting, as opposed to a fault. */
static bool is_refusal(int error)
{
	return error == -EINVAL || error == -ERANGE || error == -EBUSY;
}

/* Return: how long the present period can hold up a new setting. */
u64 auo_pwm_latch_ns(const struct auo_pwm *pwm)
{
	if (pwm->untimed)
		return UNTIMED_PERIOD_NS;

	return min_t(u64, pwm->device->state.period, NSEC_PER_SEC);
}

/* Faults are retried, because stopping midway could leave the duty under the floor. */
static int apply_state(struct auo_pwm *pwm, const struct pwm_state *state)
{
	u64 latch_ns = auo_pwm_latch_ns(pwm);
	struct pwm_state old;
	int tries, ret;
	ktime_t now;

	pwm_get_state(pwm->device, &old);
	for (tries = AUO_OFF_TRIES; tries; tries--) {
		ret = pwm_apply_might_sleep(pwm->device, state);
		if (!ret || is_refusal(ret))
			break;
		dev_err(pwm->dev, "cannot set the PWM to %llu of %llu ns: %pe\n",
			state->duty_cycle, state->period, ERR_PTR(ret));
	}

	if (ret || (old.enabled == state->enabled && old.polarity == state->polarity &&
		    old.period == state->period && old.duty_cycle == state->duty_cycle))
		return ret;

	now = ktime_get_boottime();
	latch_ns = max(latch_ns, auo_pwm_latch_ns(pwm));
	pwm->settles_at = min(ktime_add_ns(max(pwm->settles_at, now), latch_ns),
			      ktime_add_ns(now, MAX_QUEUED_SETTINGS * latch_ns));

	return 0;
}

/* Return: whether a low output means full brightness. */
bool auo_pwm_is_inverted(const struct auo_pwm *pwm)
{
	return (pwm->device->args.polarity == PWM_POLARITY_INVERSED) !=
	       pwm->profile->scale.descends;
}

/* Return: for how long of each period the backlight is on. */
static u64 active_ns(const struct auo_pwm *pwm, const struct pwm_state *state)
{
	bool duty_is_low = state->polarity == PWM_POLARITY_INVERSED;

	if (duty_is_low == auo_pwm_is_inverted(pwm))
		return state->duty_cycle;

	return state->period - min(state->duty_cycle, state->period);
}

static bool period_is_allowed(const struct auo_pwm *pwm, u64 period_ns)
{
	if (pwm->untimed)
		return period_ns;

	return auo_period_in_range(&pwm->profile->model.pwm, period_ns);
}

/* A lower floor at low frequencies only counts if the frequency is certain to be low. */
static u32 floor_percent(const struct auo_pwm *pwm, u64 period_ns)
{
	if (pwm->untimed)
		period_ns = 0;
	else if (pwm->no_readback)
		period_ns = period_ns / 2 + 1;

	return auo_profile_floor_percent(pwm->profile, period_ns);
}

/* Never 0, because a duty of 0 would stop the PWM out of sequence. */
static u32 exact_floor_ns(const struct auo_pwm *pwm)
{
	return DIV_ROUND_UP_ULL((u64)pwm->period_ns * floor_percent(pwm, pwm->period_ns), 100) ?: 1;
}

/* The PWM API rounds periods and duties down, so margins go on top. */
static void use_period(struct auo_pwm *pwm, u32 period_ns)
{
	u32 margin_ns = DIV_ROUND_UP(period_ns, pwm->no_readback ? COARSE_STEPS : FINE_STEPS);

	if (pwm->no_readback && !pwm->undimmable && !period_is_allowed(pwm, period_ns - margin_ns))
		period_ns += margin_ns;

	pwm->period_ns = period_ns;
	pwm->floor_ns = exact_floor_ns(pwm);
	pwm->floor_tested = !floor_percent(pwm, period_ns);
	if (pwm->no_readback || !pwm->floor_tested)
		pwm->floor_ns = min(pwm->floor_ns + margin_ns, period_ns);
}

/* Return: 0 if there is no such period. */
static u64 period_of(const struct auo_pwm *pwm, enum period_choice choice)
{
	const struct auo_range *hz = &pwm->profile->model.pwm.hz;

	switch (choice) {
	case PERIOD_BOARDS:
		return pwm->device->args.period;
	case PERIOD_TYPICAL:
		return auo_period_ns(hz->typ);
	case PERIOD_LONGEST:
		return hz->min ? auo_period_ns(hz->min) : 0;
	case PERIOD_SHORTEST:
		return hz->max ? DIV_ROUND_UP(NSEC_PER_SEC, hz->max) : 0;
	default:
		return pwm->found_period_ns;
	}
}

/* Take the first usable period from @choice on. Return: false if there is none. */
static bool choose_period(struct auo_pwm *pwm, unsigned int choice)
{
	u64 period_ns;

	for (; choice < 2 * NUM_PERIODS; choice++) {
		period_ns = period_of(pwm, choice % NUM_PERIODS);
		if (!period_ns || period_ns > NSEC_PER_SEC)
			continue;

		/* A steady level has no frequency, so any period will do for that. */
		pwm->undimmable = choice >= NUM_PERIODS;
		if (pwm->undimmable || period_is_allowed(pwm, period_ns)) {
			pwm->choice = choice;
			use_period(pwm, period_ns);
			return true;
		}
	}

	return false;
}

/* Start afresh from the board's period and these limits. The output does not change. */
void auo_pwm_use_profile(struct auo_pwm *pwm, const struct auo_profile *profile)
{
	pwm->profile = profile;
	choose_period(pwm, PERIOD_BOARDS);
	pwm->logged_choice = pwm->choice;
}

/* Log it if the board's period does not suit the panel. */
void auo_pwm_check(const struct auo_pwm *pwm)
{
	u64 period_ns = period_of(pwm, PERIOD_BOARDS);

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
	/* pwm-imx-tpm knows only a period that it has set itself. */
	if (!ret && state.enabled && !state.period)
		ret = -ENODATA;

	pwm->running = ret || (state.enabled && active_ns(pwm, &state));
	if (ret || !pwm->running)
		return ret;

	duty_ns = DIV64_U64_ROUND_UP(active_ns(pwm, &state) * pwm->period_ns, state.period);

	return auo_scale_level(&pwm->profile->scale, min_t(u64, duty_ns, pwm->period_ns),
			       auo_profile_floor_ns(pwm->profile, pwm->period_ns), pwm->period_ns);
}

static int apply(struct auo_pwm *pwm, u32 duty_ns, bool enabled)
{
	struct pwm_state state = {
		.period = pwm->period_ns,
		.duty_cycle = pwm->profile->scale.descends ? pwm->period_ns - duty_ns : duty_ns,
		.polarity = pwm->device->args.polarity,
		.enabled = enabled,
	};
	bool wants_low = pwm->profile->scale.descends ?
			 state.duty_cycle < pwm->period_ns / COARSE_STEPS : !duty_ns;
	int ret = apply_state(pwm, &state);

	/* pwm-rcar refuses a duty under one tick. Disabling it is the only way to a low output. */
	if (is_refusal(ret) && wants_low && state.polarity == PWM_POLARITY_NORMAL) {
		state.enabled = false;
		ret = apply_state(pwm, &state);
	}

	if (!ret)
		pwm->running = duty_ns;

	return ret;
}

/* Return: false if no period is left to try. The next request then starts again. */
static bool try_another_period(struct auo_pwm *pwm)
{
	if (choose_period(pwm, pwm->choice + 1))
		return true;

	dev_err(pwm->dev, "the PWM refuses every period; does it have that polarity?\n");
	choose_period(pwm, PERIOD_BOARDS);

	return false;
}

static enum verdict judge(const struct auo_pwm *pwm, struct pwm_state *real)
{
	if (auo_pwm_read(pwm->device, real) || !real->period)
		return SIGNAL_UNKNOWN;

	/* A ChromeOS EC calls a duty of 0 disabled. */
	if (!real->enabled && !pwm->untimed)
		return SIGNAL_UNKNOWN;

	if (!period_is_allowed(pwm, real->period))
		return SIGNAL_OUT_OF_RANGE;

	if (!active_ns(pwm, real) ||
	    active_ns(pwm, real) * 100 < real->period * floor_percent(pwm, real->period))
		return SIGNAL_TOO_DIM;

	return SIGNAL_GOOD;
}

/* Rounding to whole ticks gives either 0 or something within a factor of two. */
static bool could_be_rounded(u64 real_ns, u64 asked_ns)
{
	return 2 * real_ns > asked_ns && real_ns < 2 * asked_ns;
}

/* Some hardware reads back its old setting until the new one has latched. */
static enum verdict read_back(struct auo_pwm *pwm, u32 duty_ns, struct pwm_state *real)
{
	enum verdict verdict = judge(pwm, real);
	struct pwm_state first = *real;

	if (verdict == SIGNAL_GOOD ||
	    (!pwm->lags && real->enabled && could_be_rounded(real->period, pwm->period_ns) &&
	     could_be_rounded(active_ns(pwm, real), duty_ns)))
		return verdict;

	auo_sleep_until(pwm->settles_at);
	verdict = judge(pwm, real);
	if (real->period != first.period || real->duty_cycle != first.duty_cycle)
		pwm->lags = true;

	return verdict;
}

/* Return: true if the setting has to be made again. */
static bool correct(struct auo_pwm *pwm, u32 duty_ns, u32 step_ns)
{
	struct pwm_state real;
	bool exact;

	/* Full brightness is a steady level, which breaks no limit. */
	if (pwm->no_readback || duty_ns == pwm->period_ns)
		return false;

	switch (read_back(pwm, duty_ns, &real)) {
	case SIGNAL_GOOD:
		if (pwm->floor_tested || duty_ns != pwm->floor_ns)
			return false;

		/* Hardware that does not round needs no margin. */
		pwm->floor_tested = true;
		exact = real.period == pwm->period_ns && active_ns(pwm, &real) == duty_ns;
		if (exact)
			pwm->floor_ns = exact_floor_ns(pwm);
		return exact;
	case SIGNAL_OUT_OF_RANGE:
		return try_another_period(pwm);
	case SIGNAL_TOO_DIM:
		if (duty_ns + step_ns >= pwm->period_ns)
			break;
		pwm->floor_ns = duty_ns + step_ns;
		pwm->floor_tested = true;
		return true;
	case SIGNAL_UNKNOWN:
		break;
	}

	/* The hardware gave no answer, or one that cannot be true. */
	pwm->no_readback = true;
	use_period(pwm, pwm->period_ns);

	return true;
}

static u32 duty_for(const struct auo_pwm *pwm, unsigned int level)
{
	u32 lowest_ns = auo_profile_floor_ns(pwm->profile, pwm->period_ns);

	if (!level)
		return 0;
	if (pwm->undimmable)
		return pwm->period_ns;

	return max(auo_scale_duty_ns(&pwm->profile->scale, level, lowest_ns, pwm->period_ns),
		   pwm->floor_ns);
}

static void log_new_period(struct auo_pwm *pwm)
{
	const struct auo_range *hz = &pwm->profile->model.pwm.hz;
	u64 old_ns = period_of(pwm, pwm->logged_choice % NUM_PERIODS);

	if (pwm->choice <= pwm->logged_choice)
		return;
	pwm->logged_choice = pwm->choice;

	if (pwm->undimmable)
		dev_err(pwm->dev,
			"the PWM has no period within %u-%u Hz; the backlight will not dim\n",
			hz->min, hz->max);
	else
		dev_warn(pwm->dev,
			 "the PWM refuses %llu ns, or rounds it out of this panel's range; using %u ns\n",
			 old_ns, pwm->period_ns);
}

/* Ask for @level, or with @at_floor for the least duty, until the signal is within the limits. */
static int settle(struct auo_pwm *pwm, unsigned int level, bool at_floor)
{
	u32 step_ns = 0, duty_ns;
	unsigned int choice;
	bool again;
	int ret;

	do {
		choice = pwm->choice;
		step_ns = min(2 * step_ns ?: pwm->period_ns / FINE_STEPS + 1, pwm->period_ns);
		duty_ns = at_floor && !pwm->undimmable ? pwm->floor_ns : duty_for(pwm, level);

		ret = apply(pwm, duty_ns, true);
		pwm->was_busy |= ret == -EBUSY;
		if (is_refusal(ret))
			again = try_another_period(pwm);
		else
			again = !ret && level && correct(pwm, duty_ns, step_ns);

		if (pwm->choice != choice)
			step_ns = 0;
	} while (again);

	if (!ret && level)
		log_new_period(pwm);

	return ret;
}

int auo_pwm_set(struct auo_pwm *pwm, unsigned int level)
{
	int ret = 0;

	/* Test the floor now. With the backlight on, a duty rounded to 0 would blink. */
	if (!pwm->running && !pwm->floor_tested && !pwm->no_readback)
		ret = settle(pwm, level, true);

	return ret ?: settle(pwm, level, false);
}

/*
 * Return once the output is inactive. Only a duty of 0 promises that, because a
 * disabled PWM may rest at either level. But some PWMs without readback turn a
 * duty of 0 into one tick, so those are disabled too if @may_disable.
 */
void auo_pwm_stop(struct auo_pwm *pwm, bool may_disable)
{
	if (settle(pwm, 0, false))
		return;

	if (may_disable && pwm->no_readback) {
		ktime_t settles_at = pwm->settles_at;

		/* A disable does not queue behind the duty. */
		apply(pwm, 0, false);
		pwm->settles_at = settles_at;
	}
	auo_sleep_until(pwm->settles_at);
}

void auo_pwm_disable(struct auo_pwm *pwm)
{
	if (!pwm_is_enabled(pwm->device))
		return;

	/* pwm-mtk-disp takes a disable for an enable, unless it has been enabled before. */
	auo_pwm_stop(pwm, false);
	apply(pwm, 0, false);

	/* pwm-imx-tpm takes some periods only while it is disabled. */
	if (pwm->was_busy)
		choose_period(pwm, PERIOD_BOARDS);
	pwm->was_busy = false;
}
