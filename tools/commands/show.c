// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel show */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands/commands.h"
#include "dt/dts.h"
#include "util/json.h"
#include "util/model.h"
#include "util/text.h"

static const char * const parties[] = {
	[AUO_MET_BY_BOARD] = "board",
	[AUO_MET_BY_PANEL] = "panel",
	[AUO_MET_BY_BRIDGE] = "bridge",
	[AUO_MET_BY_DRIVER] = "driver",
};

/* @scale takes a descriptor's figure to thousandths of @unit. */
static const struct quantity {
	const char *label;
	const char *unit;
	const char *key;
	size_t offset;
	s64 scale;
} quantities[] = {
	{ "pixel clock", "MHz", "pixel_clock_mhz", offsetof(struct auo_model, clock_khz), 1 },
	{ "horizontal blanking", "pixels", "hblank", offsetof(struct auo_model, hblank), MILLI },
	{ "vertical blanking", "lines", "vblank", offsetof(struct auo_model, vblank), MILLI },
	{ "VDD", "V", "vdd_v", offsetof(struct auo_model, vdd_mv), 1 },
	{ "LED supply", "V", "led_supply_v", offsetof(struct auo_model, led_mv), 1 },
	{ "touch supply", "V", "touch_supply_v", offsetof(struct auo_model, touch.supply_mv), 1 },
	{ "PWM frequency", "Hz", "pwm_hz", offsetof(struct auo_model, pwm.hz), MILLI },
};

struct figures {
	s64 min, typ, max;
};

static struct figures figures_of(const struct auo_model *model, const struct quantity *quantity)
{
	const struct auo_range *range = (const void *)((const u8 *)model + quantity->offset);

	return (struct figures){
		figure_if_given(range->min * quantity->scale),
		figure_if_given(range->typ * quantity->scale),
		figure_if_given(range->max * quantity->scale),
	};
}

/* To a hundredth of a hertz. */
static s64 refresh_rate(const struct auo_mode *mode)
{
	s64 pixels = mode->h.total * mode->v.total;

	return (mode->clock_khz * MILLI * 100 + pixels / 2) / pixels * 10;
}

static void print_summary(const struct auo_model *model)
{
	const struct auo_pwm_limits *pwm = &model->pwm;
	const struct auo_mode *mode;

	printf("model:       %s\n", model->name);
	printf("compatible:  %s\n", model->compatible);
	printf("link:        %s, %u %s%s, %u bits per colour\n", model->link->name, model->lanes,
	       model_is_edp(model) ? "lane" : "channel", model->lanes > 1 ? "s" : "", model->bpc);
	printf("size:        %u x %u mm\n", model->width_mm, model->height_mm);
	for (mode = model->modes; mode < model->modes + model->num_modes; mode++)
		printf("mode:        %ux%u at %s Hz (%s MHz, totals %ux%u)\n", mode->h.active,
		       mode->v.active, text_figure(refresh_rate(mode)).text,
		       text_figure(mode->clock_khz).text, mode->h.total, mode->v.total);
	printf("touch:       %s\n", model->touch.controller ?: "none");

	if (!pwm->min_duty_percent)
		puts("duty floor:  not given");
	else if (!pwm->slow_below_hz)
		printf("duty floor:  %u%%\n", pwm->min_duty_percent);
	else
		printf("duty floor:  %u%%, or %u%% below %u Hz\n", pwm->min_duty_percent,
		       pwm->slow_min_duty_percent, pwm->slow_below_hz);
}

static void print_ranges(const struct auo_model *model)
{
	size_t i;

	printf("\n%-20s %7s %7s %7s\n", "", "min", "typ", "max");
	for (i = 0; i < ARRAY_SIZE(quantities); i++) {
		struct figures range = figures_of(model, &quantities[i]);

		if (range.typ != NO_FIGURE)
			printf("%-20s %7s %7s %7s  %s\n", quantities[i].label,
			       text_figure(range.min).text, text_figure(range.typ).text,
			       text_figure(range.max).text, quantities[i].unit);
	}
}

static void print_sequence(const struct auo_model *model)
{
	unsigned int t;

	printf("\n%-4s %7s %7s  %-6s  %s\n", "name", "min ms", "max ms", "met by", "between");
	for (t = 1; t <= model->link->last_t; t++) {
		const struct auo_param *param = &model->link->params[t];
		struct auo_limit limit = auo_t_limit(model, t);

		printf("T%-3u %7s %7s  %-6s  %s%s%s\n", t,
		       text_figure(figure_if_given(limit.min_us)).text,
		       text_figure(figure_if_given(limit.max_us)).text, parties[param->met_by],
		       param->between, param->inferred ? " *" : "",
		       limit.min_us != model->t[t].min_us ? " (no figure given: T7's max)" : "");
	}
	puts("\n* The datasheet only draws this one, so its edges are inferred.");
}

static void json_modes(const struct auo_model *model)
{
	const struct auo_mode *mode;

	json_begin_array("modes");
	for (mode = model->modes; mode < model->modes + model->num_modes; mode++) {
		json_begin_object(NULL);
		json_integer("width", mode->h.active);
		json_integer("height", mode->v.active);
		json_figure("refresh_hz", refresh_rate(mode));
		json_figure("clock_mhz", mode->clock_khz);
		json_integer("htotal", mode->h.total);
		json_integer("vtotal", mode->v.total);
		json_end_object();
	}
	json_end_array();
}

static void json_ranges(const struct auo_model *model)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(quantities); i++) {
		struct figures range = figures_of(model, &quantities[i]);

		json_begin_object(quantities[i].key);
		json_figure("min", range.min);
		json_figure("typ", range.typ);
		json_figure("max", range.max);
		json_end_object();
	}

	json_begin_object("duty_floor");
	json_figure("percent", figure_if_given(model->pwm.min_duty_percent * MILLI));
	json_figure("slow_percent", figure_if_given(model->pwm.slow_min_duty_percent * MILLI));
	json_figure("slow_below_hz", figure_if_given(model->pwm.slow_below_hz * MILLI));
	json_end_object();
}

static void json_sequence(const struct auo_model *model)
{
	unsigned int t;
	char name[16];

	json_begin_array("timing");
	for (t = 1; t <= model->link->last_t; t++) {
		const struct auo_param *param = &model->link->params[t];
		struct auo_limit limit = auo_t_limit(model, t);

		snprintf(name, sizeof(name), "T%u", t);
		json_begin_object(NULL);
		json_string("name", name);
		json_figure("min_ms", figure_if_given(limit.min_us));
		json_figure("max_ms", figure_if_given(limit.max_us));
		json_string("met_by", parties[param->met_by]);
		json_string("between", param->between);
		json_bool("inferred", param->inferred);
		json_end_object();
	}
	json_end_array();
}

static void json_model(const struct auo_model *model, const char *dts)
{
	json_begin_object(NULL);
	json_string("model", model->name);
	json_string("compatible", model->compatible);
	json_string("link", model->link->name);
	json_integer("lanes", model->lanes);
	json_integer("bits_per_colour", model->bpc);
	json_integer("width_mm", model->width_mm);
	json_integer("height_mm", model->height_mm);
	json_string("touch", model->touch.controller);
	json_modes(model);
	json_ranges(model);
	json_sequence(model);
	if (dts)
		json_string("dts", dts);
	json_end_object();
}

static enum status json_model_with_dts(const struct arguments *args, const struct auo_model *model)
{
	char *dts = NULL;
	FILE *stream;
	size_t size;

	stream = open_memstream(&dts, &size);
	if (!stream)
		return refuse(args, NULL, strerror(errno));

	dts_print(stream, model);
	fclose(stream);
	json_model(model, dts);
	free(dts);

	return STATUS_FINE;
}

enum status cmd_show(const struct arguments *args)
{
	const struct auo_model *model;
	struct error error;

	model = model_find(args->operands[0], &error);
	if (!model)
		return refuse(args, NULL, error.text);

	if (args->json && args->dts)
		return json_model_with_dts(args, model);

	if (args->json) {
		json_model(model, NULL);
	} else if (args->dts) {
		dts_print(stdout, model);
	} else {
		print_summary(model);
		print_ranges(model);
		print_sequence(model);
	}

	return STATUS_FINE;
}
