// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel show, for people */

#include "commands/show.h"
#include "util/text.h"

static void print_modes(const struct sheet *sheet)
{
	const struct auo_mode *mode;
	unsigned int i;

	for (i = 0; (mode = sheet_mode(sheet, i)); i++)
		printf("mode:        %ux%u at %s Hz (%s MHz, totals %ux%u)%s\n", mode->h.active,
		       mode->v.active, text_figure(sheet_refresh_rate(mode)).text,
		       text_figure(mode->clock_khz).text, mode->h.total, mode->v.total,
		       sheet->entry ? ", in place of the EDID's" : "");
}

static void print_duty_floor(const struct auo_pwm_limits *pwm)
{
	if (!pwm->min_duty_percent) {
		puts("duty floor:  not given");
		return;
	}

	printf("duty floor:  %u%%", pwm->min_duty_percent);
	if (pwm->slow_below_hz)
		printf(", or %u%% below %u Hz", pwm->slow_min_duty_percent, pwm->slow_below_hz);
	puts(pwm->min_duty_inferred ? " (inferred from the datasheet's other figures)" : "");
}

static void print_datasheet_summary(const struct sheet *sheet)
{
	const struct auo_model *model = &sheet->model;

	puts("figures:     datasheet, unless marked");
	printf("link:        %s, %u %s%s, %u bits per colour\n", model->link->name, model->lanes,
	       model_is_edp(model) ? "lane" : "channel", model->lanes > 1 ? "s" : "", model->bpc);
	printf("size:        %u x %u mm\n", model->width_mm, model->height_mm);
	print_modes(sheet);
	printf("touch:       %s\n", model->touch.controller ?: "none");
	if (model->touch.controller)
		puts("touch order: " TOUCH_ORDER " (inferred)");
	print_duty_floor(&model->pwm);
}

static void print_catalogue_summary(const struct sheet *sheet)
{
	const struct auo_model *model = &sheet->model;
	const struct auo_catalogue_entry *twin = NULL;

	printf("figures:     catalogue (%s) where marked; standard eDP elsewhere\n",
	       auo_catalogue_source);
	fputs("EDID code:  ", stdout);
	while ((twin = catalogue_next_twin(sheet->entry, twin)))
		printf(" %s", catalogue_code(twin).text);
	printf("\nlink:        %s\n", model->link->name);
	print_modes(sheet);
	if (model->hpd_reliable_us)
		printf("HPD:         unreliable for %s ms after VDD rises (catalogue)\n",
		       text_figure(model->hpd_reliable_us).text);
	puts("PWM limits:  not given");
}

static void print_ranges(const struct sheet *sheet)
{
	struct sheet_range range;
	unsigned int i;

	printf("\n%-20s %7s %7s %7s\n", "", "min", "typ", "max");
	for (i = 0; sheet_range(sheet, i, &range); i++)
		if (range.source != SOURCE_NONE)
			printf("%-20s %7s %7s %7s  %s%s\n", range.label,
			       text_figure(range.min).text, text_figure(range.typ).text,
			       text_figure(range.max).text, range.unit,
			       range.source == SOURCE_INFERRED ? " (inferred)" : "");

	if (!sheet->model.vdd_absolute_max_mv)
		return;

	puts("\nOur copy of the datasheet lacks the section with VDD's range, so this is the");
	printf("other panels' range. The absolute maximum is %s V.\n",
	       text_figure(sheet->model.vdd_absolute_max_mv).text);
}

static const char *remark_on(const struct sheet_step *step)
{
	if (step->min_source == SOURCE_INFERRED)
		return " (no figure given: T7's max)";
	if (step->min_source == SOURCE_CATALOGUE)
		return step->max_source == SOURCE_STANDARD ? " (min: catalogue)" : " (catalogue)";

	return step->max_source == SOURCE_CATALOGUE ? " (catalogue)" : "";
}

static void print_sequence(const struct sheet *sheet)
{
	struct sheet_step step;
	unsigned int i;

	printf("\n%-4s %7s %7s  %-6s  %s\n", "name", "min ms", "max ms", "met by", "between");
	for (i = 0; sheet_step(sheet, i, &step); i++)
		printf("%-4s %7s %7s  %-6s  %s%s%s\n", step.name, text_figure(step.min).text,
		       text_figure(step.max).text, step.met_by, step.between,
		       step.has_inferred_edges ? " *" : "", remark_on(&step));
	printf("\n* %s this one, so its edges are inferred.\n",
	       sheet->entry ? "AUO's datasheets only draw" : "The datasheet only draws");
	if (!sheet->entry && model_is_edp(&sheet->model))
		puts("T19 and T20 must last five PWM periods for the step not to show.");
}

void show_text(const struct sheet *sheet)
{
	printf("model:       %s\n", sheet->model.name);
	printf("compatible:  %s\n", sheet->model.compatible);
	if (sheet->entry) {
		print_catalogue_summary(sheet);
	} else {
		print_datasheet_summary(sheet);
		print_ranges(sheet);
	}
	print_sequence(sheet);
}
