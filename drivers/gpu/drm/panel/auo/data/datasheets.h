/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The descriptors: one AUO_PANEL(compatible, fields of struct auo_model) for
 * each datasheet. This is the only place where a datasheet's figure is typed.
 * Documentation/timing.rst explains the choices where one contradicts itself.
 *
 * models.c includes this file to build auo_models[], and
 * bind.c to build its table of compatibles.
 */

AUO_PANEL("auo,b156hat01.0",
	  .name = "B156HAT01.0",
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
	  .edid = { { "B156HAT01.0" }, "B156HAT", { 0x10ed } })

AUO_PANEL("auo,b140han01.2",
	  .name = "B140HAN01.2",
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
	  .edid = { { "B140HAN01.2" }, "B140HAN", { 0x123d } })

AUO_PANEL("auo,b156xtk01.0",
	  .name = "B156XTK01.0",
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
	  /* Our copy lacks the section with VDD's range, so this is the other four's. */
	  .vdd_mv = { 3000, 3300, 3600 },
	  .vdd_absolute_max_mv = 4000,
	  .led_mv = { 5000, 12000, 21000 },
	  .t = {
		EDP_COMMON_LIMITS,
		[12] = { .min_us = MS(500) },
		[15] = { .min_us = 0 },
		[16] = { .min_us = 0 },
	  },
	  .pwm = { .hz = { 200, 1000, 10000 }, .min_duty_percent = 5 },
	  .touch = { "Elan eKTH5015", { 4500, 5000, 5500 } },
	  .edid = { { "B156XTK01.0" }, "B156XTK", { 0x10ec } })

AUO_PANEL("auo,b156zan03.1",
	  .name = "B156ZAN03.1",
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
	  .edid = { { "B156ZAN03.1" }, "B156ZAN", { 0x31eb } })

AUO_PANEL("auo,b156xw01-v1",
	  .name = "B156XW01 V1",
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
	  /* Bursts of 6.0 mA give the lamp its least current, 2.0 mA rms, at 11.1%. */
	  .pwm = { .hz = { 205, 210, 215 }, .min_duty_percent = 12, .min_duty_inferred = true },
	  /* Its own datasheet prints V0 and 0x10ec; units as sold say V1 and 0x11ec. */
	  .edid = { { "B156XW01 V1", "B156XW01 V0" }, "B156XW1", { 0x11ec, 0x10ec } })
