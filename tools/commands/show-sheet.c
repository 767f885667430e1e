// SPDX-License-Identifier: GPL-2.0-only
/* A panel's figures, row by row, each with its source. */

#include <stddef.h>

#include "commands/show.h"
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

bool sheet_range(const struct sheet *sheet, unsigned int index, struct sheet_range *range)
{
	const struct auo_model *model = &sheet->model;
	const struct quantity *quantity;
	const struct auo_range *given;

	if (index >= ARRAY_SIZE(quantities))
		return false;

	quantity = &quantities[index];
	given = (const void *)((const u8 *)model + quantity->offset);
	*range = (struct sheet_range){
		quantity->label, quantity->unit, quantity->key, NO_FIGURE, NO_FIGURE, NO_FIGURE,
	};
	/* The catalogue has no ranges. The driver's default frequency is no limit of the panel. */
	if (sheet->entry || !given->typ)
		return true;

	range->min = figure_if_given(given->min * quantity->scale);
	range->typ = given->typ * quantity->scale;
	range->max = figure_if_given(given->max * quantity->scale);
	range->source = given == &model->vdd_mv && model->vdd_absolute_max_mv ?
			SOURCE_INFERRED : SOURCE_DATASHEET;

	return true;
}

static struct auo_limit catalogue_limit(const struct auo_catalogue_entry *entry, unsigned int t)
{
	const struct auo_catalogue_delays *ms = auo_catalogue_given(entry);
	const u16 minima[AUO_T_SLOTS] = {
		[8] = ms->t8, [9] = ms->t9, [10] = ms->t10, [12] = ms->t12,
		[AUO_T_POWER_TO_BACKLIGHT] = ms->power_to_light,
		[AUO_T_HPD_TO_BACKLIGHT] = ms->hpd_to_light,
	};

	return (struct auo_limit){ minima[t] * MILLI, t == 3 ? ms->t3 * MILLI : 0 };
}

static enum source source_of(const struct sheet *sheet, u32 in_use, u32 given)
{
	if (!in_use)
		return SOURCE_NONE;
	if (sheet->entry)
		return in_use == given ? SOURCE_CATALOGUE : SOURCE_STANDARD;

	return in_use == given ? SOURCE_DATASHEET : SOURCE_INFERRED;
}

/* Return: the T number of a row. Two sums follow the numbered steps, if the panel has them. */
static unsigned int t_of_row(const struct auo_model *model, unsigned int index)
{
	unsigned int t;

	for (t = 1; t < AUO_T_SLOTS; t++)
		if ((t <= model->link->last_t || model->t[t].min_us) && !index--)
			return t;

	return 0;
}

bool sheet_step(const struct sheet *sheet, unsigned int index, struct sheet_step *step)
{
	const struct auo_model *model = &sheet->model;
	unsigned int t = t_of_row(model, index);
	const struct auo_param *param = &model->link->params[t];
	struct auo_limit limit, given;

	if (!t)
		return false;

	limit = auo_t_limit(model, t);
	given = sheet->entry ? catalogue_limit(sheet->entry, t) : model->t[t];
	*step = (struct sheet_step){
		.met_by = parties[param->met_by],
		.between = param->between,
		.has_inferred_edges = param->inferred,
		.min = figure_if_given(limit.min_us),
		.max = figure_if_given(limit.max_us),
		.min_source = source_of(sheet, limit.min_us, given.min_us),
		.max_source = source_of(sheet, limit.max_us, given.max_us),
	};
	if (t <= model->link->last_t)
		snprintf(step->name, sizeof(step->name), "T%u", t);
	else
		snprintf(step->name, sizeof(step->name),
			 t == AUO_T_HPD_TO_BACKLIGHT ? "Thl" : "Tvl");

	return true;
}

/* Return: a mode of the datasheet, or the catalogue's mode in place of the EDID's; or NULL. */
const struct auo_mode *sheet_mode(const struct sheet *sheet, unsigned int index)
{
	if (sheet->entry)
		return index ? NULL : auo_catalogue_mode(sheet->entry);

	return index < sheet->model.num_modes ? &sheet->model.modes[index] : NULL;
}

/* To a hundredth of a hertz. */
s64 sheet_refresh_rate(const struct auo_mode *mode)
{
	s64 pixels = mode->h.total * mode->v.total;

	return (mode->clock_khz * MILLI * 100 + pixels / 2) / pixels * 10;
}
