// SPDX-License-Identifier: GPL-2.0-only
/*
 * A ChromeOS EC, as far as the kernel's pwm-cros-ec talks to it. Its node is
 * "test,ec", with that driver's node as a child, and these properties:
 *
 * test,channel		the generic channel that dims the panel
 * test,left-duty	what the firmware left on it, out of 65535
 */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/platform_data/cros_ec_commands.h>
#include <linux/platform_data/cros_ec_proto.h>
#include <linux/property.h>

#include "sim.h"

#define NUM_CHANNELS	4

static unsigned int period_ns = NSEC_PER_MSEC;
module_param(period_ns, uint, 0444);
MODULE_PARM_DESC(period_ns, "the period that the firmware chose");

static bool whole_percent;
module_param(whole_percent, bool, 0444);
MODULE_PARM_DESC(whole_percent, "the firmware rounds a duty down to a percentage");

static struct cros_ec_device ec;
static u16 duties[NUM_CHANNELS];
static u32 panel_channel;

static void set_duty(unsigned int channel, u16 duty)
{
	if (whole_percent)
		duty = DIV_ROUND_UP(duty * 100 / EC_PWM_MAX_DUTY * EC_PWM_MAX_DUTY, 100);

	duties[channel] = duty;
	if (channel == panel_channel)
		sim_panel_pwm(period_ns, div_u64((u64)period_ns * duty, EC_PWM_MAX_DUTY));
}

static int channel_of(u8 type, u8 index)
{
	if (type == EC_PWM_TYPE_DISPLAY_LIGHT)
		return panel_channel;
	if (type == EC_PWM_TYPE_KB_LIGHT)
		return (panel_channel + 1) % NUM_CHANNELS;

	return index < NUM_CHANNELS ? index : -EINVAL;
}

int cros_ec_cmd_xfer_status(struct cros_ec_device *ec_dev, struct cros_ec_command *msg)
{
	struct ec_response_pwm_get_duty *answer = (void *)msg->data;
	struct ec_params_pwm_set_duty *set = (void *)msg->data;
	struct ec_params_pwm_get_duty *get = (void *)msg->data;
	int channel;

	switch (msg->command) {
	case EC_CMD_PWM_SET_DUTY:
		channel = channel_of(set->pwm_type, set->index);
		if (channel >= 0)
			set_duty(channel, set->duty);
		break;
	case EC_CMD_PWM_GET_DUTY:
		channel = channel_of(get->pwm_type, get->index);
		if (channel >= 0)
			answer->duty = duties[channel];
		break;
	default:
		return -EOPNOTSUPP;
	}

	return channel < 0 ? channel : msg->insize;
}
EXPORT_SYMBOL_GPL(cros_ec_cmd_xfer_status);

static int ec_probe(struct platform_device *pdev)
{
	u32 left_duty = 0;

	device_property_read_u32(&pdev->dev, "test,channel", &panel_channel);
	device_property_read_u32(&pdev->dev, "test,left-duty", &left_duty);
	if (panel_channel >= NUM_CHANNELS)
		return dev_err_probe(&pdev->dev, -EINVAL, "no such test,channel\n");

	if (left_duty)
		sim_panel_preset(PIN_PWM, false);
	set_duty(panel_channel, left_duty);

	ec.dev = &pdev->dev;
	platform_set_drvdata(pdev, &ec);

	return devm_of_platform_populate(&pdev->dev);
}

static SIM_DRIVER(sim_ec_driver, "sim-ec", "test,ec", .probe = ec_probe);
module_platform_driver(sim_ec_driver);

MODULE_DESCRIPTION("Simulated ChromeOS EC for testing panel-auo");
MODULE_LICENSE("GPL");
