// SPDX-License-Identifier: GPL-2.0-only
/* An I2C bus, with the EDID and an SN65DSI86 on it. */

#include <linux/i2c.h>

#include "sim.h"

#define SN65DSI86_ADDRESS	0x2c
#define I2C_US_PER_BYTE		23

/* An eDP panel's EDID runs from VDD; the LVDS panel's has a supply of its own. */
static int i2c_message(struct i2c_msg *msg)
{
	sim_sleep_us((msg->len + 1) * I2C_US_PER_BYTE);

	if (msg->addr == SN65DSI86_ADDRESS)
		return sim_sn65dsi86_transfer(msg);
	if (sim_fault(FAULT_AUX, false))
		return -EIO;

	return sim.sheet->lvds || sim_panel_hpd() ? sim_panel_ddc(msg) : -ENXIO;
}

static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = i2c_message(&msgs[i]);

	return ret ?: count;
}

static u32 i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static int i2c_probe(struct platform_device *pdev)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = i2c_xfer,
		.functionality = i2c_functionality,
	};
	struct i2c_adapter *adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter || sim_is_absent(pdev))
		return -ENODEV;

	strscpy(adapter->name, "sim");
	adapter->algo = &algorithm;
	adapter->dev.parent = &pdev->dev;
	adapter->dev.of_node = pdev->dev.of_node;

	return devm_i2c_add_adapter(&pdev->dev, adapter);
}

SIM_DRIVER(sim_i2c_driver, "sim-i2c", "test,i2c", .probe = i2c_probe);
