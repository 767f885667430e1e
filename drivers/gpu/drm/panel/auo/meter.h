/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_METER_H
#define PANEL_AUO_METER_H

#include "profile.h"
#include "signal.h"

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
 * struct auo_meter - the sequence as it ran, against what the panel requires
 * @dev: For the log.
 * @profile: The limits to judge by.
 * @measures: By T number.
 */
struct auo_meter {
	struct device *dev;
	const struct auo_profile *profile;
	struct auo_measure measures[AUO_T_SLOTS];
};

void auo_meter_edge(struct auo_meter *meter, const struct auo_edge *earlier,
		    enum auo_signal signal, struct auo_edge edge);
void auo_meter_abandon(struct auo_meter *meter, enum auo_delay delay);
void auo_meter_miss(struct auo_meter *meter, enum auo_delay delay);
bool auo_meter_covers(const struct auo_meter *meter, unsigned int t, unsigned long visible);

#endif
