// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the switch behind a supply. A regulator with no switch of its own
 * always reads as enabled, and only its parent knows when the voltage changes.
 * The consumer API shows neither that nor any delay, so we read the device tree.
 */

#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "supply.h"

/* This only ends a loop of phandles in a broken tree. */
#define MAX_CHAIN	8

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
static int watch_parent(struct auo_supply *supply, struct device *dev, struct device_node *np)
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

	return devm_add_action_or_reset(dev, put_regulator, parent);
}

static int find_switch(struct auo_supply *supply, struct device *dev, const char *property)
{
	struct device_node *np = of_parse_phandle(dev->of_node, property, 0), *parent;
	int depth, ret = 0;

	supply->switcher = supply->regulator;

	for (depth = 0; np && lacks_a_switch(np) && depth < MAX_CHAIN && !ret; depth++) {
		supply->ramp_us += declared_ramp_us(np);
		parent = of_parse_phandle(np, "vin-supply", 0);
		if (parent)
			ret = watch_parent(supply, dev, np);
		else
			supply->switcher = NULL;
		of_node_put(np);
		np = parent;
	}

	supply->core_ramp_us = declared_ramp_us(np);
	supply->ramp_us += supply->core_ramp_us;

	/* Other regulator drivers ignore this property. */
	if (np && of_device_is_compatible(np, "regulator-fixed"))
		of_property_read_u32(np, "off-on-delay-us", &supply->core_off_us);
	of_node_put(np);

	return ret;
}

/* If the board omits a supply that is not @optional, the core gives one that is always on. */
int auo_supply_get(struct auo_supply *supply, struct device *dev, const char *name,
		   bool optional)
{
	struct regulator *regulator;
	char property[24];

	regulator = optional ? devm_regulator_get_optional(dev, name) :
			       devm_regulator_get(dev, name);
	if (optional && regulator == ERR_PTR(-ENODEV))
		return 0;
	if (IS_ERR(regulator))
		return PTR_ERR(regulator);
	supply->regulator = regulator;

	snprintf(property, sizeof(property), "%s-supply", name);

	return find_switch(supply, dev, property);
}
