// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel show --json. What the catalogue does not give is null. */

#include "commands/show.h"
#include "util/json.h"
#include "util/text.h"

static const char * const sources[] = {
	[SOURCE_NONE] = NULL,
	[SOURCE_DATASHEET] = "datasheet",
	[SOURCE_INFERRED] = "inferred",
	[SOURCE_CATALOGUE] = "catalogue",
	[SOURCE_STANDARD] = "standard eDP",
};

static void json_if_given(const char *key, u32 value)
{
	json_figure(key, figure_if_given(value * MILLI));
}

static void json_modes(const struct sheet *sheet)
{
	const struct auo_mode *mode;
	unsigned int i;

	json_begin_array("modes");
	for (i = 0; (mode = sheet_mode(sheet, i)); i++) {
		json_begin_object(NULL);
		json_integer("width", mode->h.active);
		json_integer("height", mode->v.active);
		json_figure("refresh_hz", sheet_refresh_rate(mode));
		json_figure("clock_mhz", mode->clock_khz);
		json_integer("htotal", mode->h.total);
		json_integer("vtotal", mode->v.total);
		json_end_object();
	}
	json_end_array();
}

static void json_ranges(const struct sheet *sheet)
{
	const struct auo_pwm_limits *pwm = &sheet->model.pwm;
	struct sheet_range range;
	unsigned int i;

	for (i = 0; sheet_range(sheet, i, &range); i++) {
		json_begin_object(range.key);
		json_figure("min", range.min);
		json_figure("typ", range.typ);
		json_figure("max", range.max);
		json_string("from", sources[range.source]);
		json_end_object();
	}

	json_begin_object("duty_floor");
	json_if_given("percent", pwm->min_duty_percent);
	json_if_given("slow_percent", pwm->slow_min_duty_percent);
	json_if_given("slow_below_hz", pwm->slow_below_hz);
	json_string("from", !pwm->min_duty_percent ? NULL :
		    sources[pwm->min_duty_inferred ? SOURCE_INFERRED : SOURCE_DATASHEET]);
	json_end_object();
}

static void json_sequence(const struct sheet *sheet)
{
	struct sheet_step step;
	unsigned int i;

	json_begin_array("timing");
	for (i = 0; sheet_step(sheet, i, &step); i++) {
		json_begin_object(NULL);
		json_string("name", step.name);
		json_figure("min_ms", step.min);
		json_figure("max_ms", step.max);
		json_string("met_by", step.met_by);
		json_string("between", step.between);
		json_bool("inferred", step.has_inferred_edges);
		json_string("min_from", sources[step.min_source]);
		json_string("max_from", sources[step.max_source]);
		json_end_object();
	}
	json_end_array();
}

static void json_catalogue(const struct sheet *sheet)
{
	const struct auo_catalogue_entry *twin = NULL;

	json_begin_object("catalogue");
	json_string("source", auo_catalogue_source);
	json_begin_array("codes");
	while ((twin = catalogue_next_twin(sheet->entry, twin)))
		json_string(NULL, catalogue_code(twin).text);
	json_end_array();
	json_figure("hpd_reliable_ms", figure_if_given(sheet->model.hpd_reliable_us));
	json_end_object();
}

void show_json(const struct sheet *sheet, const char *dts)
{
	const struct auo_model *model = &sheet->model;

	json_begin_object(NULL);
	json_string("model", model->name);
	json_string("compatible", model->compatible);
	json_string("figures", sources[sheet->entry ? SOURCE_CATALOGUE : SOURCE_DATASHEET]);
	if (sheet->entry)
		json_catalogue(sheet);
	json_string("link", model->link->name);
	json_if_given("lanes", model->lanes);
	json_if_given("bits_per_colour", model->bpc);
	json_if_given("width_mm", model->width_mm);
	json_if_given("height_mm", model->height_mm);
	json_string("touch", model->touch.controller);
	if (model->touch.controller) {
		json_begin_object("touch_order");
		json_string("order", TOUCH_ORDER);
		json_string("from", sources[SOURCE_INFERRED]);
		json_end_object();
	}
	json_modes(sheet);
	json_ranges(sheet);
	json_sequence(sheet);
	if (dts)
		json_string("dts", dts);
	json_end_object();
}
