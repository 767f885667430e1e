/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_TIMING_H
#define PANEL_AUO_TIMING_H

#include <linux/ktime.h>

#include "profile.h"

/* A time so early that every delay counted from it has run out, even just after boot. */
#define AUO_LONG_AGO	(-60 * (s64)NSEC_PER_SEC)

enum auo_signal {
	AUO_VDD,
	AUO_HPD,
	AUO_VIDEO,
	AUO_LED_SUPPLY,
	AUO_PWM,
	AUO_BACKLIGHT_ENABLE,
	/* Not a wire: it is high while the backlight shines. */
	AUO_BACKLIGHT,
	AUO_TOUCH_SUPPLY,
	AUO_TOUCH_ENABLE,
	AUO_NUM_SIGNALS
};

/**
 * struct auo_measure - what software has seen of one T parameter
 * @running: Its first edge has passed and its second has not.
 * @seen: It has been measured at least once.
 * @missed: It has been outside its limit at least once.
 * @last_us: The latest value.
 * @worst_us: The longest if the limit is a maximum, else the shortest.
 */
struct auo_measure {
	bool running;
	bool seen;
	bool missed;
	s64 last_us;
	s64 worst_us;
};

/**
 * struct auo_timing - when each signal last changed, and how the sequence measured up
 * @dev: For the log and the tracepoint.
 * @profile: The limits to judge by.
 * @visible: A bit for each signal whose edges we see. Only those are measured.
 * @high: Each signal's level.
 * @since: When it took that level, on the boot-time clock.
 * @measures: By T number.
 */
struct auo_timing {
	struct device *dev;
	const struct auo_profile *profile;
	unsigned long visible;
	bool high[AUO_NUM_SIGNALS];
	ktime_t since[AUO_NUM_SIGNALS];
	struct auo_measure measures[AUO_T_SLOTS];
};

void auo_timing_init(struct auo_timing *timing, struct device *dev);
void auo_timing_edge(struct auo_timing *timing, enum auo_signal signal, bool high);
void auo_timing_edge_at(struct auo_timing *timing, enum auo_signal signal, bool high, ktime_t at);
void auo_timing_assume(struct auo_timing *timing, enum auo_signal signal, bool high, ktime_t at);
void auo_timing_wait(const struct auo_timing *timing, enum auo_signal signal, u32 delay_us);
struct auo_measure *auo_timing_measure(struct auo_timing *timing, enum auo_delay delay);
bool auo_timing_can_measure(const struct auo_timing *timing, unsigned int t);

s64 auo_us_until(ktime_t deadline);
void auo_sleep_until(ktime_t deadline);

#endif
