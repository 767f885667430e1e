// SPDX-License-Identifier: GPL-2.0-only
/*
 * The clock. Every edge is stamped; a delay is a deadline counted from a stamp,
 * so waits overlap by themselves, and the same stamps measure the sequence.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/timekeeping.h>

#include "panel-auo.h"

#define CREATE_TRACE_POINTS
#include "panel_auo_trace.h"

#define TIMER_SLACK_US	20
#define NO_RAMP		AUO_NUM_DELAYS

static const char * const signal_names[AUO_NUM_SIGNALS] = {
	[AUO_VDD] = "vdd",
	[AUO_HPD] = "hpd",
	[AUO_VIDEO] = "video",
	[AUO_LED_SUPPLY] = "led_supply",
	[AUO_PWM] = "pwm",
	[AUO_LIGHT_ENABLE] = "light_enable",
	[AUO_LIGHT] = "light",
	[AUO_TOUCH_SUPPLY] = "touch_supply",
	[AUO_TOUCH_ENABLE] = "touch_enable",
};

/* The T parameters that lie between two edges that software sees. */
static const struct span {
	u8 edp_t, lvds_t;
	u8 from, from_high;
	u8 to, to_high;
	/* We see the switch, but the limit counts from the end of this ramp. */
	u8 ramp;
} spans[] = {
	{ 3, 0, AUO_VDD, true, AUO_HPD, true, AUO_DELAY_VDD_RISE },
	{ 0, 2, AUO_VDD, true, AUO_VIDEO, true, AUO_DELAY_VDD_RISE },
	{ 8, 5, AUO_VIDEO, true, AUO_LIGHT, true, NO_RAMP },
	{ 9, 6, AUO_LIGHT, false, AUO_VIDEO, false, NO_RAMP },
	{ 10, 3, AUO_VIDEO, false, AUO_VDD, false, NO_RAMP },
	{ 12, 4, AUO_VDD, false, AUO_VDD, true, AUO_DELAY_VDD_FALL },
	{ 14, 0, AUO_LED_SUPPLY, true, AUO_PWM, true, AUO_DELAY_LED_RISE },
	{ 15, 0, AUO_PWM, true, AUO_LIGHT_ENABLE, true, NO_RAMP },
	{ 16, 0, AUO_LIGHT_ENABLE, false, AUO_PWM, false, NO_RAMP },
	{ 17, 0, AUO_PWM, false, AUO_LED_SUPPLY, false, NO_RAMP },
};

static unsigned int span_t(const struct auo_panel *auo, const struct span *span)
{
	return auo_is_lvds(auo) ? span->lvds_t : span->edp_t;
}

static void record(struct auo_panel *auo, unsigned int t, s64 us)
{
	const struct auo_param *param = &auo->model.link->params[t];
	struct auo_limit limit = auo_t_limit(&auo->model, t);
	struct auo_measure *measure = &auo->measures[t];
	bool over = limit.max_us && us > limit.max_us;

	if (!measure->seen || (limit.max_us ? us > measure->worst_us : us < measure->worst_us))
		measure->worst_us = us;
	measure->last_us = us;
	measure->seen = true;

	if (over && !measure->missed && param->met_by == AUO_MET_BY_DRIVER)
		dev_warn(auo->dev, "T%u (%s) took up to %lld us, over the maximum of %u: the bridge called late\n",
			 t, param->between, us, limit.max_us);
	if (over || us < limit.min_us)
		measure->missed = true;
}

void auo_edge_at(struct auo_panel *auo, enum auo_signal signal, bool high, ktime_t at)
{
	const struct span *span;
	unsigned int t;
	s64 us;

	if (auo_is_high(auo, signal) == high)
		return;

	trace_panel_auo_edge(auo->dev, signal_names[signal], high, ktime_to_ns(at));

	for (span = spans; span < spans + ARRAY_SIZE(spans); span++) {
		t = span_t(auo, span);
		if (!t)
			continue;

		if (span->to == signal && span->to_high == high && auo->measures[t].running) {
			us = ktime_us_delta(at, auo->edges[span->from].at);
			if (span->ramp != NO_RAMP)
				us -= auo->delay_us[span->ramp];
			record(auo, t, max_t(s64, us, 0));
			auo->measures[t].running = false;
		}
		if (span->from == signal)
			auo->measures[t].running = span->from_high == high;
	}

	auo_edge_inherit(auo, signal, high, at);
}

void auo_edge(struct auo_panel *auo, enum auo_signal signal, bool high)
{
	auo_edge_at(auo, signal, high, ktime_get_boottime());
}

/* Note a level whose edge we did not see, so that it starts and ends no measure. */
void auo_edge_inherit(struct auo_panel *auo, enum auo_signal signal, bool high, ktime_t at)
{
	auo->edges[signal] = (struct auo_edge){ high, at };
}

/* For when the edge that would end a running measure is not ours to see. */
void auo_measures_abandon(struct auo_panel *auo)
{
	unsigned int t;

	for (t = 0; t < AUO_T_SLOTS; t++)
		auo->measures[t].running = false;
}

static bool can_see(const struct auo_panel *auo, enum auo_signal signal)
{
	switch (signal) {
	case AUO_HPD:
		return auo_hpd_is_readable(auo);
	case AUO_LED_SUPPLY:
		return auo->led.regulator;
	case AUO_PWM:
		return auo->pwm.device;
	case AUO_LIGHT_ENABLE:
		return auo->light_enable;
	case AUO_LIGHT:
		return auo->pwm.device || auo->base.backlight;
	default:
		return true;
	}
}

bool auo_can_measure(const struct auo_panel *auo, unsigned int t)
{
	const struct span *span;

	for (span = spans; span < spans + ARRAY_SIZE(spans); span++)
		if (span_t(auo, span) == t)
			return can_see(auo, span->from) && can_see(auo, span->to);

	return false;
}

ktime_t auo_deadline(const struct auo_panel *auo, enum auo_signal signal, u32 delay_us)
{
	return ktime_add_us(auo->edges[signal].at, delay_us);
}

/* Rounded up, on the clock that keeps counting while the system sleeps. */
s64 auo_us_until(ktime_t deadline)
{
	return ktime_us_delta(ktime_add_ns(deadline, NSEC_PER_USEC - 1), ktime_get_boottime());
}

/* Not msleep() or fsleep(): they may overshoot by jiffies, or by a quarter. */
void auo_sleep_until(ktime_t deadline)
{
	s64 us = auo_us_until(deadline);

	if (us > 0)
		usleep_range(us, us + TIMER_SLACK_US);
}

/* Return once @signal has kept its present level for @delay_us. */
void auo_wait(const struct auo_panel *auo, enum auo_signal signal, u32 delay_us)
{
	auo_sleep_until(auo_deadline(auo, signal, delay_us));
}
