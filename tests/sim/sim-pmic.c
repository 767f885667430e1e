// SPDX-License-Identifier: GPL-2.0-only
/* A PMIC's switch: unlike regulator-fixed, it can fail. */

#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"
#include "sim-compat.h"

static int pmic_switch(struct regulator_dev *rdev, bool on)
{
	if (sim_fault(FAULT_REGULATOR, !on))
		return -EIO;
	sim_drive_line(rdev_get_id(rdev), on);

	return 0;
}

static int pmic_enable(struct regulator_dev *rdev)
{
	return pmic_switch(rdev, true);
}

static int pmic_disable(struct regulator_dev *rdev)
{
	return pmic_switch(rdev, false);
}

static int pmic_is_enabled(struct regulator_dev *rdev)
{
	return sim_line_is_high(rdev_get_id(rdev));
}

static int pmic_probe(struct platform_device *pdev)
{
	static const struct regulator_ops ops = {
		.enable = pmic_enable,
		.disable = pmic_disable,
		.is_enabled = pmic_is_enabled,
	};
	struct device *dev = &pdev->dev;
	struct regulator_desc *desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };

	if (!desc || sim_is_absent(pdev))
		return -ENODEV;

	desc->name = dev_name(dev);
	desc->ops = &ops;
	desc->n_voltages = 1;
	device_property_read_u32(dev, "test,line", &desc->id);
	device_property_read_u32(dev, "regulator-min-microvolt", &desc->fixed_uV);
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, desc);

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, desc, &config));
}

SIM_DRIVER(sim_pmic_driver, "sim-pmic", "test,pmic", .probe = pmic_probe);
