// SPDX-License-Identifier: GPL-2.0-only
/*
 * The descriptors: data only, and the one place where a datasheet figure is
 * typed. Documentation/timing.rst explains the choices where a datasheet
 * contradicts itself.
 */

#include "panel-auo-models.h"

#define MS(ms)	((ms) * 1000)

static const struct auo_link edp = {
	.type = AUO_LINK_EDP,
	.name = "eDP",
	.last_t = 20,
	.params = {
		[1] = { "VDD rise", AUO_MET_BY_BOARD },
		[2] = { "VDD up to black video", AUO_MET_BY_PANEL },
		[3] = { "VDD up to HPD high", AUO_MET_BY_PANEL },
		[4] = { "HPD high to link training", AUO_MET_BY_BRIDGE },
		[5] = { "link training", AUO_MET_BY_BRIDGE },
		[6] = { "link idle", AUO_MET_BY_BRIDGE },
		[7] = { "valid video to picture", AUO_MET_BY_PANEL },
		[8] = { "valid video to light on", AUO_MET_BY_DRIVER },
		[9] = { "light off to end of video", AUO_MET_BY_DRIVER },
		[10] = { "end of video to VDD off", AUO_MET_BY_DRIVER },
		[11] = { "VDD fall", AUO_MET_BY_BOARD },
		[12] = { "VDD off time", AUO_MET_BY_DRIVER },
		[13] = { "LED supply rise", AUO_MET_BY_BOARD, true },
		[14] = { "LED supply up to PWM start", AUO_MET_BY_DRIVER, true },
		[15] = { "PWM start to enable high", AUO_MET_BY_DRIVER, true },
		[16] = { "enable low to PWM stop", AUO_MET_BY_DRIVER, true },
		[17] = { "PWM stop to LED supply off", AUO_MET_BY_DRIVER, true },
		[18] = { "LED supply fall", AUO_MET_BY_BOARD, true },
		[19] = { "LED supply step, adapter in", AUO_MET_BY_BOARD, true },
		[20] = { "LED supply step, adapter out", AUO_MET_BY_BOARD, true },
	},
};

static const struct auo_link lvds = {
	.type = AUO_LINK_LVDS,
	.name = "LVDS",
	.last_t = 7,
	.params = {
		[1] = { "VDD rise", AUO_MET_BY_BOARD, true },
		[2] = { "VDD up to start of data", AUO_MET_BY_DRIVER, true },
		[3] = { "end of data to VDD off", AUO_MET_BY_DRIVER, true },
		[4] = { "VDD off time", AUO_MET_BY_DRIVER, true },
		[5] = { "start of data to lamp on", AUO_MET_BY_DRIVER, true },
		[6] = { "lamp off to end of data", AUO_MET_BY_DRIVER, true },
		[7] = { "VDD fall", AUO_MET_BY_BOARD, true },
	},
};

/*
 * What all four eDP datasheets agree on. They give no figure for T4-T6, T8
 * or T9; T12, T15 and T16 vary.
 */
#define EDP_COMMON_LIMITS					\
	[1] = { .min_us = 500, .max_us = MS(10) },		\
	[2] = { .max_us = MS(200) },				\
	[3] = { .max_us = MS(200) },				\
	[7] = { .max_us = MS(50) },				\
	[10] = { .max_us = MS(500) },				\
	[11] = { .max_us = MS(10) },				\
	[13] = { .min_us = 500, .max_us = MS(10) },		\
	[14] = { .min_us = MS(10) },				\
	[17] = { .min_us = MS(10) },				\
	[18] = { .min_us = 500, .max_us = MS(10) },		\
	[19] = { .min_us = MS(1) },				\
	[20] = { .min_us = MS(1) }

#define LVDS_COMMON_LIMITS					\
	[1] = { .min_us = 500, .max_us = MS(10) },		\
	[2] = { .max_us = MS(50) },				\
	[3] = { .max_us = MS(50) },				\
	[5] = { .min_us = MS(200) },				\
	[6] = { .min_us = MS(200) },				\
	[7] = { .max_us = MS(10) }

const struct auo_model auo_models[AUO_NUM_MODELS] = {
	[AUO_B156HAT01_0] = {
		.name = "B156HAT01.0",
		.compatible = "auo,b156hat01.0",
		.link = &edp,
		.lanes = 2,
		.bpc = 6,
		.width_mm = 344,
		.height_mm = 193,
		.modes = {
			{ 141000, { 1920, 16, 16, 2104, true }, { 1080, 3, 14, 1116, false } },
			{ 112800, { 1920, 16, 16, 2104, true }, { 1080, 3, 14, 1116, false } },
		},
		.num_modes = 2,
		.clock_khz = { .typ = 141000 },
		.hblank = { 80, 184, 400 },
		.vblank = { 10, 36, 2000 },
		.vdd_mv = { 3000, 3300, 3600 },
		.led_mv = { 7000, 12000, 21000 },
		.t = {
			EDP_COMMON_LIMITS,
			[12] = { .min_us = MS(150) },
			[15] = { .min_us = MS(10) },
			[16] = { .min_us = MS(10) },
		},
		.pwm = {
			.hz = { 200, 1000, 10000 },
			.min_duty_percent = 5,
			.slow_below_hz = 1000,
			.slow_min_duty_percent = 1,
		},
		.touch = { "Elan eKTH3915", { 4500, 5000, 5500 }, .min_off_us = 10 },
		.edid = { { "B156HAT01.0" }, "B156HAT", { 0x10ed } },
	},
	[AUO_B140HAN01_2] = {
		.name = "B140HAN01.2",
		.compatible = "auo,b140han01.2",
		.link = &edp,
		.lanes = 2,
		.bpc = 6,
		.width_mm = 309,
		.height_mm = 173,
		.modes = {
			{ 141000, { 1920, 16, 16, 2104, false }, { 1080, 3, 14, 1116, false } },
			{ 94000, { 1920, 16, 16, 2104, false }, { 1080, 3, 14, 1116, false } },
		},
		.num_modes = 2,
		.clock_khz = { .typ = 141000 },
		.hblank = { 80, 184, 400 },
		.vblank = { 10, 36, 2000 },
		.vdd_mv = { 3000, 3300, 3600 },
		.led_mv = { 5000, 12000, 21000 },
		.t = {
			EDP_COMMON_LIMITS,
			[12] = { .min_us = MS(500) },
			[15] = { .min_us = MS(10) },
			[16] = { .min_us = MS(10) },
		},
		.pwm = { .hz = { 200, 1000, 10000 }, .min_duty_percent = 5 },
		.edid = { { "B140HAN01.2" }, "B140HAN", { 0x123d } },
	},
	[AUO_B156XTK01_0] = {
		.name = "B156XTK01.0",
		.compatible = "auo,b156xtk01.0",
		.link = &edp,
		.lanes = 1,
		.bpc = 6,
		.width_mm = 344,
		.height_mm = 193,
		.modes = {
			{ 77000, { 1366, 8, 10, 1572, true }, { 768, 3, 6, 816, false } },
			{ 77000, { 1366, 8, 10, 1606, true }, { 768, 3, 6, 998, false } },
		},
		.num_modes = 2,
		.clock_khz = { 66900, 72000, 80000 },
		/* Only the clock bounds its blanking from above. */
		.hblank = { .min = 50, .typ = 90 },
		.vblank = { .min = 20, .typ = 56 },
		/* No operating range is given; this is the absolute maximum. */
		.vdd_mv = { .typ = 3300, .max = 4000 },
		.led_mv = { 5000, 12000, 21000 },
		.t = {
			EDP_COMMON_LIMITS,
			[12] = { .min_us = MS(500) },
			[15] = { .min_us = 0 },
			[16] = { .min_us = 0 },
		},
		.pwm = { .hz = { 200, 1000, 10000 }, .min_duty_percent = 5 },
		.touch = { "Elan eKTH5015", { 4500, 5000, 5500 } },
		.edid = { { "B156XTK01.0" }, "B156XTK", { 0x10ec } },
	},
	[AUO_B156ZAN03_1] = {
		.name = "B156ZAN03.1",
		.compatible = "auo,b156zan03.1",
		.link = &edp,
		.lanes = 4,
		.bpc = 8,
		.width_mm = 344,
		.height_mm = 193,
		.modes = {
			{ 533300, { 3840, 48, 32, 4000, false }, { 2160, 3, 5, 2222, false } },
		},
		.num_modes = 1,
		.clock_khz = { .typ = 533500 },
		.hblank = { .typ = 160 },
		.vblank = { .typ = 62 },
		.vdd_mv = { 3000, 3300, 3600 },
		.led_mv = { 9000, 12000, 21000 },
		.t = {
			EDP_COMMON_LIMITS,
			[12] = { .min_us = MS(500) },
			[15] = { .min_us = MS(10) },
			[16] = { .min_us = MS(10) },
		},
		.pwm = { .hz = { 200, 1000, 10000 }, .min_duty_percent = 5 },
		.edid = { { "B156ZAN03.1" }, "B156ZAN", { 0x31eb } },
	},
	[AUO_B156XW01_V1] = {
		.name = "B156XW01 V1",
		.compatible = "auo,b156xw01-v1",
		.link = &lvds,
		.lanes = 1,
		.bpc = 6,
		.width_mm = 344,
		.height_mm = 193,
		.modes = {
			{ 72000, { 1366, 48, 32, 1486, false }, { 768, 3, 4, 806, false } },
		},
		.num_modes = 1,
		.clock_khz = { 65000, 72000, 75000 },
		.hblank = { 30, 120, 681 },
		.vblank = { 8, 38, 255 },
		.vdd_mv = { 3000, 3300, 3600 },
		.t = {
			LVDS_COMMON_LIMITS,
			[4] = { .min_us = MS(400) },
		},
		.pwm = { .hz = { 205, 210, 215 } },
		/* Its own datasheet prints V0 and 0x10ec; units as sold say V1 and 0x11ec. */
		.edid = { { "B156XW01 V1", "B156XW01 V0" }, "B156XW1", { 0x11ec, 0x10ec } },
	},
};

const struct auo_model auo_standard_edp = {
	.name = "standard eDP",
	.link = &edp,
	.t = {
		EDP_COMMON_LIMITS,
		[12] = { .min_us = MS(500) },
		[15] = { .min_us = MS(10) },
		[16] = { .min_us = MS(10) },
	},
	.pwm = { .min_duty_percent = 5 },
};

/*
 * The 200 ms to the light and the 2000 ms off time are what panel-edp gives a
 * stranger. No frequency range: the board knows its own panel better.
 */
const struct auo_model auo_unidentified_edp = {
	.name = "unidentified",
	.link = &edp,
	.t = {
		EDP_COMMON_LIMITS,
		[8] = { .min_us = MS(200) },
		[12] = { .min_us = MS(500) },
		[15] = { .min_us = MS(10) },
		[16] = { .min_us = MS(10) },
	},
	.pwm = { .hz = { .typ = 1000 } },
};

const struct auo_model auo_unknown_edp = {
	.name = "unknown",
	.link = &edp,
	.t = {
		EDP_COMMON_LIMITS,
		[8] = { .min_us = MS(200) },
		[12] = { .min_us = MS(2000) },
		[15] = { .min_us = MS(10) },
		[16] = { .min_us = MS(10) },
	},
	.pwm = { .hz = { .typ = 1000 } },
};

const struct auo_model auo_unknown_lvds = {
	.name = "unknown",
	.link = &lvds,
	.t = {
		LVDS_COMMON_LIMITS,
		[4] = { .min_us = MS(2000) },
	},
	.pwm = { .hz = { .typ = 210 } },
};
