// SPDX-License-Identifier: GPL-2.0-only
/*
 * From the evidence and the board's requests to one profile. Pure functions:
 * they touch no hardware and log nothing, so KUnit tests them without a board.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "profile.h"

#define DATASHEET_POWER_UP_TRIES	3
/* Panels without a datasheet get as many tries as panel-edp gives. */
#define OTHER_POWER_UP_TRIES		5
/* As long as panel-edp gives a panel that it does not know. */
#define HPD_TIMEOUT_US			2000000U
/* A table is linear if no entry is further than this fraction from a straight line. */
#define LINEAR_TOLERANCE		128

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
	if (request->is_fallback && profile->model.origin == AUO_FROM_CATALOGUE)
		return true;
	if (request->ms > AUO_MAX_DELAY_MS)
		return false;
	if (request->ms < auo_profile_least_ms(profile, request->t))
		return request->is_fallback || request->for_any_panel;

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

static void choose_timeout(struct auo_profile *profile, const struct auo_requests *requests)
{
	u32 t3_us = profile->delay_us[AUO_DELAY_VDD_RISE] + profile->delay_us[AUO_DELAY_HPD];

	/* T3 says when the panel should be ready. A slow supply or bridge can make it later. */
	profile->hpd_timeout_us = max(t3_us, HPD_TIMEOUT_US);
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
		/* With no limits to check it by, an EDID shows if it is for another panel. */
		profile->try_board_timing = profile->source == AUO_SOURCE_EDID;
		profile->use_board_timing = !profile->try_board_timing;
	}
}

void auo_profile_compute(struct auo_profile *profile, const struct auo_evidence *evidence,
			 const struct auo_requests *requests)
{
	memset(profile, 0, sizeof(*profile));

	choose_model(profile, evidence);
	choose_delays(profile, requests);
	choose_timeout(profile, requests);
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

static bool is_linear(const u32 *table, unsigned int count, u32 full)
{
	s64 rise = (s64)table[count - 1] - table[0], on_line;
	unsigned int i;

	for (i = 0; i < count; i++) {
		on_line = table[0] + div_s64(rise * i, count - 1);
		if (abs(table[i] - on_line) > full / LINEAR_TOLERANCE)
			return false;
	}

	return true;
}

/**
 * auo_scale_init() - set up a scale, with its highest value as the default
 * @scale: The result.
 * @table: "brightness-levels", which must outlive @scale; NULL if there is none.
 * @count: How many entries it has.
 * @steps: "num-interpolated-steps", or 0.
 *
 * A table means what it means to pwm-backlight, so a board keeps its brightness values.
 *
 * Return: NULL, or what is wrong with the table. The scale is then the linear one.
 */
const char *auo_scale_init(struct auo_scale *scale, const u32 *table, unsigned int count,
			   u32 steps)
{
	unsigned int i;
	u32 full = 0;

	*scale = (struct auo_scale){
		.max_level = AUO_MAX_BRIGHTNESS,
		.default_level = AUO_MAX_BRIGHTNESS,
		.linear = true,
	};
	if (!table)
		return NULL;

	steps = steps ?: 1;
	for (i = 0; i < count; i++)
		full = max(full, table[i]);

	if (count < 2)
		return "it has fewer than two entries";
	if (!full)
		return "every entry is 0";
	if ((u64)(count - 1) * steps > INT_MAX)
		return "num-interpolated-steps is too large";

	*scale = (struct auo_scale){
		.table = table,
		.steps = steps,
		.full = full,
		.max_level = (count - 1) * steps,
		.default_level = (count - 1) * steps,
		/* Brightness 0 is off whatever its entry says, so prefer the next one. */
		.descends = table[count > 2] > table[count - 1],
		.linear = is_linear(table, count, full),
	};

	return NULL;
}

static u32 table_value(const struct auo_scale *scale, unsigned int level)
{
	const u32 *entry = &scale->table[level / scale->steps];
	u32 step = level % scale->steps;

	if (!step)
		return entry[0];

	return entry[0] + div_s64(((s64)entry[1] - entry[0]) * step, scale->steps);
}

/* Return: for how long of each period the backlight is on. Only level 0 is under @floor_ns. */
u32 auo_scale_duty_ns(const struct auo_scale *scale, unsigned int level, u32 floor_ns,
		      u32 period_ns)
{
	u32 duty_ns;

	if (!scale->table || !level)
		return auo_level_to_duty_ns(level, floor_ns, period_ns);

	duty_ns = div_u64((u64)table_value(scale, level) * period_ns, scale->full);

	return max(scale->descends ? period_ns - duty_ns : duty_ns, floor_ns);
}

/* Return: the lowest level that is lit and no dimmer than @duty_ns, or else the highest. */
unsigned int auo_scale_level(const struct auo_scale *scale, u32 duty_ns, u32 floor_ns,
			     u32 period_ns)
{
	unsigned int low = 1, high = scale->max_level, middle;

	while (low < high) {
		middle = low + (high - low) / 2;
		if (auo_scale_duty_ns(scale, middle, floor_ns, period_ns) < duty_ns)
			low = middle + 1;
		else
			high = middle;
	}

	return low;
}
