// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each chip's registers, as far as its driver depends on them. What they mean is
 * inferred from that driver, not from a datasheet. Any other register is plain memory.
 */

#include <drm/display/drm_dp.h>

#include "sim-bridges.h"
#include "sim.h"

#define regs		sim_registers
#define CHIP(name)	(&(const struct sim_bridge_chip){ name##_read, name##_written })

static u8 fifo[DP_AUX_MAX_PAYLOAD_BYTES];
static unsigned int fifo_at;

static u8 *next_in_fifo(void)
{
	return &fifo[fifo_at++ % sizeof(fifo)];
}

static bool sees_hpd(void)
{
	return sim_chip_is_awake() && sim_panel_hpd();
}

/* Parade PS8640 */

#define PS_AUX_RESET		0x0876
#define PS_AUX_ADDRESS		0x087d
#define PS_AUX_LENGTH		0x0880
#define  PS_NO_PAYLOAD		BIT(7)
#define PS_AUX_WRITE_DATA	0x0881
#define PS_AUX_READ_DATA	0x0882
#define PS_AUX_SEND		0x0883
#define PS_AUX_STATUS		0x0884
#define  PS_REFUSED		0x20
#define  PS_TIMED_OUT		0xe0
#define PS_GPIO			0x0aa7
#define  PS_HPD			BIT(1)
#define PS_VIDEO		0x0bff
#define  PS_VIDEO_ON		0x1c

static u32 ps8640_read(unsigned int reg)
{
	if (reg == PS_GPIO)
		return sees_hpd() ? PS_HPD : 0;

	return reg == PS_AUX_READ_DATA ? *next_in_fifo() : regs[reg];
}

static void ps8640_send(void)
{
	const u32 *address = &regs[PS_AUX_ADDRESS];
	int ret;

	ret = sim_link_aux(address[2] >> 4, (address[2] & 0xf) << 16 | address[1] << 8 | address[0],
			   fifo, regs[PS_AUX_LENGTH] & PS_NO_PAYLOAD ? 0 : regs[PS_AUX_LENGTH] + 1);
	regs[PS_AUX_STATUS] = ret == -ETIMEDOUT ? PS_TIMED_OUT : ret ? PS_REFUSED : 0;
	regs[PS_AUX_SEND] = 0;
	fifo_at = 0;
}

static void ps8640_written(unsigned int reg, u32 value)
{
	if (reg == PS_AUX_RESET)
		fifo_at = 0;
	else if (reg == PS_AUX_WRITE_DATA)
		*next_in_fifo() = value;
	else if (reg == PS_AUX_SEND)
		ps8640_send();
	else if (reg == PS_VIDEO)
		sim_link_video_by_firmware(value == PS_VIDEO_ON);
}

/* The three Analogix designs share an AUX block, whose registers are @step apart. */
static int analogix_send(u32 command, const u32 *address, u32 *data, unsigned int step,
			 bool address_only)
{
	unsigned int i, size = address_only ? 0 : (command >> 4 & 0xf) + 1;
	int ret;

	for (i = 0; i < size; i++)
		fifo[i] = data[i * step];
	ret = sim_link_aux(command & 0xf, address[2 * step] << 16 | address[step] << 8 | address[0],
			   fifo, size);
	for (i = 0; i < size; i++)
		data[i * step] = fifo[i];

	return ret;
}

#define ANALOGIX_TIMED_OUT	2
#define ANALOGIX_REFUSED	8

static u32 analogix_status(int error)
{
	return error == -ETIMEDOUT ? ANALOGIX_TIMED_OUT : error ? ANALOGIX_REFUSED : 0;
}

/* Analogix ANX7625 */

#define A7_FLASH		0x3f05
#define  A7_LOADED		BIT(7)
#define A7_AUX_ADDRESS		0x3f11
#define A7_AUX_CONTROL		0x3f14
#define  A7_SEND		BIT(4)
#define  A7_ADDRESS_ONLY	BIT(5)
#define A7_AUX_DATA		0x3f15
#define A7_AUX_COMMAND		0x3f27
#define A7_VIDEO		0x3f28
#define  A7_MUTE		BIT(4)
#define  A7_RECEIVE		BIT(5)
#define A7_STATUS		0x3f45
#define  A7_HPD			BIT(7)
#define A7_GPIO			0x3f49
#define  A7_HPD_CONFIGURED	BIT(6)

static u32 anx7625_read(unsigned int reg)
{
	if (reg == A7_FLASH)
		return A7_LOADED;
	if (reg == A7_GPIO)
		return A7_HPD_CONFIGURED;
	if (reg == A7_STATUS)
		return sees_hpd() ? A7_HPD : 0;

	return regs[reg];
}

static void anx7625_written(unsigned int reg, u32 value)
{
	if (reg == A7_AUX_CONTROL && value & A7_SEND)
		regs[reg] = analogix_status(analogix_send(regs[A7_AUX_COMMAND],
							  &regs[A7_AUX_ADDRESS], &regs[A7_AUX_DATA],
							  1, value & A7_ADDRESS_ONLY));
	else if (reg == A7_VIDEO)
		sim_link_video_by_firmware((value & (A7_RECEIVE | A7_MUTE)) == A7_RECEIVE);
}

/* Analogix ANX6345 */

#define A6_TRAIN		0x38a8
#define A6_AUX_STATUS		0x38e0
#define A6_AUX_COMMAND		0x38e5
#define A6_AUX_ADDRESS		0x38e6
#define A6_AUX_CONTROL		0x38e9
#define  A6_SEND		BIT(0)
#define  A6_ADDRESS_ONLY	BIT(1)
#define A6_AUX_DATA		0x38f0
#define A6_ID_LOW		0x3902
#define A6_ID_HIGH		0x3903
#define A6_POWER_DOWN		0x3905
#define  A6_LINK_DOWN		BIT(2)
#define A6_VIDEO		0x3908
#define  A6_MUTE		BIT(2)
#define  A6_VIDEO_ON		BIT(7)

static u32 anx6345_read(unsigned int reg)
{
	return reg == A6_ID_HIGH ? 0x63 : reg == A6_ID_LOW ? 0x45 : regs[reg];
}

static void anx6345_written(unsigned int reg, u32 value)
{
	int ret;

	if (reg == A6_AUX_CONTROL && value & A6_SEND) {
		ret = analogix_send(regs[A6_AUX_COMMAND], &regs[A6_AUX_ADDRESS], &regs[A6_AUX_DATA],
				    1, value & A6_ADDRESS_ONLY);
		regs[A6_AUX_STATUS] = analogix_status(ret);
		regs[reg] &= ~A6_SEND;
	} else if (reg == A6_TRAIN) {
		sim_link_train();
	} else if (reg == A6_POWER_DOWN && value & A6_LINK_DOWN) {
		sim_link_drop();
	} else if (reg == A6_VIDEO) {
		sim_link_video((value & (A6_VIDEO_ON | A6_MUTE)) == A6_VIDEO_ON);
	}
}

/* The Analogix eDP block, as in Rockchip's RK3399 */

#define AD_VIDEO		0x020
#define  AD_VIDEO_ON		BIT(7)
#define AD_POWER_DOWN		0x12c
#define  AD_LANE_0_DOWN		BIT(0)
#define AD_EVENTS		0x3dc
#define  AD_AUX_FAILED		BIT(0)
#define  AD_AUX_DONE		BIT(1)
#define AD_INPUT		0x600
#define  AD_HAS_CLOCK		BIT(2)
#define AD_STATUS		0x608
#define  AD_HAS_STREAM		BIT(2)
#define  AD_FORCE_HPD		BIT(5)
#define  AD_HPD			BIT(6)
#define AD_PLL			0x6c0
#define  AD_LOCKED		BIT(4)
#define AD_AUX_STATUS		0x780
#define AD_AUX_COMMAND		0x794
#define AD_AUX_ADDRESS		0x798
#define AD_AUX_CONTROL		0x7a4
#define  AD_SEND		BIT(0)
#define  AD_ADDRESS_ONLY	BIT(1)
#define AD_AUX_DATA		0x7c0

static u32 analogix_dp_read(unsigned int reg)
{
	u32 forced = regs[AD_STATUS] & AD_FORCE_HPD;

	if (reg == AD_EVENTS)
		return AD_AUX_DONE | (regs[AD_AUX_STATUS] ? AD_AUX_FAILED : 0);
	if (reg == AD_INPUT)
		return AD_HAS_CLOCK;
	if (reg == AD_STATUS)
		return AD_HAS_STREAM | forced | (forced || sees_hpd() ? AD_HPD : 0);

	return reg == AD_PLL ? AD_LOCKED : regs[reg];
}

static void analogix_dp_written(unsigned int reg, u32 value)
{
	int ret;

	if (reg == AD_AUX_CONTROL && value & AD_SEND) {
		ret = analogix_send(regs[AD_AUX_COMMAND], &regs[AD_AUX_ADDRESS], &regs[AD_AUX_DATA],
				    sizeof(u32), value & AD_ADDRESS_ONLY);
		regs[AD_AUX_STATUS] = analogix_status(ret);
		regs[reg] = 0;
	} else if (reg == AD_POWER_DOWN && value & AD_LANE_0_DOWN) {
		sim_link_drop();
	} else if (reg == AD_VIDEO) {
		sim_link_video(value & AD_VIDEO_ON);
	}
}

/* MediaTek MT8195's eDP block */

#define MT_POWER		0x2000
#define  MT_PLL_ON		BIT(1)
#define  MT_LANES_ON		GENMASK(1, 0)
#define MT_VIDEO		0x3000
#define  MT_MUTE		BIT(2)
#define  MT_MUTE_DECIDES	BIT(3)
#define MT_STATUS		0x3414
#define  MT_HPD			BIT(2)
#define MT_AUX_READ_DATA	0x3620
#define  MT_NEXT_BYTE		BIT(8)
#define MT_AUX_REPLY		0x3624
#define MT_AUX_PHY		0x3628
#define  MT_IDLE		BIT(0)
#define MT_AUX_NO_LENGTH	0x362c
#define MT_AUX_SEND		0x3630
#define MT_AUX_EVENTS		0x3640
#define  MT_TIMED_OUT		BIT(0)
#define  MT_ANSWERED		BIT(6)
#define MT_AUX_REQUEST		0x3644
#define MT_AUX_ADDRESS_LOW	0x3648
#define MT_AUX_ADDRESS_HIGH	0x364c
#define MT_AUX_LENGTH		0x3650
#define MT_AUX_WRITE_DATA	0x3708

static u32 mtk_dp_read(unsigned int reg)
{
	if (reg == MT_STATUS)
		return sees_hpd() ? MT_HPD : 0;

	return reg == MT_AUX_PHY ? MT_IDLE : regs[reg];
}

static void mtk_dp_send(void)
{
	unsigned int i, size = regs[MT_AUX_NO_LENGTH] & 1 ? 0 : (regs[MT_AUX_LENGTH] >> 12) + 1;
	int ret = -ETIMEDOUT;

	/* Two bytes to a register */
	for (i = 0; i < size; i++)
		fifo[i] = regs[MT_AUX_WRITE_DATA + i / 2 * sizeof(u32)] >> (i % 2 * 8);
	if (regs[MT_POWER] & MT_PLL_ON)
		ret = sim_link_aux(regs[MT_AUX_REQUEST],
				   regs[MT_AUX_ADDRESS_HIGH] << 16 | regs[MT_AUX_ADDRESS_LOW],
				   fifo, size);

	regs[MT_AUX_EVENTS] = ret == -ETIMEDOUT ? MT_TIMED_OUT : MT_ANSWERED;
	regs[MT_AUX_REPLY] = ret ? DP_AUX_NATIVE_REPLY_NACK : 0;
	regs[MT_AUX_SEND] = 0;
	fifo_at = 0;
}

static void mtk_dp_written(unsigned int reg, u32 value)
{
	if (reg == MT_AUX_SEND)
		mtk_dp_send();
	else if (reg == MT_AUX_READ_DATA && value & MT_NEXT_BYTE)
		regs[reg] = *next_in_fifo();
	else if (reg == MT_POWER && (value & MT_LANES_ON) != MT_LANES_ON)
		sim_link_drop();
	else if (reg == MT_VIDEO)
		sim_link_video((value & (MT_MUTE_DECIDES | MT_MUTE)) == MT_MUTE_DECIDES);
}

/* TI SN65DSI83 */

#define TI_RESTART		0x2d09
#define TI_PLL_STATUS		0x2d0a
#define  TI_LOCKED		BIT(7)
#define TI_PLL_ENABLE		0x2d0d
#define TI_FORMAT		0x2d18
#define  TI_24_BITS		BIT(3)

static u32 sn65dsi83_read(unsigned int reg)
{
	return regs[reg] | (reg == TI_PLL_STATUS && regs[TI_PLL_ENABLE] ? TI_LOCKED : 0);
}

static void sn65dsi83_written(unsigned int reg, u32 value)
{
	if (reg == TI_RESTART && value && regs[TI_PLL_ENABLE])
		sim_link_lvds(regs[TI_FORMAT] & TI_24_BITS ? 4 : 3);
	else if (reg == TI_PLL_ENABLE && !value)
		sim_link_video(false);
}

const struct of_device_id sim_bridge_chips[] = {
	{ .compatible = "parade,ps8640", .data = CHIP(ps8640) },
	{ .compatible = "analogix,anx7625", .data = CHIP(anx7625) },
	{ .compatible = "analogix,anx6345", .data = CHIP(anx6345) },
	{ .compatible = "test,analogix-dp", .data = CHIP(analogix_dp) },
	{ .compatible = "mediatek,mt8195-edp-tx", .data = CHIP(mtk_dp) },
	{ .compatible = "ti,sn65dsi83", .data = CHIP(sn65dsi83) },
	{ }
};
