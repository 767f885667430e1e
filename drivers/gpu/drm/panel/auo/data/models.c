// SPDX-License-Identifier: GPL-2.0-only
/* The two power sequences, the table of models, and stand-ins for other panels. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "models.h"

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
		[AUO_T_POWER_TO_BACKLIGHT] = { "VDD up to light on", AUO_MET_BY_DRIVER },
		[AUO_T_HPD_TO_BACKLIGHT] = { "HPD high to light on", AUO_MET_BY_DRIVER },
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

#define AUO_PANEL(name, ...)	{ .compatible = name, .origin = AUO_FROM_DATASHEET, __VA_ARGS__ },

const struct auo_model auo_models[] = {
#include "datasheets.h"
};

#undef AUO_PANEL

const unsigned int auo_num_models = ARRAY_SIZE(auo_models);

const struct auo_model *auo_model_by_compatible(const char *compatible)
{
	const struct auo_model *model;

	for (model = auo_models; model < auo_models + auo_num_models; model++)
		if (!strcmp(model->compatible, compatible))
			return model;

	return NULL;
}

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
 * The T8 of 200 ms and the off time of 2000 ms are what panel-edp gives an unknown
 * panel. There is no frequency range, because the board knows its own panel better.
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
