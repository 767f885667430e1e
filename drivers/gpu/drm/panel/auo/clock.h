/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_CLOCK_H
#define PANEL_AUO_CLOCK_H

#include "meter.h"

/* A time so early that every delay counted from it has run out, even just after boot. */
#define AUO_LONG_AGO	(-60 * (s64)NSEC_PER_SEC)

/**
 * struct auo_clock - when each signal last changed
 * @dev: For the tracepoint.
 * @meter: Is told of every edge.
 * @edges: By signal.
 */
struct auo_clock {
	struct device *dev;
	struct auo_meter *meter;
	struct auo_edge edges[AUO_NUM_SIGNALS];
};

static inline bool auo_clock_is_high(const struct auo_clock *clock, enum auo_signal signal)
{
	return clock->edges[signal].high;
}

void auo_clock_init(struct auo_clock *clock, struct device *dev, struct auo_meter *meter);
void auo_clock_mark(struct auo_clock *clock, enum auo_signal signal, bool high);
void auo_clock_mark_at(struct auo_clock *clock, enum auo_signal signal, bool high, ktime_t at);
void auo_clock_assume(struct auo_clock *clock, enum auo_signal signal, bool high, ktime_t at);
ktime_t auo_clock_deadline(const struct auo_clock *clock, enum auo_signal signal, u32 delay_us);
void auo_clock_wait(const struct auo_clock *clock, enum auo_signal signal, u32 delay_us);

s64 auo_us_until(ktime_t deadline);
void auo_sleep_until(ktime_t deadline);

#endif
