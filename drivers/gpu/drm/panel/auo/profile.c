// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the evidence and the board's requests to one profile. Pure functions:
 * they touch no hardware and log nothing, so KUnit tests them without a board.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "profile.h"

#define DATASHEET_POWER_UP_TRIES	3
/* Panels without a datasheet get as many tries and as much time as panel-edp gives. */
#define OTHER_POWER_UP_TRIES		5
#define UNKNOWN_HPD_TIMEOUT_US		2000000U

static void choose_model(struct auo_profile *profile, const struct auo_evidence *evidence)
{
	const struct auo_edid_match *edid = &evidence->edid;

	profile->model = *auo_choose_model(edid, evidence->declared, evidence->expected,
					   &profile->source);
	if (profile->source == AUO_SOURCE_EDID)
		profile->reason = auo_edid_reason(edid->verdict);

	if (edid->listed && !auo_is_lvds(profile)) {
		auo_catalogue_model(edid->listed, &profile->model);
		profile->catalogue_mode = auo_catalogue_mode(edid->listed);
		profile->reason = edid->listed_by_name ? "product code and name" : "product code";
	}

	/* The panel may have been replaced, so trust a compatible only if no EDID can be read. */
	if (profile->source == AUO_SOURCE_DMI ||
	    (profile->source == AUO_SOURCE_COMPATIBLE && evidence->has_edid_bus))
		auo_raise_to_standard(&profile->model);
}

/* Return: the delay that T@t sets on this link, or AUO_NUM_DELAYS if users cannot set it. */
static enum auo_delay settable_delay(const struct auo_link *link, unsigned int t)
{
	enum auo_delay delay;

	if (!t || t > link->last_t || link->params[t].met_by == AUO_MET_BY_BOARD)
		return AUO_NUM_DELAYS;

	for (delay = 0; delay < AUO_NUM_DELAYS; delay++)
		if (auo_delay_t(link, delay) == t && delay != AUO_DELAY_VIDEO_END_TO_OFF)
			break;

	return delay;
}

/* Return: the lowest value that a request for T@t may have. */
u32 auo_profile_least_ms(const struct auo_profile *profile, unsigned int t)
{
	enum auo_delay delay = settable_delay(profile->model.link, t);

	if (delay == AUO_NUM_DELAYS)
		return 0;

	return DIV_ROUND_UP(auo_delay_us(&profile->model, delay), 1000);
}

/* Return: false if the request is out of range. */
static bool grant(struct auo_profile *profile, const struct auo_delay_request *request)
{
	enum auo_delay delay = settable_delay(profile->model.link, request->t);

	if (delay == AUO_NUM_DELAYS)
		return true;
	if (request->is_stopgap && profile->model.origin == AUO_FROM_CATALOGUE)
		return true;
	if (request->ms > AUO_MAX_DELAY_MS)
		return false;
	if (request->ms < auo_profile_least_ms(profile, request->t))
		return request->is_stopgap || request->for_any_panel;

	profile->delay_us[delay] = max_t(u32, profile->delay_us[delay], request->ms * 1000);

	return true;
}

/* Of the panel's own figure and all requests for a delay, the longest wins. */
static void choose_delays(struct auo_profile *profile, const struct auo_requests *requests)
{
	u32 *delay_us = profile->delay_us;
	unsigned int i;

	for (i = 0; i < AUO_NUM_DELAYS; i++)
		delay_us[i] = auo_delay_us(&profile->model, i);

	for (i = 0; i < requests->num_delays; i++)
		if (!grant(profile, &requests->delays[i]))
			profile->refused |= 1U << i;

	/* A declared ramp replaces the slowest one that the panel permits. */
	delay_us[AUO_DELAY_VDD_RISE] = requests->vdd_ramp_us ?: delay_us[AUO_DELAY_VDD_RISE];
	delay_us[AUO_DELAY_LED_RISE] = requests->led_ramp_us ?: delay_us[AUO_DELAY_LED_RISE];
}

static void choose_patience(struct auo_profile *profile, const struct auo_requests *requests)
{
	u32 t3_us = profile->delay_us[AUO_DELAY_HPD];

	/* Waiting out a standard T3 costs less than a power cycle that was not needed. */
	if (profile->model.origin == AUO_FROM_CATALOGUE)
		t3_us = max(t3_us, auo_delay_us(&auo_standard_edp, AUO_DELAY_HPD));

	profile->hpd_timeout_us = profile->delay_us[AUO_DELAY_VDD_RISE] + t3_us;
	if (profile->model.origin == AUO_FROM_DEFAULTS)
		profile->hpd_timeout_us = max(profile->hpd_timeout_us, UNKNOWN_HPD_TIMEOUT_US);

	profile->hpd_reliable_us = max(requests->hpd_reliable_us, profile->model.hpd_reliable_us);
	profile->power_up_tries = auo_has_datasheet(profile) ? DATASHEET_POWER_UP_TRIES :
							       OTHER_POWER_UP_TRIES;
}

static struct auo_range given_or_typical(const struct auo_range *range)
{
	return (struct auo_range){
		.min = range->min ?: range->typ,
		.max = range->max ?: range->typ,
	};
}

static void widen(struct auo_range *range, u32 value)
{
	range->min = min(range->min, value);
	range->max = max(range->max, value);
}

/* Where the datasheet's table gives no bound, only the panel's own modes are known to work. */
void auo_mode_bounds(const struct auo_model *model, struct auo_mode_bounds *bounds)
{
	const struct auo_mode *mode;

	bounds->clock_khz = given_or_typical(&model->clock_khz);
	bounds->hblank = given_or_typical(&model->hblank);
	bounds->vblank = given_or_typical(&model->vblank);

	for (mode = model->modes; mode < model->modes + model->num_modes; mode++) {
		widen(&bounds->clock_khz, mode->clock_khz);
		widen(&bounds->hblank, mode->h.total - mode->h.active);
		widen(&bounds->vblank, mode->v.total - mode->v.active);
	}
}

static bool within(const struct auo_range *range, u32 value)
{
	return value >= range->min && value <= range->max;
}

/* Return: the part of @timing that @model does not take, or NULL. */
static const char *timing_fault(const struct auo_model *model, const struct auo_mode *timing)
{
	const struct auo_mode *native = &model->modes[0];
	struct auo_mode_bounds bounds;

	auo_mode_bounds(model, &bounds);
	if (timing->h.active != native->h.active || timing->v.active != native->v.active)
		return "resolution";
	if (!within(&bounds.clock_khz, timing->clock_khz))
		return "pixel clock";
	if (!within(&bounds.hblank, timing->h.total - timing->h.active))
		return "horizontal blanking";
	if (!within(&bounds.vblank, timing->v.total - timing->v.active))
		return "vertical blanking";

	return NULL;
}

static void choose_timing(struct auo_profile *profile, const struct auo_mode *timing)
{
	if (!timing->clock_khz)
		return;

	if (auo_has_datasheet(profile)) {
		profile->timing_fault = timing_fault(&profile->model, timing);
		profile->use_board_timing = !profile->timing_fault;
	} else {
		/* There are no limits to check it by, so use it only if there is no EDID. */
		profile->use_board_timing = profile->source != AUO_SOURCE_EDID;
	}
}

void auo_profile_compute(struct auo_profile *profile, const struct auo_evidence *evidence,
			 const struct auo_requests *requests)
{
	memset(profile, 0, sizeof(*profile));

	choose_model(profile, evidence);
	choose_delays(profile, requests);
	choose_patience(profile, requests);
	choose_timing(profile, &requests->timing);
	profile->scale = requests->scale;
}

/* From switching VDD off to switching it on: T11 + T12, or on LVDS T7 + T4. */
u32 auo_profile_off_time_us(const struct auo_profile *profile)
{
	return profile->delay_us[AUO_DELAY_VDD_FALL] + profile->delay_us[AUO_DELAY_OFF_TIME];
}

/* If the panel's floor is not known, a board's own table may go as low as it likes. */
static bool has_floor(const struct auo_profile *profile)
{
	return profile->model.pwm.min_duty_percent || !profile->scale.table;
}

u32 auo_profile_floor_percent(const struct auo_profile *profile, u64 period_ns)
{
	return has_floor(profile) ? auo_duty_floor_percent(&profile->model.pwm, period_ns) : 0;
}

/* Never 0, because a duty of 0 would stop the PWM out of sequence. */
u32 auo_profile_floor_ns(const struct auo_profile *profile, u32 period_ns)
{
	return has_floor(profile) ? auo_duty_floor_ns(&profile->model.pwm, period_ns) : 1;
}
