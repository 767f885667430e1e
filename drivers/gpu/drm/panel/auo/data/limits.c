// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a descriptor's limits to delays, periods and duty cycles. Pure
 * functions, which the auo-panel tool compiles too.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "limits.h"

#define EDP_T_VIDEO_TO_PICTURE	7

static const struct {
	u8 edp_t;
	u8 lvds_t;
	/* Someone else takes up to this long, so we wait for the maximum. */
	bool is_max;
} roles[AUO_NUM_DELAYS] = {
	[AUO_DELAY_VDD_RISE] = { 1, 1, true },
	[AUO_DELAY_HPD] = { 3, 0, true },
	[AUO_DELAY_VIDEO_TO_BACKLIGHT] = { 8, 5 },
	[AUO_DELAY_POWER_TO_BACKLIGHT] = { AUO_T_POWER_TO_BACKLIGHT, 0 },
	[AUO_DELAY_HPD_TO_BACKLIGHT] = { AUO_T_HPD_TO_BACKLIGHT, 0 },
	[AUO_DELAY_BACKLIGHT_TO_VIDEO_END] = { 9, 6 },
	[AUO_DELAY_VIDEO_END_TO_OFF] = { 10, 3 },
	[AUO_DELAY_VDD_FALL] = { 11, 7, true },
	[AUO_DELAY_OFF_TIME] = { 12, 4 },
	[AUO_DELAY_LED_RISE] = { 13, 0, true },
	[AUO_DELAY_LED_TO_PWM] = { 14, 0 },
	[AUO_DELAY_PWM_TO_ENABLE] = { 15, 0 },
	[AUO_DELAY_ENABLE_TO_PWM_END] = { 16, 0 },
	[AUO_DELAY_PWM_TO_LED_OFF] = { 17, 0 },
};

/* The T number of a delay, or 0 if this link has no such step. */
unsigned int auo_delay_t(const struct auo_link *link, enum auo_delay delay)
{
	return link->type == AUO_LINK_EDP ? roles[delay].edp_t : roles[delay].lvds_t;
}

/* T8 has no figure of its own, but the picture may take all of T7 to appear. */
struct auo_limit auo_t_limit(const struct auo_model *model, unsigned int t)
{
	struct auo_limit limit = model->t[t];

	if (model->link->type == AUO_LINK_EDP && t == roles[AUO_DELAY_VIDEO_TO_BACKLIGHT].edp_t)
		limit.min_us = max(limit.min_us, model->t[EDP_T_VIDEO_TO_PICTURE].max_us);

	return limit;
}

/* The least wait that is safe with every unit of this model. */
u32 auo_delay_us(const struct auo_model *model, enum auo_delay delay)
{
	struct auo_limit limit = auo_t_limit(model, auo_delay_t(model->link, delay));

	return roles[delay].is_max ? limit.max_us : limit.min_us;
}

/* A VDD above this is refused; 0 if the model gives no voltage. */
u32 auo_vdd_harmful_above_mv(const struct auo_model *model)
{
	return model->vdd_absolute_max_mv ?: model->vdd_mv.max;
}

/* Withdraw whatever a model allows that a lookalike might not. */
void auo_raise_to_standard(struct auo_model *model)
{
	unsigned int t;

	if (model->link->type != AUO_LINK_EDP)
		return;

	for (t = 1; t < AUO_T_SLOTS; t++)
		model->t[t].min_us = max(model->t[t].min_us, auo_standard_edp.t[t].min_us);
	model->pwm.min_duty_percent = max(model->pwm.min_duty_percent,
					  auo_standard_edp.pwm.min_duty_percent);
	model->pwm.slow_below_hz = 0;
}

u32 auo_period_ns(u32 hz)
{
	return NSEC_PER_SEC / hz;
}

/* With no range given, anything from 1 Hz up passes. */
bool auo_period_in_range(const struct auo_pwm_limits *pwm, u64 period_ns)
{
	if (!period_ns || period_ns > NSEC_PER_SEC)
		return false;

	return period_ns * pwm->hz.min <= NSEC_PER_SEC &&
	       (!pwm->hz.max || period_ns * pwm->hz.max >= NSEC_PER_SEC);
}

/* Where no floor is given, the usual one keeps the lowest level visible. */
u32 auo_duty_floor_percent(const struct auo_pwm_limits *pwm, u64 period_ns)
{
	if (period_ns * pwm->slow_below_hz > NSEC_PER_SEC)
		return pwm->slow_min_duty_percent;

	return pwm->min_duty_percent ?: auo_standard_edp.pwm.min_duty_percent;
}

u32 auo_duty_floor_ns(const struct auo_pwm_limits *pwm, u32 period_ns)
{
	return div_u64((u64)period_ns * auo_duty_floor_percent(pwm, period_ns) + 99, 100);
}

/* Level 0 is off. The others run in a straight line from the floor to 100%. */
u32 auo_level_to_duty_ns(unsigned int level, u32 floor_ns, u32 period_ns)
{
	if (!level)
		return 0;

	return floor_ns + div_u64((u64)(period_ns - floor_ns) * (level - 1),
				  AUO_MAX_BRIGHTNESS - 1);
}
