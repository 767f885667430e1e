// SPDX-License-Identifier: GPL-2.0-only
/* Switching one GPIO or one supply, and knowing when its voltage really changed. */

#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "regulator.h"

/* This only ends a loop of phandles in a broken tree. */
#define MAX_CHAIN	8

/* Take the line over at whatever level the boot loader left it. */
int auo_gpio_get(struct auo_gpio *gpio, struct device *dev, const char *name)
{
	struct gpio_desc *desc = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	int value, ret;

	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc), "cannot get %s-gpios\n", name);

	*gpio = (struct auo_gpio){ .dev = dev, .name = name, .desc = desc };
	if (!desc)
		return 0;

	/* An output-only GPIO cannot be read. Driving it now might put out a picture. */
	value = gpiod_get_value_cansleep(desc);
	if (value < 0) {
		gpio->level = AUO_LEVEL_UNKNOWN;
		return 0;
	}

	gpio->level = value ? AUO_LEVEL_HIGH : AUO_LEVEL_LOW;
	ret = gpiod_direction_output(desc, value);

	return ret ? dev_err_probe(dev, ret, "cannot take over %s-gpios\n", name) : 0;
}

/* Does nothing if there is no line, or if it is at that level already. */
int auo_gpio_set(struct auo_gpio *gpio, bool high)
{
	enum auo_level level = high ? AUO_LEVEL_HIGH : AUO_LEVEL_LOW;
	int tries = high ? 1 : AUO_OFF_TRIES;
	int ret;

	if (!gpio->desc || gpio->level == level)
		return 0;

	do {
		ret = 0;
		if (gpio->level == AUO_LEVEL_UNKNOWN)
			ret = gpiod_direction_output(gpio->desc, high);
		ret = ret ?: auo_gpiod_set(gpio->desc, high);
		if (ret)
			dev_err(gpio->dev, "cannot %s %s-gpios: %pe\n", high ? "raise" : "lower",
				gpio->name, ERR_PTR(ret));
	} while (ret && --tries);

	if (!ret)
		gpio->level = level;

	return ret;
}

static bool has_property(const struct device_node *np, const char *name)
{
	return of_find_property(np, name, NULL);
}

static bool lacks_a_switch(const struct device_node *np)
{
	if (of_device_is_compatible(np, "regulator-fixed"))
		return !has_property(np, "gpio") && !has_property(np, "gpios");
	if (of_device_is_compatible(np, "regulator-gpio"))
		return !has_property(np, "enable-gpio") && !has_property(np, "enable-gpios");

	return false;
}

static u32 declared_ramp_us(const struct device_node *np)
{
	u32 us = 0;

	if (of_property_read_u32(np, "regulator-enable-ramp-delay", &us))
		of_property_read_u32(np, "startup-delay-us", &us);

	return us;
}

static void put_regulator(void *regulator)
{
	regulator_put(regulator);
}

/* Make the input of the regulator at @np the switcher. We only ever watch it. */
static int watch_parent(struct auo_supply *supply, struct device_node *np)
{
	struct platform_device *child = of_find_device_by_node(np);
	struct regulator *parent;

	if (!child)
		return 0;

	parent = regulator_get(&child->dev, "vin");
	put_device(&child->dev);
	if (IS_ERR(parent))
		return PTR_ERR(parent);
	supply->switcher = parent;

	return devm_add_action_or_reset(supply->timing->dev, put_regulator, parent);
}

/*
 * A regulator with no switch of its own always reads as enabled, and only its
 * parent knows when the voltage changes. The consumer API shows neither that
 * nor any delay, so this is the one place that reads regulators' own nodes.
 */
static int find_switcher(struct auo_supply *supply)
{
	struct device_node *np, *parent;
	int depth, ret = 0;
	char property[24];

	snprintf(property, sizeof(property), "%s-supply", supply->name);
	np = of_parse_phandle(supply->timing->dev->of_node, property, 0);
	supply->switcher = supply->regulator;

	for (depth = 0; np && lacks_a_switch(np) && depth < MAX_CHAIN && !ret; depth++) {
		supply->ramp_us += declared_ramp_us(np);
		parent = of_parse_phandle(np, "vin-supply", 0);
		if (parent)
			ret = watch_parent(supply, np);
		else
			supply->switcher = NULL;
		of_node_put(np);
		np = parent;
	}

	supply->core_ramp_us = declared_ramp_us(np);
	supply->ramp_us += supply->core_ramp_us;

	/* Behind a gate, the regulator's ramp is not the panel's. */
	if (supply->gate.desc) {
		supply->ramp_us = 0;
		supply->core_ramp_us = 0;
	}

	/* Other regulator drivers ignore this property. */
	if (np && of_device_is_compatible(np, "regulator-fixed"))
		of_property_read_u32(np, "off-on-delay-us", &supply->core_off_us);
	of_node_put(np);

	return ret;
}

static bool gate_is_open(const struct auo_supply *supply)
{
	return !supply->gate.desc || READ_ONCE(supply->gate.level) == AUO_LEVEL_HIGH;
}

/* Behind a gate that cannot be read, the timestamps say "down" although the supply may be up. */
bool auo_supply_may_be_up(const struct auo_supply *supply)
{
	return READ_ONCE(supply->switcher_on) &&
	       (!supply->gate.desc || READ_ONCE(supply->gate.level) != AUO_LEVEL_LOW);
}

static void stamp(struct auo_supply *supply, bool on, u32 ago_us)
{
	atomic64_set(on ? &supply->rose_at : &supply->fell_at,
		     ktime_sub_us(ktime_get_boottime(), ago_us));
}

static void switched(struct auo_supply *supply, bool on, u32 ago_us)
{
	stamp(supply, on, ago_us);
	WRITE_ONCE(supply->off_since_probe, false);
	/* Pairs with observe(), which must find the timestamp in place. */
	smp_store_release(&supply->switcher_on, on);

	/* Tegra switches VDD on by itself, and reads the DPCD before it prepares the panel. */
	auo_aux_set_powered(supply->aux, auo_supply_may_be_up(supply));
}

static int switcher_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct auo_supply *supply = container_of(notifier, struct auo_supply, notifier);

	/* The regulator core sleeps through a declared ramp before it tells us. */
	if (event & REGULATOR_EVENT_ENABLE)
		switched(supply, true, supply->core_ramp_us);
	else if (event & REGULATOR_EVENT_DISABLE)
		switched(supply, false, 0);

	return NOTIFY_OK;
}

static int watch_switcher(struct auo_supply *supply)
{
	int ret = supply->switcher ? regulator_is_enabled(supply->switcher) : 1;

	if (ret < 0)
		return ret;
	supply->switcher_on = ret;
	supply->off_since_probe = !ret;
	if (!supply->switcher)
		return 0;

	supply->notifier.notifier_call = switcher_event;

	return devm_regulator_register_notifier(supply->switcher, &supply->notifier);
}

/**
 * auo_supply_get() - get a supply's regulator, without switching it
 * @supply: Zeroed, but for its gate and AUX channel if it has those.
 * @timing: The panel's.
 * @signal: Which supply it is. All but VDD are optional. If the board omits VDD,
 *	the regulator core gives one that is always on.
 * @name: Its property, less "-supply".
 *
 * Return: 0, or an error that has been logged.
 */
int auo_supply_get(struct auo_supply *supply, struct auo_timing *timing, enum auo_signal signal,
		   const char *name)
{
	struct device *dev = timing->dev;
	struct regulator *regulator;
	ktime_t now;
	bool up;
	int ret;

	supply->timing = timing;
	supply->signal = signal;
	supply->name = name;

	regulator = signal == AUO_VDD ? devm_regulator_get(dev, name) :
					devm_regulator_get_optional(dev, name);
	if (signal != AUO_VDD && regulator == ERR_PTR(-ENODEV))
		return 0;

	supply->regulator = regulator;
	ret = PTR_ERR_OR_ZERO(regulator) ?: find_switcher(supply) ?: watch_switcher(supply);
	if (ret) {
		supply->regulator = NULL;
		return dev_err_probe(dev, ret, "cannot get %s-supply\n", name);
	}

	/* Nobody can tell us when it last switched, so assume that it just did. */
	up = supply->switcher_on && gate_is_open(supply);
	now = ktime_get_boottime();
	atomic64_set(&supply->rose_at, up ? now : AUO_LONG_AGO);
	atomic64_set(&supply->fell_at, up ? AUO_LONG_AGO : now);
	auo_timing_assume(timing, signal, up, now);
	timing->visible |= BIT(signal);

	return 0;
}

/**
 * auo_supply_check() - log where the board's supply does not suit a model
 * @supply: The supply.
 * @model: The model.
 * @mv: Its operating range for this supply; all 0 if it gives none.
 * @harmful_above_mv: The most that it is known to survive.
 * @rise_t: The T number of this supply's rise time, or 0.
 *
 * Return: -ERANGE if the voltage would do harm, else 0.
 */
int auo_supply_check(const struct auo_supply *supply, const struct auo_model *model,
		     const struct auo_range *mv, u32 harmful_above_mv, unsigned int rise_t)
{
	const struct auo_limit *rise = &model->t[rise_t];
	u32 ramp_us = supply->ramp_us;
	struct device *dev;
	int uv;

	if (!supply->regulator)
		return 0;
	dev = supply->timing->dev;

	if (rise_t && ramp_us && (ramp_us < rise->min_us || ramp_us > rise->max_us))
		dev_warn(dev, "%s-supply declares a ramp of %u us, outside T%u (%u-%u us)\n",
			 supply->name, ramp_us, rise_t, rise->min_us, rise->max_us);

	uv = regulator_get_voltage(supply->regulator);
	if (uv <= 0 || !mv->max)
		return 0;

	if (uv > harmful_above_mv * 1000) {
		dev_err(dev, "%s-supply is %d mV, over %s's maximum of %u\n",
			supply->name, uv / 1000, model->name, harmful_above_mv);
		return -ERANGE;
	}
	if (uv > mv->max * 1000)
		dev_warn(dev, "%s-supply is %d mV, over the %u that %s probably needs\n",
			 supply->name, uv / 1000, mv->max, model->name);
	else if (uv < mv->min * 1000)
		dev_warn(dev, "%s-supply is %d mV, under %s's minimum of %u\n",
			 supply->name, uv / 1000, model->name, mv->min);

	return 0;
}

/* Bring the timestamps up to date with what we and other consumers have done to the supply. */
static void observe(struct auo_supply *supply)
{
	/* Pairs with switched(). */
	bool up = smp_load_acquire(&supply->switcher_on) && gate_is_open(supply);
	ktime_t fell_at = atomic64_read(&supply->fell_at);
	struct auo_timing *timing = supply->timing;

	if (!up || ktime_after(fell_at, timing->since[supply->signal])) {
		auo_timing_edge_at(timing, supply->signal, false, fell_at);
		/* It may have risen and fallen again since we last saw it fall. */
		auo_timing_assume(timing, supply->signal, false, fell_at);
	}
	if (up)
		auo_timing_edge_at(timing, supply->signal, true, atomic64_read(&supply->rose_at));

	auo_aux_set_powered(supply->aux, auo_supply_may_be_up(supply));
}

static int hold(struct auo_supply *supply)
{
	int ret;

	if (supply->held)
		return 0;

	/* Sleep out "off-on-delay-us" here, because the core's own sleep may overshoot. */
	if (!READ_ONCE(supply->switcher_on) && !READ_ONCE(supply->off_since_probe))
		auo_sleep_until(ktime_add_us(atomic64_read(&supply->fell_at), supply->core_off_us));

	ret = regulator_enable(supply->regulator);
	if (ret)
		dev_err(supply->timing->dev, "cannot enable %s-supply: %pe\n", supply->name,
			ERR_PTR(ret));
	supply->held = !ret;

	/*
	 * The core sends no event if the regulator's driver said that it was on
	 * already. Nor does it after an error, when the voltage may just have fallen.
	 */
	if (!READ_ONCE(supply->switcher_on))
		switched(supply, !ret, 0);

	return ret;
}

/* Keep a supply that was found up from falling. @settled says that it has been up for long. */
int auo_supply_adopt(struct auo_supply *supply, bool settled)
{
	if (!supply->regulator || !auo_supply_may_be_up(supply))
		return 0;

	if (settled && gate_is_open(supply)) {
		atomic64_set(&supply->rose_at, AUO_LONG_AGO);
		auo_timing_assume(supply->timing, supply->signal, true, AUO_LONG_AGO);
	}

	return hold(supply);
}

/* Another kernel has been switching the supply, so assume that it has only just fallen. */
void auo_supply_forget(struct auo_supply *supply)
{
	if (auo_supply_may_be_up(supply))
		return;

	WRITE_ONCE(supply->off_since_probe, false);
	stamp(supply, false, 0);
}

/* Return: when the supply will have been down for @off_us. That is long ago if it is up. */
ktime_t auo_supply_off_until(struct auo_supply *supply, u32 off_us)
{
	observe(supply);
	if (supply->timing->high[supply->signal])
		return AUO_LONG_AGO;

	return ktime_add_us(supply->timing->since[supply->signal], off_us);
}

/*
 * The regulator core counts "off-on-delay-us" from the regulator's registration,
 * which is the latest that a regulator found off can have fallen. It takes that
 * timestamp on the monotonic clock but compares it with the boot-time clock, so
 * its count is only right if the system has never been suspended.
 */
static bool core_keeps_off(const struct auo_supply *supply, u32 off_us)
{
	return READ_ONCE(supply->off_since_probe) && supply->core_off_us >= off_us &&
	       !ktime_mono_to_any(0, TK_OFFS_BOOT);
}

static int set_gate(struct auo_supply *supply, bool open)
{
	enum auo_level before = supply->gate.level;
	int ret = auo_gpio_set(&supply->gate, open);

	if (supply->gate.level != before)
		stamp(supply, open, 0);

	return ret;
}

/* Switch the supply on, once it has been down for @off_us. After an error it is off. */
int auo_supply_on(struct auo_supply *supply, u32 off_us)
{
	ktime_t deadline;
	int ret;

	if (!supply->regulator)
		return 0;

	/* This loops because another consumer may switch it while we sleep. */
	while (!core_keeps_off(supply, off_us)) {
		deadline = auo_supply_off_until(supply, off_us);
		if (auo_us_until(deadline) <= 0)
			break;
		auo_sleep_until(deadline);
	}

	ret = hold(supply) ?: set_gate(supply, true);
	if (ret)
		auo_supply_off(supply);
	else
		observe(supply);

	return ret;
}

void auo_supply_off(struct auo_supply *supply)
{
	int tries, ret;

	if (!supply->regulator)
		return;

	set_gate(supply, false);

	for (tries = 0; supply->held && tries < AUO_OFF_TRIES; tries++) {
		ret = regulator_disable(supply->regulator);
		if (ret)
			dev_err(supply->timing->dev, "cannot disable %s-supply: %pe\n",
				supply->name, ERR_PTR(ret));

		/*
		 * If our own regulator stayed on we still have our count, and the next
		 * cycle balances it. If it was a parent that failed, the count is gone.
		 */
		supply->held = ret && supply->switcher == supply->regulator &&
			       READ_ONCE(supply->switcher_on);
	}

	observe(supply);
}
