/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_LIMITS_H
#define PANEL_AUO_LIMITS_H

#include "models.h"

#define AUO_MAX_BRIGHTNESS	1023

/* What the driver waits for, by role, since eDP and LVDS number these differently. */
enum auo_delay {
	AUO_DELAY_VDD_RISE,
	AUO_DELAY_HPD,
	AUO_DELAY_VIDEO_TO_BACKLIGHT,
	AUO_DELAY_POWER_TO_BACKLIGHT,
	AUO_DELAY_HPD_TO_BACKLIGHT,
	AUO_DELAY_BACKLIGHT_TO_VIDEO_END,
	AUO_DELAY_VIDEO_END_TO_OFF,
	AUO_DELAY_VDD_FALL,
	AUO_DELAY_OFF_TIME,
	AUO_DELAY_LED_RISE,
	AUO_DELAY_LED_TO_PWM,
	AUO_DELAY_PWM_TO_ENABLE,
	AUO_DELAY_ENABLE_TO_PWM_END,
	AUO_DELAY_PWM_TO_LED_OFF,
	AUO_NUM_DELAYS
};

unsigned int auo_delay_t(const struct auo_link *link, enum auo_delay delay);
u32 auo_delay_us(const struct auo_model *model, enum auo_delay delay);
struct auo_limit auo_t_limit(const struct auo_model *model, unsigned int t);
u32 auo_vdd_harmful_above_mv(const struct auo_model *model);
void auo_raise_to_standard(struct auo_model *model);

u32 auo_period_ns(u32 hz);
bool auo_period_in_range(const struct auo_pwm_limits *pwm, u64 period_ns);
u32 auo_duty_floor_percent(const struct auo_pwm_limits *pwm, u64 period_ns);
u32 auo_duty_floor_ns(const struct auo_pwm_limits *pwm, u32 period_ns);
u32 auo_level_to_duty_ns(unsigned int level, u32 floor_ns, u32 period_ns);

#endif
