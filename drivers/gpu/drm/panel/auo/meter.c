// SPDX-License-Identifier: GPL-2.0-only
/* Measures the time between edges, for debugfs. It never affects the sequence. */

#include <linux/device.h>

#include "meter.h"

#define NO_RAMP		AUO_NUM_DELAYS

/* The T parameters that lie between two edges that software sees. */
static const struct span {
	u8 edp_t, lvds_t;
	u8 from, from_high;
	u8 to, to_high;
	/* We see the switch, but the limit counts from the end of this ramp. */
	u8 ramp;
} spans[] = {
	{ 3, 0, AUO_VDD, true, AUO_HPD, true, AUO_DELAY_VDD_RISE },
	{ 0, 2, AUO_VDD, true, AUO_VIDEO, true, AUO_DELAY_VDD_RISE },
	{ 8, 5, AUO_VIDEO, true, AUO_LIGHT, true, NO_RAMP },
	{ 9, 6, AUO_LIGHT, false, AUO_VIDEO, false, NO_RAMP },
	{ 10, 3, AUO_VIDEO, false, AUO_VDD, false, NO_RAMP },
	{ 12, 4, AUO_VDD, false, AUO_VDD, true, AUO_DELAY_VDD_FALL },
	{ 14, 0, AUO_LED_SUPPLY, true, AUO_PWM, true, AUO_DELAY_LED_RISE },
	{ 15, 0, AUO_PWM, true, AUO_LIGHT_ENABLE, true, NO_RAMP },
	{ 16, 0, AUO_LIGHT_ENABLE, false, AUO_PWM, false, NO_RAMP },
	{ 17, 0, AUO_PWM, false, AUO_LED_SUPPLY, false, NO_RAMP },
	{ AUO_T_POWER_TO_BACKLIGHT, 0, AUO_VDD, true, AUO_LIGHT, true, AUO_DELAY_VDD_RISE },
	{ AUO_T_HPD_TO_BACKLIGHT, 0, AUO_HPD, true, AUO_LIGHT, true, NO_RAMP },
};

static unsigned int span_t(const struct auo_meter *meter, const struct span *span)
{
	return auo_is_lvds(meter->profile) ? span->lvds_t : span->edp_t;
}

static void record(struct auo_meter *meter, unsigned int t, s64 us)
{
	const struct auo_model *model = &meter->profile->model;
	const struct auo_param *param = &model->link->params[t];
	struct auo_measure *measure = &meter->measures[t];
	struct auo_limit limit = auo_t_limit(model, t);
	bool over = limit.max_us && us > limit.max_us;

	if (!measure->seen || (limit.max_us ? us > measure->worst_us : us < measure->worst_us))
		measure->worst_us = us;
	measure->last_us = us;
	measure->seen = true;

	if (over && !measure->missed && param->met_by == AUO_MET_BY_DRIVER)
		dev_warn(meter->dev, "T%u (%s) took up to %lld us, over the maximum of %u: the bridge called late\n",
			 t, param->between, us, limit.max_us);
	if (over || us < limit.min_us)
		measure->missed = true;
}

/**
 * auo_meter_edge() - end the measures that an edge ends, and start those that it starts
 * @meter: The meter.
 * @earlier: Every signal's last edge before this one.
 * @signal: The signal that changed.
 * @edge: How and when.
 */
void auo_meter_edge(struct auo_meter *meter, const struct auo_edge *earlier,
		    enum auo_signal signal, struct auo_edge edge)
{
	struct auo_measure *measure;
	const struct span *span;
	unsigned int t;
	s64 us;

	for (span = spans; span < spans + ARRAY_SIZE(spans); span++) {
		t = span_t(meter, span);
		if (!t)
			continue;

		measure = &meter->measures[t];
		if (span->to == signal && span->to_high == edge.high && measure->running) {
			us = ktime_us_delta(edge.at, earlier[span->from].at);
			if (span->ramp != NO_RAMP)
				us -= meter->profile->delay_us[span->ramp];
			record(meter, t, max_t(s64, us, 0));
			measure->running = false;
		}
		if (span->from == signal)
			measure->running = span->from_high == edge.high;
	}
}

static struct auo_measure *measure_of(struct auo_meter *meter, enum auo_delay delay)
{
	return &meter->measures[auo_delay_t(meter->profile->model.link, delay)];
}

/* Drop a running measure, because we will not see when it really ends. */
void auo_meter_abandon(struct auo_meter *meter, enum auo_delay delay)
{
	measure_of(meter, delay)->running = false;
}

/* Count a limit as missed because its second edge never came. */
void auo_meter_miss(struct auo_meter *meter, enum auo_delay delay)
{
	measure_of(meter, delay)->missed = true;
}

/* Return: whether T@t can be measured on a board with a bit in @visible for each signal. */
bool auo_meter_covers(const struct auo_meter *meter, unsigned int t, unsigned long visible)
{
	const struct span *span;

	for (span = spans; span < spans + ARRAY_SIZE(spans); span++)
		if (span_t(meter, span) == t)
			return visible & BIT(span->from) && visible & BIT(span->to);

	return false;
}
