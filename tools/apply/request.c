// SPDX-License-Identifier: GPL-2.0-only
/* The figures that an owner gives to apply, and whether the hardware can hold them. */

#include <stdio.h>
#include <string.h>

#include "apply/request.h"
#include "machine/keys.h"
#include "util/text.h"
#include "vbt/vbt-fix.h"

#define EDP_T_VDD_RISE	1
#define EDP_T_HPD	3
#define EDP_T_VDD_FALL	11

#define HIGHEST_DUTY	(100 * VBT_HIGHEST_FLOOR / VBT_FULL_BRIGHTNESS)
#define HIGHEST_HZ	1000000

#define KEEP		"keep"

/* Only the delays have @t and @field. */
static const struct figure {
	const char *option;
	const char *unit;
	unsigned int t;
	enum vbt_field field;
} figures[NUM_REQUEST_FIGURES] = {
	[REQUEST_T3] = { "--t3", "ms", 3, VBT_POWER_UP },
	[REQUEST_T8] = { "--t8", "ms", 8, VBT_BACKLIGHT_ON },
	[REQUEST_T9] = { "--t9", "ms", 9, VBT_BACKLIGHT_OFF },
	[REQUEST_T12] = { "--t12", "ms", 12, VBT_POWER_CYCLE },
	[REQUEST_MIN_DUTY] = { "--min-duty", "percent" },
	[REQUEST_PWM_HZ] = { "--pwm-hz", "whole hertz" },
};

/* Puts a delay of @us in @model, unless its own is longer. An unknown panel gains VDD's ramps. */
static void raise_delay(struct auo_model *model, unsigned int t, u32 us)
{
	u32 *limit = t == EDP_T_HPD ? &model->t[t].max_us : &model->t[t].min_us;

	*limit = max(*limit, us);
	if (t == EDP_T_HPD)
		model->t[EDP_T_VDD_RISE] = auo_standard_edp.t[EDP_T_VDD_RISE];
	else if (t == figures[REQUEST_T12].t)
		model->t[EDP_T_VDD_FALL] = auo_standard_edp.t[EDP_T_VDD_FALL];
}

/* What the table needs for this figure alone, with its margin. */
static u32 setting_us(const struct figure *figure, u32 us)
{
	struct auo_model model = { .link = auo_standard_edp.link };

	raise_delay(&model, figure->t, us);

	return vbt_delay_needed_us(&model, figure->field);
}

static s64 highest(enum request_figure which)
{
	const struct figure *figure = &figures[which];

	if (!figure->t)
		return (which == REQUEST_MIN_DUTY ? HIGHEST_DUTY : HIGHEST_HZ) * MILLI;

	return vbt_longest_delay_us(figure->field) - (setting_us(figure, MILLI) - MILLI);
}

/* @typed is NULL for a figure that is not given. */
int request_parse(const char * const typed[NUM_REQUEST_FIGURES], struct request *request,
		  struct error *error)
{
	enum request_figure i;
	s64 value;

	for (i = 0; i < NUM_REQUEST_FIGURES; i++) {
		request->figures[i] = NO_FIGURE;
		if (!typed[i])
			continue;

		/* The floor is never lowered, so asking for none keeps the firmware's. */
		value = i == REQUEST_MIN_DUTY && !strcmp(typed[i], KEEP) ? 0 :
			keys_parse_figure(typed[i]);
		if (value == NO_FIGURE || (i == REQUEST_PWM_HZ && (!value || value % MILLI)))
			return fail(error, "%s takes a number in %s, not \"%.40s\"",
				    figures[i].option, figures[i].unit, typed[i]);
		if (value > highest(i))
			return fail(error,
				    "%s %s is more than the hardware can hold; the most is %s",
				    figures[i].option, typed[i], text_figure(highest(i)).text);
		request->figures[i] = value;
	}

	return 0;
}

bool request_is_empty(const struct request *request)
{
	enum request_figure i;

	for (i = 0; i < NUM_REQUEST_FIGURES; i++)
		if (request->figures[i] != NO_FIGURE)
			return false;

	return true;
}

/* As options that ask for the same again. */
void request_format(const struct request *request, char *text, size_t size)
{
	enum request_figure i;
	size_t len = 0;
	s64 value;

	text[0] = '\0';
	for (i = 0; i < NUM_REQUEST_FIGURES && len < size; i++) {
		value = request->figures[i];
		if (value == NO_FIGURE)
			continue;

		len += snprintf(text + len, size - len, "%s%s %s", len ? " " : "",
				figures[i].option,
				i == REQUEST_MIN_DUTY && !value ? KEEP : text_figure(value).text);
	}
}

int request_raise_delays(const struct request *request, struct auo_model *model,
			 struct error *error)
{
	const struct figure *figure;
	enum request_figure i;

	for (i = 0; figures[i].t; i++) {
		figure = &figures[i];
		if (request->figures[i] > 0)
			raise_delay(model, figure->t, request->figures[i]);
		if (vbt_delay_needed_us(model, figure->field) > vbt_longest_delay_us(figure->field))
			return fail(error, "this panel's T%u is more than the hardware can hold",
				    figure->t);
	}

	return 0;
}

/* @vbt is still the firmware's. */
void request_mention_shorter(const struct request *request, const struct auo_model *model,
			     const struct vbt *vbt, struct notes *notes)
{
	const struct figure *figure;
	enum request_figure i;
	s64 longer;

	for (i = 0; figures[i].t; i++) {
		figure = &figures[i];
		longer = max(vbt_figure(figure->field, vbt_lowest(vbt, figure->field)),
			     vbt_delay_needed_us(model, figure->field));
		if (request->figures[i] != NO_FIGURE &&
		    setting_us(figure, request->figures[i]) < longer)
			notes_add(notes,
				  "%s %s changes nothing: the firmware or the panel's own limits ask for a setting of %s ms, and no delay is ever shortened.",
				  figure->option, text_figure(request->figures[i]).text,
				  text_figure(longer).text);
	}
}
