// SPDX-License-Identifier: GPL-2.0-only
/* Judges each edge at the panel's connector against the datasheet. */

#include <linux/math64.h>
#include <linux/printk.h>

#include "sim.h"

/* The T numbers that the two links share a meaning for. */
#define T_RISE		1
#define T_LIGHT_ON	(sim.sheet->lvds ? 5 : 8)
#define T_LIGHT_OFF	(sim.sheet->lvds ? 6 : 9)
#define T_POWER_OFF	(sim.sheet->lvds ? 3 : 10)
#define T_FALL		(sim.sheet->lvds ? 7 : 11)
#define T_OFF_TIME	(sim.sheet->lvds ? 4 : 12)
#define T_LVDS_DATA	2

#define VTSP_MIN_OFF_NS	(10 * NSEC_PER_USEC)

const char *sim_rule_name(unsigned int rule)
{
	static const char * const names[NUM_RULES] = {
		"", "T1", "T2", "T3", "T4", "T5", "T6", "T7", "T8", "T9", "T10", "T11", "T12",
		"T13", "T14", "T15", "T16", "T17", "T18", "T19", "T20",
		"Tvl", "Thl", "duty", "frequency", "inputs", "touch",
	};

	return names[rule];
}

void sim_violation(unsigned int rule, const char *format, ...)
{
	struct va_format message = { .fmt = format };
	va_list args;

	sim.stats[rule].violations++;
	sim.violations++;

	va_start(args, format);
	message.va = &args;
	pr_err("auo-sim: VIOLATION %s: %pV\n", sim_rule_name(rule), &message);
	va_end(args);
}

static void note(unsigned int rule, s64 value)
{
	struct sim_stat *stat = &sim.stats[rule];

	stat->least = stat->count ? min(stat->least, value) : value;
	stat->most = stat->count ? max(stat->most, value) : value;
	stat->last = value;
	stat->count++;
}

static void judge(unsigned int t, s64 ns)
{
	const struct sim_limit *limit = &sim.sheet->t[t];

	/* Counted from a level that was there before the simulation began */
	if (ns > -SIM_LONG_AGO / 2)
		return;

	note(t, ns);
	if (limit->min != SIM_NONE && ns < limit->min * NSEC_PER_USEC)
		sim_violation(t, "%lld ns is under %d us", ns, limit->min);
	if (limit->max != SIM_NONE && ns > limit->max * NSEC_PER_USEC)
		sim_violation(t, "%lld ns is over %d us", ns, limit->max);
}

static s64 rise_ns(void)
{
	return knobs.ramp_up_us * NSEC_PER_USEC;
}

static s64 fall_ns(void)
{
	return knobs.ramp_down_us * NSEC_PER_USEC;
}

/* @pin must have been at @level since @ramp_ns and then T before @now. */
static void judge_after(unsigned int t, enum sim_pin pin, bool level, s64 ramp_ns, ktime_t now)
{
	if (sim.tied & BIT(pin))
		return;

	if (sim.high[pin] == level)
		judge(t, now - sim.since[pin] - ramp_ns);
	else
		sim_violation(t, "its edges came in the wrong order");
}

static bool is_driven(enum sim_pin pin)
{
	return sim.high[pin] && !(sim.tied & BIT(pin));
}

static void judge_vdd(bool high, ktime_t now)
{
	if (high) {
		judge_after(T_OFF_TIME, PIN_VDD, false, fall_ns(), now);
		judge(T_RISE, rise_ns());
		sim.had_video = sim.high[PIN_VIDEO];
		sim.faults_at_power_up = sim.faults;
		return;
	}

	judge(T_FALL, fall_ns());
	if (sim.had_video && (sim.high[PIN_VIDEO] || !knobs.vdd_shared))
		judge_after(T_POWER_OFF, PIN_VIDEO, false, 0, now);
	else if (!sim.had_video && sim.sheet->lvds && sim.since[PIN_VDD] != SIM_LONG_AGO)
		sim_violation(T_LVDS_DATA, "powered without video");

	if (is_driven(PIN_PWM) || is_driven(PIN_ENABLE) || is_driven(PIN_TP_EN))
		sim_violation(RULE_INPUTS, "VDD went off with an input high");
}

static void judge_video(bool high, ktime_t now)
{
	if (!high) {
		if (sim.high[PIN_LIGHT] || sim.since[PIN_LIGHT] > sim.since[PIN_VIDEO])
			judge_after(T_LIGHT_OFF, PIN_LIGHT, false, 0, now);
		return;
	}

	if (sim.sheet->lvds && !sim.had_video && !knobs.vdd_shared)
		judge_after(T_LVDS_DATA, PIN_VDD, true, rise_ns(), now);
	if (!sim.sheet->lvds)
		judge(6, now - sim.since[PIN_TRAINING]);
	sim.had_video = true;
}

static void judge_training(bool high, ktime_t now)
{
	if (high)
		judge_after(4, PIN_HPD, true, 0, now);
	else
		judge(5, now - sim.since[PIN_TRAINING]);
}

static void judge_light(ktime_t now)
{
	judge_after(T_LIGHT_ON, PIN_VIDEO, true, 0, now);
	if (sim.sheet->t[RULE_POWER_TO_LIGHT].min)
		judge_after(RULE_POWER_TO_LIGHT, PIN_VDD, true, rise_ns(), now);
	if (sim.sheet->t[RULE_HPD_TO_LIGHT].min)
		judge_after(RULE_HPD_TO_LIGHT, PIN_HPD, true, 0, now);
}

/* T13 to T18, which only the LED panels have. */
static void judge_led(enum sim_pin pin, bool high, ktime_t now)
{
	if (pin == PIN_VLED)
		judge(high ? 13 : 18, high ? rise_ns() : fall_ns());

	if (pin == PIN_PWM && high)
		judge_after(14, PIN_VLED, true, rise_ns(), now);
	else if (pin == PIN_ENABLE && high)
		judge_after(15, PIN_PWM, true, 0, now);
	else if (pin == PIN_PWM)
		judge_after(16, PIN_ENABLE, false, 0, now);
	else if (pin == PIN_VLED && !high)
		judge_after(17, PIN_PWM, false, 0, now);
}

static void judge_touch(enum sim_pin pin, bool high, ktime_t now)
{
	s64 supply_ns = now - sim.since[PIN_VTSP];

	note(RULE_TOUCH, 0);
	if (pin == PIN_VTSP && high && supply_ns < fall_ns() + VTSP_MIN_OFF_NS)
		sim_violation(RULE_TOUCH, "VTSP was not down long enough to reset");
	if (pin == PIN_VTSP && !high && sim.high[PIN_TP_EN])
		sim_violation(RULE_TOUCH, "VTSP went off with TP_EN high");
	if (pin == PIN_TP_EN && high && (!sim.high[PIN_VTSP] || supply_ns < rise_ns()))
		sim_violation(RULE_TOUCH, "TP_EN rose before VTSP was up");
}

void sim_edge(enum sim_pin pin, bool high, ktime_t at)
{
	if (sim.high[pin] == high)
		return;

	if (high && (pin == PIN_PWM || pin == PIN_ENABLE || pin == PIN_TP_EN)) {
		note(RULE_INPUTS, 0);
		if (!sim.high[PIN_VDD])
			sim_violation(RULE_INPUTS, "an input rose with VDD off");
	}

	switch (pin) {
	case PIN_VDD:
		judge_vdd(high, at);
		break;
	case PIN_HPD:
		if (high && sim.high[PIN_VDD])
			judge(3, max(at - sim.since[PIN_VDD] - rise_ns(), 0));
		break;
	case PIN_TRAINING:
		judge_training(high, at);
		break;
	case PIN_VIDEO:
		judge_video(high, at);
		break;
	case PIN_LIGHT:
		if (high)
			judge_light(at);
		break;
	case PIN_VTSP:
	case PIN_TP_EN:
		judge_touch(pin, high, at);
		break;
	default:
		if (!sim.sheet->lvds)
			judge_led(pin, high, at);
	}

	sim.high[pin] = high;
	sim.since[pin] = at;
	sim.rises[pin] += high;
	if (sim.num_events < ARRAY_SIZE(sim.events))
		sim.events[sim.num_events++] = (struct sim_event){ at, pin, high };
}

/* A setting counts once it has lasted a whole period: before that it has no shape. */
void sim_judge_pwm(ktime_t now)
{
	const struct sim_datasheet *sheet = sim.sheet;
	u64 period = sim.period_ns, active = sim.active_ns;
	int floor;

	if (!active || now - sim.pwm_since < (s64)period)
		return;
	sim.pwm_since = now;

	floor = period > NSEC_PER_MSEC ? sheet->min_duty_percent_below_1khz :
					 sheet->min_duty_percent;
	note(RULE_DUTY, div64_u64(active * 100000, period));
	if (active * 100 < floor * period)
		sim_violation(RULE_DUTY, "%llu of %llu ns is under %d%%", active, period, floor);

	/* A constant level has no frequency. */
	if (active == period)
		return;
	note(RULE_FREQUENCY, div64_u64(1000ULL * NSEC_PER_SEC, period));
	if (period * sheet->pwm_hz.min > NSEC_PER_SEC || period * sheet->pwm_hz.max < NSEC_PER_SEC)
		sim_violation(RULE_FREQUENCY, "a period of %llu ns is outside %d-%d Hz", period,
			      sheet->pwm_hz.min, sheet->pwm_hz.max);
}

/* A maximum can also be missed by an edge that never comes. */
void sim_judge_waiting(ktime_t now)
{
	s64 max_ns = sim.sheet->t[T_POWER_OFF].max * NSEC_PER_USEC;

	if (!is_driven(PIN_VDD) || sim.high[PIN_VIDEO] || knobs.vdd_shared)
		return;

	if (sim.had_video && now - sim.since[PIN_VIDEO] > max_ns)
		sim_violation(T_POWER_OFF, "VDD is still on");
	if (!sim.had_video && sim.sheet->lvds &&
	    now - sim.since[PIN_VDD] - rise_ns() > sim.sheet->t[T_LVDS_DATA].max * NSEC_PER_USEC)
		sim_violation(T_LVDS_DATA, "still powered without video");
}
