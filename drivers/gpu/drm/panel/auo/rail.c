// SPDX-License-Identifier: GPL-2.0-only
/* Switching one rail, and knowing when its voltage really changed. */

#include <linux/device.h>
#include <linux/regulator/consumer.h>
#include <linux/timekeeping.h>

#include "rail.h"

static void stamp(struct auo_rail *rail, bool on, u32 ago_us)
{
	atomic64_set(on ? &rail->rose_at : &rail->fell_at,
		     ktime_sub_us(ktime_get_boottime(), ago_us));
}

static void supply_switched(struct auo_rail *rail, bool on, u32 ago_us)
{
	stamp(rail, on, ago_us);
	WRITE_ONCE(rail->off_since_probe, false);
	/* Pairs with observe(), which must find the timestamp in place. */
	smp_store_release(&rail->supply_on, on);
}

static int supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct auo_rail *rail = container_of(notifier, struct auo_rail, notifier);

	/* The regulator core sleeps through a declared ramp before it tells us. */
	if (event & REGULATOR_EVENT_ENABLE)
		supply_switched(rail, true, rail->gate.gpio ? 0 : rail->supply.core_ramp_us);
	else if (event & REGULATOR_EVENT_DISABLE)
		supply_switched(rail, false, 0);

	return NOTIFY_OK;
}

static int watch_supply(struct auo_rail *rail)
{
	int ret;

	if (!rail->supply.switcher) {
		rail->supply_on = auo_rail_exists(rail);
		return 0;
	}

	ret = regulator_is_enabled(rail->supply.switcher);
	if (ret < 0)
		return ret;
	rail->supply_on = ret;
	rail->off_since_probe = !ret;

	rail->notifier.notifier_call = supply_event;

	return devm_regulator_register_notifier(rail->supply.switcher, &rail->notifier);
}

static bool gate_is_open(const struct auo_rail *rail)
{
	return !rail->gate.gpio || rail->gate.level == AUO_LEVEL_HIGH;
}

/**
 * auo_rail_get() - get a rail's regulator and gate, without switching either
 * @rail: The rail, zeroed.
 * @dev: The panel's device.
 * @clock: The panel's clock.
 * @signal: Which rail it is. Every panel has a VDD, and the others are optional.
 * @name: The regulator's property, less "-supply".
 * @gate_name: The gate's property, less "-gpios"; NULL if it cannot have one.
 *
 * Return: 0, or an error that has been logged.
 */
int auo_rail_get(struct auo_rail *rail, struct device *dev, struct auo_clock *clock,
		 enum auo_signal signal, const char *name, const char *gate_name)
{
	ktime_t now;
	bool up;
	int ret;

	rail->dev = dev;
	rail->clock = clock;
	rail->signal = signal;
	rail->name = name;

	if (gate_name) {
		ret = auo_line_get(&rail->gate, dev, gate_name, name);
		if (ret)
			return ret;
	}

	ret = auo_supply_get(&rail->supply, dev, name, signal != AUO_VDD) ?: watch_supply(rail);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get %s-supply\n", name);
	if (!auo_rail_exists(rail))
		return 0;

	/* Nobody can tell us when the rail last switched, so assume that it just did. */
	up = rail->supply_on && gate_is_open(rail);
	now = ktime_get_boottime();
	atomic64_set(&rail->rose_at, up ? now : AUO_LONG_AGO);
	atomic64_set(&rail->fell_at, up ? AUO_LONG_AGO : now);
	auo_clock_assume(clock, signal, up, now);

	return 0;
}

/* Return: the declared rise time, or 0. Behind a gate, the regulator's is not the panel's. */
u32 auo_rail_ramp_us(const struct auo_rail *rail)
{
	return rail->gate.gpio ? 0 : rail->supply.ramp_us;
}

/**
 * auo_rail_check() - log where the board's supply does not suit a model
 * @rail: The rail.
 * @model: The model.
 * @mv: Its operating range for this rail; all 0 if it gives none.
 * @harmful_above_mv: The most that it is known to survive.
 * @rise_t: The T number of this rail's rise time, or 0.
 *
 * Return: -ERANGE if the voltage would harm the panel, else 0.
 */
int auo_rail_check(const struct auo_rail *rail, const struct auo_model *model,
		   const struct auo_range *mv, u32 harmful_above_mv, unsigned int rise_t)
{
	const struct auo_limit *rise = &model->t[rise_t];
	u32 ramp_us = auo_rail_ramp_us(rail);
	int uv;

	if (!auo_rail_exists(rail))
		return 0;

	if (rise_t && ramp_us && (ramp_us < rise->min_us || ramp_us > rise->max_us))
		dev_warn(rail->dev, "%s-supply declares a ramp of %u us, outside T%u (%u-%u us)\n",
			 rail->name, ramp_us, rise_t, rise->min_us, rise->max_us);

	uv = regulator_get_voltage(rail->supply.regulator);
	if (uv <= 0 || !mv->max)
		return 0;

	if (uv > harmful_above_mv * 1000) {
		dev_err(rail->dev, "%s-supply is %d mV, over %s's maximum of %u\n",
			rail->name, uv / 1000, model->name, harmful_above_mv);
		return -ERANGE;
	}
	if (uv > mv->max * 1000)
		dev_warn(rail->dev, "%s-supply is %d mV, over the %u that %s probably needs\n",
			 rail->name, uv / 1000, mv->max, model->name);
	else if (uv < mv->min * 1000)
		dev_warn(rail->dev, "%s-supply is %d mV, under %s's minimum of %u\n",
			 rail->name, uv / 1000, model->name, mv->min);

	return 0;
}

/* Behind a gate that cannot be read, the clock says "down" although the rail may be up. */
bool auo_rail_may_be_up(const struct auo_rail *rail)
{
	return READ_ONCE(rail->supply_on) &&
	       (gate_is_open(rail) || rail->gate.level == AUO_LEVEL_UNKNOWN);
}

/* Bring the clock up to date with what we and other consumers have done to the rail. */
static void observe(struct auo_rail *rail)
{
	/* Pairs with supply_switched(). */
	bool up = smp_load_acquire(&rail->supply_on) && gate_is_open(rail);
	ktime_t fell_at = atomic64_read(&rail->fell_at);

	if (!up || ktime_after(fell_at, rail->clock->edges[rail->signal].at)) {
		auo_clock_mark_at(rail->clock, rail->signal, false, fell_at);
		/* It may have risen and fallen again since we last saw it fall. */
		auo_clock_assume(rail->clock, rail->signal, false, fell_at);
	}
	if (up)
		auo_clock_mark_at(rail->clock, rail->signal, true, atomic64_read(&rail->rose_at));
}

static int hold(struct auo_rail *rail)
{
	int ret;

	if (rail->held)
		return 0;

	/* Sleep out "off-on-delay-us" here, because the core's own sleep may overshoot. */
	if (!READ_ONCE(rail->supply_on) && !READ_ONCE(rail->off_since_probe))
		auo_sleep_until(ktime_add_us(atomic64_read(&rail->fell_at),
					     rail->supply.core_off_us));

	ret = regulator_enable(rail->supply.regulator);
	if (ret) {
		dev_err(rail->dev, "cannot enable %s-supply: %pe\n", rail->name, ERR_PTR(ret));
		/* The voltage may have risen for a moment before the error. */
		if (!READ_ONCE(rail->supply_on))
			supply_switched(rail, false, 0);
		return ret;
	}

	/* The core sends no event if the regulator's driver said that it was on already. */
	if (!READ_ONCE(rail->supply_on))
		supply_switched(rail, true, 0);
	rail->held = true;

	return 0;
}

/* Keep a rail that was found up from falling. @settled says that it has been up for long. */
int auo_rail_adopt(struct auo_rail *rail, bool settled)
{
	if (!auo_rail_may_be_up(rail))
		return 0;

	if (settled && gate_is_open(rail)) {
		atomic64_set(&rail->rose_at, AUO_LONG_AGO);
		auo_clock_assume(rail->clock, rail->signal, true, AUO_LONG_AGO);
	}

	return hold(rail);
}

/* Another kernel has been switching the rail, so assume that it has only just fallen. */
void auo_rail_forget(struct auo_rail *rail)
{
	if (auo_rail_may_be_up(rail))
		return;

	WRITE_ONCE(rail->off_since_probe, false);
	stamp(rail, false, 0);
}

/*
 * The regulator core counts "off-on-delay-us" from the regulator's registration,
 * which is the latest that a regulator found off can have fallen. It takes that
 * timestamp on the monotonic clock but compares it with the boot-time clock, so
 * its count is only right if the system has never been suspended.
 */
bool auo_rail_core_keeps_off(const struct auo_rail *rail, u32 off_us)
{
	return READ_ONCE(rail->off_since_probe) && rail->supply.core_off_us >= off_us &&
	       !ktime_mono_to_any(0, TK_OFFS_BOOT);
}

/* Return once the rail has been down for @off_us, or at once if it is up. */
void auo_rail_wait_off(struct auo_rail *rail, u32 off_us)
{
	ktime_t deadline;

	/* Another consumer may switch it while we sleep. */
	for (;;) {
		observe(rail);
		deadline = auo_clock_deadline(rail->clock, rail->signal, off_us);
		if (auo_clock_is_high(rail->clock, rail->signal) || auo_us_until(deadline) <= 0)
			return;
		auo_sleep_until(deadline);
	}
}

static int set_gate(struct auo_rail *rail, bool open)
{
	enum auo_level before = rail->gate.level;
	int ret = auo_line_set(&rail->gate, open);

	if (rail->gate.level != before)
		stamp(rail, open, 0);

	return ret;
}

int auo_rail_on(struct auo_rail *rail)
{
	int ret;

	if (!auo_rail_exists(rail))
		return 0;

	ret = hold(rail) ?: set_gate(rail, true);
	if (ret)
		auo_rail_off(rail);
	else
		observe(rail);

	return ret;
}

/* If the regulator will not go off, we keep our count so that the next cycle balances it. */
void auo_rail_off(struct auo_rail *rail)
{
	int tries, ret;

	if (!auo_rail_exists(rail))
		return;

	set_gate(rail, false);

	for (tries = 0; rail->held && tries < AUO_OFF_TRIES; tries++) {
		ret = regulator_disable(rail->supply.regulator);
		if (ret)
			dev_err(rail->dev, "cannot disable %s-supply: %pe\n", rail->name,
				ERR_PTR(ret));
		rail->held = ret;
	}

	observe(rail);
}
