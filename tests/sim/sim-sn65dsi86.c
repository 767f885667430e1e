// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SN65DSI86's registers, as far as the kernel's driver uses them, and a DSI
 * host for that driver to attach to. Its reference clock is 19.2 MHz.
 */

#include <linux/component.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/unaligned.h>

#include <drm/display/drm_dp_helper.h>
#include <drm/drm_mipi_dsi.h>

#include "sim.h"

#define REFCLK_HZ		19200000

#define REG_PLL_STATUS		0x0a
#define  PLL_LOCKED		BIT(7)
#define REG_PLL_ENABLE		0x0d
#define REG_FRAME		0x5a
#define  FRAME_VIDEO_ON		BIT(3)
#define REG_GPIO_MUX		0x5f
#define  GPIO4_IS_PWM		2
#define REG_AUX_WRITE_DATA	0x64
#define REG_AUX_ADDRESS		0x74
#define REG_AUX_LENGTH		0x77
#define REG_AUX_COMMAND		0x78
#define  AUX_SEND		BIT(0)
#define REG_AUX_READ_DATA	0x79
#define REG_LINK_MODE		0x96
#define  LINK_OFF		0
#define  LINK_NORMAL		1
#define  LINK_TRAIN		0x0a
#define REG_PWM_DIVIDER		0xa0
#define REG_PWM_SCALE		0xa1
#define REG_PWM_LEVEL		0xa3
#define REG_PWM_CONTROL		0xa5
#define  PWM_INVERT		BIT(0)
#define  PWM_ON			BIT(1)
#define REG_AUX_STATUS		0xf4
#define  AUX_TIMED_OUT		BIT(3)
#define  AUX_REFUSED		BIT(6)

static u8 regs[256];
static u8 pointer;
static bool enabled;

static u64 ticks_to_ns(u32 ticks)
{
	return div_u64((u64)NSEC_PER_SEC * regs[REG_PWM_DIVIDER] * ticks, REFCLK_HZ);
}

static void update_outputs(void)
{
	u32 period = get_unaligned_le16(regs + REG_PWM_SCALE) + 1;
	u32 high = min_t(u32, get_unaligned_le16(regs + REG_PWM_LEVEL), period);

	if (regs[REG_PWM_CONTROL] & PWM_INVERT)
		high = period - high;
	if (!(regs[REG_PWM_CONTROL] & PWM_ON) || regs[REG_GPIO_MUX] >> 6 != GPIO4_IS_PWM)
		high = 0;

	sim_panel_pwm(ticks_to_ns(period), ticks_to_ns(high));
	sim_panel_pin(PIN_VIDEO,
		      regs[REG_FRAME] & FRAME_VIDEO_ON && regs[REG_LINK_MODE] == LINK_NORMAL);
}

/* The chip forgets everything while its EN pin is low. */
void sim_sn65dsi86_enable(bool enable)
{
	static const char id[] = "68ISD   ";

	if (enabled == enable)
		return;

	enabled = enable;
	memset(regs, 0, sizeof(regs));
	memcpy(regs, id, sizeof(id) - 1);
	update_outputs();
}

static void send_aux(void)
{
	u8 request = regs[REG_AUX_COMMAND] >> 4;
	struct drm_dp_aux_msg msg = {
		.request = request,
		.address = get_unaligned_be24(regs + REG_AUX_ADDRESS),
		.size = min_t(u8, regs[REG_AUX_LENGTH], DP_AUX_MAX_PAYLOAD_BYTES),
		.buffer = regs + (request & DP_AUX_I2C_READ ? REG_AUX_READ_DATA :
							      REG_AUX_WRITE_DATA),
	};

	if (sim_panel_aux(&msg) < 0)
		regs[REG_AUX_STATUS] |= AUX_TIMED_OUT;
	else if (msg.reply)
		regs[REG_AUX_STATUS] |= AUX_REFUSED;
	regs[REG_AUX_COMMAND] &= ~AUX_SEND;
}

static void write_register(u8 reg, u8 value)
{
	regs[reg] = reg == REG_AUX_STATUS ? regs[reg] & ~value : value;

	if (reg == REG_AUX_COMMAND && value & AUX_SEND)
		send_aux();
	if (reg == REG_LINK_MODE && value == LINK_TRAIN)
		regs[reg] = regs[REG_PLL_ENABLE] && !sim_panel_train() ? LINK_NORMAL : LINK_OFF;

	regs[REG_PLL_STATUS] &= ~PLL_LOCKED;
	if (regs[REG_PLL_ENABLE])
		regs[REG_PLL_STATUS] |= PLL_LOCKED;
}

int sim_sn65dsi86_transfer(struct i2c_msg *msg)
{
	unsigned int i;

	if (!enabled)
		return -ENXIO;

	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = regs[pointer++];
		else if (i == 0)
			pointer = msg->buf[0];
		else
			write_register(pointer++, msg->buf[i]);
	}
	update_outputs();

	return 0;
}

static int dsi_bind(struct device *dev, struct device *display, void *data)
{
	return 0;
}

static const struct component_ops dsi_component_ops = { .bind = dsi_bind };

/* As a component, it brings the display up from here, as MediaTek's and msm's hosts do. */
static int dsi_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	if (!device_property_read_bool(host->dev, "test,component"))
		return 0;

	return component_add(host->dev, &dsi_component_ops);
}

static int dsi_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	if (device_property_read_bool(host->dev, "test,component"))
		component_del(host->dev, &dsi_component_ops);

	return 0;
}

static const struct mipi_dsi_host_ops dsi_ops = { .attach = dsi_attach, .detach = dsi_detach };
static struct mipi_dsi_host dsi_host = { .ops = &dsi_ops };

static int dsi_probe(struct platform_device *pdev)
{
	dsi_host.dev = &pdev->dev;

	return mipi_dsi_host_register(&dsi_host);
}

static void dsi_remove(struct platform_device *pdev)
{
	mipi_dsi_host_unregister(&dsi_host);
}

SIM_DRIVER(sim_dsi_driver, "sim-dsi", "test,dsi", .probe = dsi_probe, .remove = dsi_remove);
