// SPDX-License-Identifier: GPL-2.0-only
/* The registers of each PWM block, as its kernel driver and that driver's comments have them. */

#include <linux/bitfield.h>
#include <linux/bits.h>
#include <linux/string.h>

#include "sim-chip.h"

#define REG(offset)	sim_registers[(offset) / 4]

static const struct sim_wave rests_low;

static struct sim_wave make_wave(u64 tick, u64 period, u64 high, bool inverted)
{
	if (high > period)
		high = period;

	return (struct sim_wave){ tick * period, tick * (inverted ? period - high : high) };
}

#define IMX_CONTROL	0x00
#define  IMX_ENABLE	BIT(0)
#define  IMX_RESET	BIT(3)
#define  IMX_PRESCALER	GENMASK(15, 4)
#define  IMX_INVERT	BIT(18)
#define IMX_QUEUED	0x04
#define IMX_SAMPLE	0x0c
#define IMX_PERIOD	0x10

static u32 imx_fifo[4];
static bool imx_sample_is_new;

static struct sim_wave imx27_wave(void)
{
	u32 control = REG(IMX_CONTROL);

	if (!(control & IMX_ENABLE))
		return rests_low;

	return make_wave(FIELD_GET(IMX_PRESCALER, control) + 1, REG(IMX_PERIOD) + 2,
			 REG(IMX_SAMPLE), control & IMX_INVERT);
}

/* The first sample of a period goes straight past an empty FIFO (erratum ERR051198). */
static void imx27_write(unsigned int offset, u32 value)
{
	if (offset == IMX_CONTROL && value & IMX_RESET) {
		memset(sim_registers, 0, sizeof(sim_registers));
		imx_sample_is_new = false;
	} else if (offset != IMX_SAMPLE) {
		REG(offset) = value;
	} else if (!imx_sample_is_new && !REG(IMX_QUEUED)) {
		REG(IMX_SAMPLE) = value;
		imx_sample_is_new = true;
	} else if (REG(IMX_QUEUED) < ARRAY_SIZE(imx_fifo)) {
		imx_fifo[REG(IMX_QUEUED)++] = value;
	}
}

static bool imx27_period_ends(void)
{
	imx_sample_is_new = false;
	if (REG(IMX_QUEUED)) {
		REG(IMX_SAMPLE) = imx_fifo[0];
		memmove(imx_fifo, imx_fifo + 1, --REG(IMX_QUEUED) * sizeof(*imx_fifo));
	}

	return REG(IMX_QUEUED);
}

#define TPM_CONTROL	0x10
#define  TPM_PRESCALER	GENMASK(2, 0)
#define  TPM_COUNTS	GENMASK(4, 3)
#define TPM_MODULO	0x18
#define TPM_CHANNEL	0x20
#define  TPM_LOW_TRUE	BIT(2)
#define  TPM_HIGH_TRUE	BIT(3)
#define TPM_VALUE	0x24

static struct sim_wave tpm_wave(void)
{
	if (!(REG(TPM_CONTROL) & TPM_COUNTS) ||
	    !(REG(TPM_CHANNEL) & (TPM_LOW_TRUE | TPM_HIGH_TRUE)))
		return rests_low;

	return make_wave(BIT(FIELD_GET(TPM_PRESCALER, REG(TPM_CONTROL))), REG(TPM_MODULO) + 1,
			 REG(TPM_VALUE), REG(TPM_CHANNEL) & TPM_LOW_TRUE);
}

#define MTK_ENABLE	0x00
#define MTK_CLOCK	0x18
#define  MTK_DIVIDER	GENMASK(25, 16)
#define MTK_SHAPE	0x1c
#define  MTK_PERIOD	GENMASK(11, 0)
#define  MTK_HIGH	GENMASK(28, 16)

static struct sim_wave mtk_wave(void)
{
	if (!REG(MTK_ENABLE))
		return rests_low;

	return make_wave(FIELD_GET(MTK_DIVIDER, REG(MTK_CLOCK)) + 1,
			 FIELD_GET(MTK_PERIOD, REG(MTK_SHAPE)) + 1,
			 FIELD_GET(MTK_HIGH, REG(MTK_SHAPE)), false);
}

#define RCAR_CONTROL	0x00
#define  RCAR_ENABLE	BIT(0)
#define  RCAR_DIVIDER	GENMASK(19, 15)
#define RCAR_SHAPE	0x04
#define  RCAR_HIGH	GENMASK(9, 0)
#define  RCAR_PERIOD	GENMASK(25, 16)

static struct sim_wave rcar_wave(void)
{
	if (!(REG(RCAR_CONTROL) & RCAR_ENABLE))
		return rests_low;

	return make_wave(BIT_ULL(FIELD_GET(RCAR_DIVIDER, REG(RCAR_CONTROL))),
			 FIELD_GET(RCAR_PERIOD, REG(RCAR_SHAPE)),
			 FIELD_GET(RCAR_HIGH, REG(RCAR_SHAPE)), false);
}

#define RK_PERIOD	0x04
#define RK_DUTY		0x08
#define RK_CONTROL	0x0c
#define  RK_ENABLE	BIT(0)
#define  RK_DUTY_HIGH	BIT(3)
#define  RK_RESTS_HIGH	BIT(4)

static struct sim_wave rockchip_wave(void)
{
	if (!(REG(RK_CONTROL) & RK_ENABLE))
		return (struct sim_wave){ .high = !!(REG(RK_CONTROL) & RK_RESTS_HIGH) };

	return make_wave(1, REG(RK_PERIOD), REG(RK_DUTY), !(REG(RK_CONTROL) & RK_DUTY_HIGH));
}

#define TEGRA_CONTROL	0x00
#define  TEGRA_DIVIDER	GENMASK(12, 0)
#define  TEGRA_HIGH	GENMASK(24, 16)
#define  TEGRA_ENABLE	BIT(31)
#define TEGRA_STEPS	256

static struct sim_wave tegra_wave(void)
{
	u32 control = REG(TEGRA_CONTROL);

	if (!(control & TEGRA_ENABLE))
		return rests_low;

	return make_wave(FIELD_GET(TEGRA_DIVIDER, control) + 1, TEGRA_STEPS,
			 FIELD_GET(TEGRA_HIGH, control), false);
}

#define CHIP(name, ...)	{ .compatible = name, .data = &(const struct sim_chip){ __VA_ARGS__ } }

const struct of_device_id sim_chips[] = {
	CHIP("fsl,imx27-pwm", imx27_wave, imx27_write, imx27_period_ends),
	CHIP("fsl,imx7ulp-pwm", tpm_wave),
	CHIP("mediatek,mt8183-disp-pwm", mtk_wave),
	CHIP("nvidia,tegra20-pwm", tegra_wave),
	CHIP("renesas,pwm-rcar", rcar_wave),
	CHIP("rockchip,rk3288-pwm", rockchip_wave),
	{ }
};
