// SPDX-License-Identifier: GPL-2.0-only
/* Rails and lines: switching them, and knowing when they really switched. */

#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/timekeeping.h>

#include "panel-auo.h"
#include "panel-auo-compat.h"

/* Request an optional output at whatever level the boot loader left it. */
int auo_line_get(struct auo_panel *auo, const char *name, struct gpio_desc **line, bool *high)
{
	int ret;

	*high = false;
	*line = devm_gpiod_get_optional(auo->dev, name, GPIOD_ASIS);
	if (IS_ERR(*line))
		return dev_err_probe(auo->dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);
	if (!*line)
		return 0;

	ret = gpiod_get_value_cansleep(*line);
	if (ret >= 0) {
		*high = ret;
		ret = gpiod_direction_output(*line, *high);
	}

	return ret ? dev_err_probe(auo->dev, ret, "cannot take over %s-gpios\n", name) : 0;
}

int auo_line_set(struct auo_panel *auo, struct gpio_desc *line, const char *what, bool high)
{
	int tries = high ? 1 : AUO_OFF_TRIES;
	int ret;

	do {
		ret = auo_gpiod_set(line, high);
		if (ret)
			dev_err(auo->dev, "cannot %s the %s enable line: %pe\n",
				high ? "raise" : "lower", what, ERR_PTR(ret));
	} while (ret && --tries);

	return ret;
}

static void rail_stamp(struct auo_rail *rail, bool on, u32 ago_us)
{
	atomic64_set(on ? &rail->rose_at : &rail->fell_at,
		     ktime_sub_us(ktime_get_boottime(), ago_us));
}

/* The regulator core sleeps through a declared ramp before it tells us. */
static void regulator_switched(struct auo_rail *rail, bool on)
{
	rail_stamp(rail, on, on ? rail->ramp_us : 0);
	/* Pairs with auo_rail_observe(), which must find the stamp in place. */
	smp_store_release(&rail->regulator_on, on);
}

static int rail_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct auo_rail *rail = container_of(notifier, struct auo_rail, notifier);

	if (event & (REGULATOR_EVENT_ENABLE | REGULATOR_EVENT_DISABLE))
		regulator_switched(rail, event & REGULATOR_EVENT_ENABLE);

	return NOTIFY_OK;
}

static u32 declared_ramp_us(struct device *dev, const char *property)
{
	struct device_node *np = of_parse_phandle(dev->of_node, property, 0);
	u32 us = 0;

	if (of_property_read_u32(np, "regulator-enable-ramp-delay", &us))
		of_property_read_u32(np, "startup-delay-us", &us);
	of_node_put(np);

	return us;
}

static int rail_get_regulator(struct auo_panel *auo, struct auo_rail *rail)
{
	struct regulator *regulator;
	char property[24];
	int ret;

	/* A panel always has a VDD; the core stands in if the board omits it. */
	if (rail->signal == AUO_VDD)
		regulator = devm_regulator_get(auo->dev, rail->name);
	else
		regulator = devm_regulator_get_optional(auo->dev, rail->name);
	if (regulator == ERR_PTR(-ENODEV) && rail->signal != AUO_VDD)
		return 0;
	if (IS_ERR(regulator))
		return PTR_ERR(regulator);
	rail->regulator = regulator;

	/* Behind a gate, the regulator's ramp is not the one that the panel sees. */
	snprintf(property, sizeof(property), "%s-supply", rail->name);
	if (!rail->gate)
		rail->ramp_us = declared_ramp_us(auo->dev, property);

	ret = regulator_is_enabled(regulator);
	if (ret < 0)
		return ret;
	rail->regulator_on = ret;

	rail->notifier.notifier_call = rail_event;
	return devm_regulator_register_notifier(regulator, &rail->notifier);
}

/* Nobody can tell us when a rail last switched, so assume that it just did. */
int auo_rail_get(struct auo_panel *auo, struct auo_rail *rail, const char *name,
		 enum auo_signal signal, const char *gate_name)
{
	ktime_t now;
	bool up;
	int ret;

	rail->name = name;
	rail->signal = signal;

	if (gate_name) {
		ret = auo_line_get(auo, gate_name, &rail->gate, &rail->gate_open);
		if (ret)
			return ret;
	}
	if (!rail->gate)
		rail->gate_open = true;

	ret = rail_get_regulator(auo, rail);
	if (ret)
		return dev_err_probe(auo->dev, ret, "cannot get %s-supply\n", name);

	up = rail->regulator_on && rail->gate_open;
	now = ktime_get_boottime();
	atomic64_set(&rail->rose_at, up ? now : AUO_LONG_AGO);
	atomic64_set(&rail->fell_at, up ? AUO_LONG_AGO : now);
	auo_edge_inherit(auo, signal, up, now);

	return 0;
}

/* Report what the board gets wrong. Only too high a voltage is an error. */
int auo_rail_check(struct auo_panel *auo, struct auo_rail *rail, const struct auo_range *mv,
		   unsigned int rise_t)
{
	const struct auo_limit *rise = &auo->model.t[rise_t];
	int uv;

	if (!rail->regulator)
		return 0;

	if (rise_t && rail->ramp_us &&
	    (rail->ramp_us < rise->min_us || rail->ramp_us > rise->max_us))
		dev_warn(auo->dev, "%s-supply declares a ramp of %u us, outside T%u (%u-%u us)\n",
			 rail->name, rail->ramp_us, rise_t, rise->min_us, rise->max_us);

	uv = regulator_get_voltage(rail->regulator);
	if (uv <= 0 || !mv->max)
		return 0;
	if (uv > mv->max * 1000) {
		dev_err(auo->dev, "%s-supply is %d mV, over %s's maximum of %u\n",
			rail->name, uv / 1000, auo->model.name, mv->max);
		return -ERANGE;
	}
	if (uv < mv->min * 1000)
		dev_warn(auo->dev, "%s-supply is %d mV, under %s's minimum of %u\n",
			 rail->name, uv / 1000, auo->model.name, mv->min);

	return 0;
}

/* Take charge of a rail found on. @settled says that it has been on for long. */
int auo_rail_adopt(struct auo_panel *auo, struct auo_rail *rail, bool settled)
{
	if (!auo_is_high(auo, rail->signal))
		return 0;

	if (settled) {
		atomic64_set(&rail->rose_at, AUO_LONG_AGO);
		auo_edge_inherit(auo, rail->signal, true, AUO_LONG_AGO);
	}

	return auo_rail_on(auo, rail);
}

/* Bring the rail's edges up to date with what we and others have done to it. */
void auo_rail_observe(struct auo_panel *auo, struct auo_rail *rail)
{
	/* Pairs with regulator_switched(). */
	bool up = smp_load_acquire(&rail->regulator_on) && rail->gate_open;
	ktime_t fell_at = atomic64_read(&rail->fell_at);

	if (!up || ktime_after(fell_at, auo->edges[rail->signal].at)) {
		auo_edge_at(auo, rail->signal, false, fell_at);
		/* It may have risen and fallen again since we saw it fall. */
		auo_edge_inherit(auo, rail->signal, false, fell_at);
	}
	if (up)
		auo_edge_at(auo, rail->signal, true, atomic64_read(&rail->rose_at));
}

/* Return once the rail may be switched on. One that never fell costs nothing. */
void auo_rail_wait_off(struct auo_panel *auo, struct auo_rail *rail, u32 off_us)
{
	ktime_t deadline;

	for (;;) {
		auo_rail_observe(auo, rail);
		deadline = auo_deadline(auo, rail->signal, off_us);
		if (auo_is_high(auo, rail->signal) || auo_us_until(deadline) <= 0)
			return;
		auo_sleep_until(deadline);
	}
}

static int rail_hold(struct auo_panel *auo, struct auo_rail *rail)
{
	int ret = regulator_enable(rail->regulator);

	if (ret) {
		dev_err(auo->dev, "cannot enable %s-supply: %pe\n", rail->name, ERR_PTR(ret));
		/* It may have pulsed before it gave up. */
		if (!READ_ONCE(rail->regulator_on))
			rail_stamp(rail, false, 0);
		return ret;
	}

	/* A regulator with no switch of its own reports going off, but not on. */
	if (!READ_ONCE(rail->regulator_on)) {
		rail_stamp(rail, true, 0);
		WRITE_ONCE(rail->regulator_on, true);
	}
	rail->held = true;

	return 0;
}

static int rail_set_gate(struct auo_panel *auo, struct auo_rail *rail, bool open)
{
	int ret;

	if (!rail->gate || rail->gate_open == open)
		return 0;

	ret = auo_line_set(auo, rail->gate, rail->name, open);
	if (ret)
		return ret;

	rail->gate_open = open;
	rail_stamp(rail, open, 0);

	return 0;
}

int auo_rail_on(struct auo_panel *auo, struct auo_rail *rail)
{
	int ret = rail->held ? 0 : rail_hold(auo, rail);

	if (!ret)
		ret = rail_set_gate(auo, rail, true);
	if (ret)
		auo_rail_off(auo, rail);
	else
		auo_rail_observe(auo, rail);

	return ret;
}

/* If the regulator will not go off we keep our count, so the next cycle balances. */
void auo_rail_off(struct auo_panel *auo, struct auo_rail *rail)
{
	int tries, ret;

	rail_set_gate(auo, rail, false);

	for (tries = 0; rail->held && tries < AUO_OFF_TRIES; tries++) {
		ret = regulator_disable(rail->regulator);
		if (ret)
			dev_err(auo->dev, "cannot disable %s-supply: %pe\n", rail->name,
				ERR_PTR(ret));
		rail->held = ret;
	}

	auo_rail_observe(auo, rail);
}
