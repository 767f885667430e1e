// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every edge gets a timestamp, and a delay is a deadline counted from one. Time
 * that has passed anyway is never slept again, so waits overlap by themselves.
 * The same timestamps give the measurements in debugfs, which never affect a wait.
 *
 * All times are on the boot-time clock, which keeps counting during suspend.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/timekeeping.h>

#include "timing.h"

#define CREATE_TRACE_POINTS
#include "panel_auo_trace.h"

#define TIMER_SLACK_US	20
#define NO_RAMP		AUO_NUM_DELAYS

/* As the tracepoint gives them */
static const char * const signal_names[AUO_NUM_SIGNALS] = {
	[AUO_VDD] = "vdd",
	[AUO_HPD] = "hpd",
	[AUO_VIDEO] = "video",
	[AUO_LED_SUPPLY] = "led_supply",
	[AUO_PWM] = "pwm",
	[AUO_BACKLIGHT_ENABLE] = "light_enable",
	[AUO_BACKLIGHT] = "light",
	[AUO_TOUCH_SUPPLY] = "touch_supply",
	[AUO_TOUCH_ENABLE] = "touch_enable",
};

/* The T parameters that lie between two edges that software may see. */
static const struct span {
	u8 edp_t, lvds_t;
	u8 from, from_high;
	u8 to, to_high;
	/* We see the switch, but the limit counts from the end of this ramp. */
	u8 ramp;
} spans[] = {
	{ 3, 0, AUO_VDD, true, AUO_HPD, true, AUO_DELAY_VDD_RISE },
	{ 0, 2, AUO_VDD, true, AUO_VIDEO, true, AUO_DELAY_VDD_RISE },
	{ 8, 5, AUO_VIDEO, true, AUO_BACKLIGHT, true, NO_RAMP },
	{ 9, 6, AUO_BACKLIGHT, false, AUO_VIDEO, false, NO_RAMP },
	{ 10, 3, AUO_VIDEO, false, AUO_VDD, false, NO_RAMP },
	{ 12, 4, AUO_VDD, false, AUO_VDD, true, AUO_DELAY_VDD_FALL },
	{ 14, 0, AUO_LED_SUPPLY, true, AUO_PWM, true, AUO_DELAY_LED_RISE },
	{ 15, 0, AUO_PWM, true, AUO_BACKLIGHT_ENABLE, true, NO_RAMP },
	{ 16, 0, AUO_BACKLIGHT_ENABLE, false, AUO_PWM, false, NO_RAMP },
	{ 17, 0, AUO_PWM, false, AUO_LED_SUPPLY, false, NO_RAMP },
	{ AUO_T_POWER_TO_BACKLIGHT, 0, AUO_VDD, true, AUO_BACKLIGHT, true, AUO_DELAY_VDD_RISE },
	{ AUO_T_HPD_TO_BACKLIGHT, 0, AUO_HPD, true, AUO_BACKLIGHT, true, NO_RAMP },
};

/* A signal that the board does not have stays low, and never causes a wait. */
void auo_timing_init(struct auo_timing *timing, struct device *dev)
{
	unsigned int signal;

	timing->dev = dev;
	for (signal = 0; signal < AUO_NUM_SIGNALS; signal++)
		timing->since[signal] = AUO_LONG_AGO;
}

/* Return: the span's T number, or 0 if this link lacks it or we cannot see both its edges. */
static unsigned int span_t(const struct auo_timing *timing, const struct span *span)
{
	if (!(timing->visible & BIT(span->from)) || !(timing->visible & BIT(span->to)))
		return 0;

	return auo_is_lvds(timing->profile) ? span->lvds_t : span->edp_t;
}

bool auo_timing_can_measure(const struct auo_timing *timing, unsigned int t)
{
	const struct span *span;

	for (span = spans; span < spans + ARRAY_SIZE(spans); span++)
		if (span_t(timing, span) == t)
			return true;

	return false;
}

struct auo_measure *auo_timing_measure(struct auo_timing *timing, enum auo_delay delay)
{
	return &timing->measures[auo_delay_t(timing->profile->model.link, delay)];
}

static void record(struct auo_timing *timing, unsigned int t, s64 us)
{
	const struct auo_model *model = &timing->profile->model;
	const struct auo_param *param = &model->link->params[t];
	struct auo_measure *measure = &timing->measures[t];
	struct auo_limit limit = auo_t_limit(model, t);
	bool over = limit.max_us && us > limit.max_us;

	if (!measure->seen || (limit.max_us ? us > measure->worst_us : us < measure->worst_us))
		measure->worst_us = us;
	measure->last_us = us;
	measure->seen = true;
	measure->running = false;

	if (over && !measure->missed && param->met_by == AUO_MET_BY_DRIVER)
		dev_warn(timing->dev, "T%u (%s) took up to %lld us, over the maximum of %u: the bridge called late\n",
			 t, param->between, us, limit.max_us);
	if (over || us < limit.min_us)
		measure->missed = true;
}

/* Record an edge, unless the signal is at that level already. It ends and starts measures. */
void auo_timing_edge_at(struct auo_timing *timing, enum auo_signal signal, bool high, ktime_t at)
{
	const struct span *span;
	unsigned int t;
	s64 us;

	if (timing->high[signal] == high)
		return;

	trace_panel_auo_edge(timing->dev, signal_names[signal], high, ktime_to_ns(at));

	for (span = spans; span < spans + ARRAY_SIZE(spans); span++) {
		t = span_t(timing, span);
		if (t && span->to == signal && span->to_high == high &&
		    timing->measures[t].running) {
			us = ktime_us_delta(at, timing->since[span->from]);
			if (span->ramp != NO_RAMP)
				us -= timing->profile->delay_us[span->ramp];
			record(timing, t, max_t(s64, us, 0));
		}
		if (t && span->from == signal)
			timing->measures[t].running = span->from_high == high;
	}

	auo_timing_assume(timing, signal, high, at);
}

void auo_timing_edge(struct auo_timing *timing, enum auo_signal signal, bool high)
{
	auo_timing_edge_at(timing, signal, high, ktime_get_boottime());
}

/* Record a level whose edge we did not see. It counts for deadlines, but is not measured. */
void auo_timing_assume(struct auo_timing *timing, enum auo_signal signal, bool high, ktime_t at)
{
	timing->high[signal] = high;
	timing->since[signal] = at;
}

/* Return once @signal has kept its present level for @delay_us. */
void auo_timing_wait(const struct auo_timing *timing, enum auo_signal signal, u32 delay_us)
{
	auo_sleep_until(ktime_add_us(timing->since[signal], delay_us));
}

/* Rounded up, so that a sleep of this length is never short. */
s64 auo_us_until(ktime_t deadline)
{
	return ktime_us_delta(ktime_add_ns(deadline, NSEC_PER_USEC - 1), ktime_get_boottime());
}

/* msleep() may overshoot by several jiffies and fsleep() by a quarter, so neither will do. */
void auo_sleep_until(ktime_t deadline)
{
	s64 us = auo_us_until(deadline);

	if (us > 0)
		usleep_range(us, us + TIMER_SLACK_US);
}
