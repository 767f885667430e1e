// SPDX-License-Identifier: GPL-2.0-only
/* Other devices that care about the panel: a touch screen, and one that shares VDD. */

#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/moduleparam.h>
#include <linux/regulator/consumer.h>

#include <drm/drm_panel.h>

#include "sim.h"

/* i2c-hid talks to its sensor in both callbacks, so both need it fully powered. */
static int follower_use_sensor(struct drm_panel_follower *follower)
{
	guard(mutex)(&sim.lock);

	sim.follower_calls++;

	/* A fault in the sensor's supply or line may cost the user touch, to keep the picture. */
	if (sim.faults != sim.faults_at_power_up)
		return 0;

	if (!sim.high[PIN_VDD] || !sim.high[PIN_VTSP] || !sim.high[PIN_TP_EN])
		sim_violation(RULE_TOUCH, "the follower ran with the sensor off");

	return 0;
}

static int follower_probe(struct platform_device *pdev)
{
	static const struct drm_panel_follower_funcs funcs = {
		.panel_prepared = follower_use_sensor,
		.panel_unpreparing = follower_use_sensor,
	};
	static struct drm_panel_follower follower = { .funcs = &funcs };

	return devm_drm_panel_add_follower(&pdev->dev, &follower);
}

SIM_DRIVER(sim_follower_driver, "sim-follower", "test,follower", .probe = follower_probe);

static struct regulator *shared_vdd;

static int neighbour_switch(const char *text, const struct kernel_param *param)
{
	bool on;

	if (!shared_vdd || kstrtobool(text, &on))
		return -EINVAL;

	return on ? regulator_enable(shared_vdd) : regulator_disable(shared_vdd);
}

static const struct kernel_param_ops neighbour_ops = { .set = neighbour_switch };
module_param_cb(neighbour, &neighbour_ops, NULL, 0200);
MODULE_PARM_DESC(neighbour, "switch the device that shares VDD");

static int neighbour_probe(struct platform_device *pdev)
{
	struct regulator *vdd = devm_regulator_get(&pdev->dev, "vdd");

	if (IS_ERR(vdd))
		return PTR_ERR(vdd);
	shared_vdd = vdd;
	knobs.vdd_shared = true;

	return 0;
}

SIM_DRIVER(sim_neighbour_driver, "sim-neighbour", "test,neighbour", .probe = neighbour_probe);
