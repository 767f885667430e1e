/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_RAIL_H
#define PANEL_AUO_RAIL_H

#include <linux/atomic.h>
#include <linux/notifier.h>

#include "clock.h"
#include "line.h"
#include "supply.h"

/**
 * struct auo_rail - one voltage at the panel's connector, which other devices may share
 * @dev: For the log.
 * @clock: Where its edges are recorded.
 * @signal: Which signal it is there.
 * @name: The property's name, less "-supply".
 * @supply: Its regulator.
 * @gate: A line that must also be high for the voltage to reach the panel.
 * @notifier: Tells when the regulator really switches, whoever asked for it.
 *	It runs without the panel's lock, and writes the next four fields.
 * @rose_at: When the rail was last switched on.
 * @fell_at: When it was last switched off.
 * @supply_on: The regulator is on.
 * @off_since_probe: The regulator was found off and has stayed off, so @fell_at is a guess.
 * @held: We own one enable count of the regulator.
 */
struct auo_rail {
	struct device *dev;
	struct auo_clock *clock;
	enum auo_signal signal;
	const char *name;
	struct auo_supply supply;
	struct auo_line gate;

	struct notifier_block notifier;
	atomic64_t rose_at;
	atomic64_t fell_at;
	bool supply_on;
	bool off_since_probe;

	bool held;
};

static inline bool auo_rail_exists(const struct auo_rail *rail)
{
	return rail->supply.regulator;
}

int auo_rail_get(struct auo_rail *rail, struct device *dev, struct auo_clock *clock,
		 enum auo_signal signal, const char *name, const char *gate_name);
u32 auo_rail_ramp_us(const struct auo_rail *rail);
int auo_rail_check(const struct auo_rail *rail, const struct auo_model *model,
		   const struct auo_range *mv, u32 harmful_above_mv, unsigned int rise_t);
bool auo_rail_may_be_up(const struct auo_rail *rail);
int auo_rail_adopt(struct auo_rail *rail, bool settled);
void auo_rail_forget(struct auo_rail *rail);
bool auo_rail_core_keeps_off(const struct auo_rail *rail, u32 off_us);
void auo_rail_wait_off(struct auo_rail *rail, u32 off_us);
int auo_rail_on(struct auo_rail *rail);
void auo_rail_off(struct auo_rail *rail);

#endif
