/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The Intel chipsets whose backlight PWM panel-auo-intel can set, and how each
 * one counts. The module and auo-panel both compile this file.
 */
#ifndef PANEL_AUO_INTEL_CHIPSETS_H
#define PANEL_AUO_INTEL_CHIPSETS_H

#include <linux/kernel.h>
#include <linux/types.h>

/* The rest of an ISA bridge's PCI device ID only tells models apart. */
#define CHIPSET_ID_MASK		0xff80

/* The most that the rate may differ from the request, in percent */
#define CHIPSET_PWM_TOLERANCE	5

/* With fewer steps of brightness than this, the screen can hardly be dimmed. */
#define CHIPSET_MIN_PERIOD	16

/* In the GPU's first BAR: for each family, the register with its clock bit */
#define SOUTH_CHICKEN1		0xc2000
#define   SPT_CLOCK_BIT		0x001
#define SOUTH_CHICKEN2		0xc2004
#define   LPT_CLOCK_BIT		0x020
#define SOUTH_FUSE_STRAP	0xc2014
#define   CNP_CLOCK_BIT		0x100

enum chipset_family { CHIPSET_LYNX_POINT, CHIPSET_SUNRISE_POINT, CHIPSET_CANNON_POINT };

/**
 * struct chipset - one kind of platform controller hub
 * @id: Its ISA bridge's PCI device ID, under CHIPSET_ID_MASK.
 * @family: Which registers it has.
 * @clock_hz: How fast the PWM counts, with the chipset's clock bit clear and
 *	set. The bit is the firmware's or the board's choice, and stays as it is.
 * @max_period: The most that the period register holds.
 */
struct chipset {
	u16 id;
	enum chipset_family family;
	u32 clock_hz[2];
	u32 max_period;
};

/*
 * A virtual machine that is given the GPU has an emulated ICH9, PIIX3 or PIIX4
 * for its ISA bridge. Like i915, take that for the chipset that goes with the GPU.
 */
static inline u16 chipset_real_id(u16 isa_bridge_id, u16 gpu_id)
{
	u16 id = isa_bridge_id & CHIPSET_ID_MASK, kind = gpu_id & 0xf;

	if (id != 0x2900 && id != 0x7000 && id != 0x7100)
		return id;

	switch (gpu_id) {
	case 0x0400 ... 0x042f:	/* Haswell H */
	case 0x0c00 ... 0x0d2f:
		return 0x8c00;
	case 0x0a00 ... 0x0a2f:	/* Haswell ULT */
		return 0x9c00;
	case 0x1600 ... 0x163f:	/* Broadwell ULT, or H */
		return kind == 0x6 || kind == 0xb || kind == 0xe ? 0x9c00 : 0x8c00;
	case 0x1900 ... 0x193f:	/* Skylake */
	case 0x5900 ... 0x593f:	/* Kaby Lake */
		return 0xa100;
	case 0x3e90 ... 0x3eaf:	/* Coffee Lake and Whiskey Lake */
	case 0x9b00 ... 0x9bff:	/* Comet Lake */
		return 0xa300;
	default:
		return id;
	}
}

/* Return: the chipset with this ISA bridge and GPU, or NULL if it is not supported. */
static inline const struct chipset *chipset_find(u16 isa_bridge_id, u16 gpu_id)
{
	static const struct chipset chipsets[] = {
		/* Haswell and Broadwell: H, then LP */
		{ 0x8c00, CHIPSET_LYNX_POINT, { 135000000 / 128, 135000000 / 16 }, 0xffff },
		{ 0x8c80, CHIPSET_LYNX_POINT, { 135000000 / 128, 135000000 / 16 }, 0xffff },
		{ 0x9c00, CHIPSET_LYNX_POINT, { 24000000 / 128, 24000000 / 16 }, 0xffff },
		{ 0x9c80, CHIPSET_LYNX_POINT, { 24000000 / 128, 24000000 / 16 }, 0xffff },
		/* Skylake and Kaby Lake */
		{ 0xa100, CHIPSET_SUNRISE_POINT, { 24000000 / 16, 24000000 / 128 }, 0xffff },
		{ 0x9d00, CHIPSET_SUNRISE_POINT, { 24000000 / 16, 24000000 / 128 }, 0xffff },
		/* Coffee Lake, Whiskey Lake and Comet Lake */
		{ 0xa300, CHIPSET_CANNON_POINT, { 19200000, 24000000 }, 0xffffffff },
		{ 0x9d80, CHIPSET_CANNON_POINT, { 19200000, 24000000 }, 0xffffffff },
		{ 0x0680, CHIPSET_CANNON_POINT, { 19200000, 24000000 }, 0xffffffff },
		{ 0x0280, CHIPSET_CANNON_POINT, { 19200000, 24000000 }, 0xffffffff },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(chipsets); i++)
		if (chipsets[i].id == chipset_real_id(isa_bridge_id, gpu_id))
			return &chipsets[i];

	return NULL;
}

static inline u32 chipset_clock_register(const struct chipset *chipset)
{
	if (chipset->family == CHIPSET_LYNX_POINT)
		return SOUTH_CHICKEN2;

	return chipset->family == CHIPSET_SUNRISE_POINT ? SOUTH_CHICKEN1 : SOUTH_FUSE_STRAP;
}

/* How fast the PWM counts while chipset_clock_register() holds @value. */
static inline u32 chipset_clock_hz(const struct chipset *chipset, u32 value)
{
	static const u32 bits[] = {
		[CHIPSET_LYNX_POINT] = LPT_CLOCK_BIT,
		[CHIPSET_SUNRISE_POINT] = SPT_CLOCK_BIT,
		[CHIPSET_CANNON_POINT] = CNP_CLOCK_BIT,
	};

	return chipset->clock_hz[!!(value & bits[chipset->family])];
}

/*
 * Return: the period for @hz in ticks of @clock_hz, which i915 will show as
 * max_brightness, or 0 if the chipset cannot come close enough to that rate.
 */
static inline u32 chipset_pwm_period(const struct chipset *chipset, u32 clock_hz, u32 hz)
{
	u64 ticks;
	u32 period;

	if (!hz || hz > clock_hz)
		return 0;

	/* Rounding towards 1 kHz keeps a request at either end of a panel's range inside it. */
	period = (clock_hz + (hz > 1000 ? hz - 1 : 0)) / hz;
	if (period < CHIPSET_MIN_PERIOD || period > chipset->max_period)
		return 0;

	ticks = (u64)period * hz;
	if (clock_hz * 100ULL < ticks * (100 - CHIPSET_PWM_TOLERANCE) ||
	    clock_hz * 100ULL > ticks * (100 + CHIPSET_PWM_TOLERANCE))
		return 0;

	return period;
}

#endif
