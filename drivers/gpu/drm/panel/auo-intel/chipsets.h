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

/* Return: the chipset with this ISA bridge, or NULL if it is not supported. */
static inline const struct chipset *chipset_find(u16 isa_bridge_id)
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
		if (chipsets[i].id == (isa_bridge_id & CHIPSET_ID_MASK))
			return &chipsets[i];

	return NULL;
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
