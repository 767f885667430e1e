// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every edge gets a timestamp, and a delay is a deadline counted from one. Time
 * that has passed anyway is never slept again, so waits overlap by themselves.
 *
 * All times are on the boot-time clock, which keeps counting during suspend.
 */

#include <linux/delay.h>
#include <linux/timekeeping.h>

#include "clock.h"
#include "trace.h"

#define TIMER_SLACK_US	20

/* A signal that the board does not have stays low, and never causes a wait. */
void auo_clock_init(struct auo_clock *clock, struct device *dev, struct auo_meter *meter)
{
	unsigned int signal;

	clock->dev = dev;
	clock->meter = meter;
	for (signal = 0; signal < AUO_NUM_SIGNALS; signal++)
		auo_clock_assume(clock, signal, false, AUO_LONG_AGO);
}

/* Record an edge that we saw. Nothing happens if the signal is at that level already. */
void auo_clock_mark_at(struct auo_clock *clock, enum auo_signal signal, bool high, ktime_t at)
{
	struct auo_edge edge = { high, at };

	if (auo_clock_is_high(clock, signal) == high)
		return;

	auo_trace_edge(clock->dev, signal, edge);
	auo_meter_edge(clock->meter, clock->edges, signal, edge);
	clock->edges[signal] = edge;
}

void auo_clock_mark(struct auo_clock *clock, enum auo_signal signal, bool high)
{
	auo_clock_mark_at(clock, signal, high, ktime_get_boottime());
}

/* Record a level whose edge we did not see. It counts for deadlines, but is not measured. */
void auo_clock_assume(struct auo_clock *clock, enum auo_signal signal, bool high, ktime_t at)
{
	clock->edges[signal] = (struct auo_edge){ high, at };
}

ktime_t auo_clock_deadline(const struct auo_clock *clock, enum auo_signal signal, u32 delay_us)
{
	return ktime_add_us(clock->edges[signal].at, delay_us);
}

/* Return once @signal has kept its present level for @delay_us. */
void auo_clock_wait(const struct auo_clock *clock, enum auo_signal signal, u32 delay_us)
{
	auo_sleep_until(auo_clock_deadline(clock, signal, delay_us));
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
