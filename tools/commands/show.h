/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two forms of `show` share. */
#ifndef SHOW_H
#define SHOW_H

#include "util/model.h"

/**
 * struct sheet - the panel to show
 * @model: Its figures.
 * @entry: Its entry in the catalogue, or NULL if we have its datasheet.
 */
struct sheet {
	struct auo_model model;
	const struct auo_catalogue_entry *entry;
};

/* Where a figure comes from. */
enum source {
	SOURCE_NONE,
	SOURCE_DATASHEET,
	SOURCE_INFERRED,
	SOURCE_CATALOGUE,
	SOURCE_STANDARD,
};

/* A range of the descriptor. Figures are in thousandths of @unit, or NO_FIGURE. */
struct sheet_range {
	const char *label;
	const char *unit;
	const char *key;
	s64 min, typ, max;
	enum source source;
};

/* A step of the power sequence. Figures are in microseconds, or NO_FIGURE. */
struct sheet_step {
	char name[16];
	const char *met_by;
	const char *between;
	bool has_inferred_edges;
	s64 min, max;
	enum source min_source, max_source;
};

/* Each of these returns false once @index is past the last one. */
bool sheet_range(const struct sheet *sheet, unsigned int index, struct sheet_range *range);
bool sheet_step(const struct sheet *sheet, unsigned int index, struct sheet_step *step);

const struct auo_mode *sheet_mode(const struct sheet *sheet, unsigned int index);
s64 sheet_refresh_rate(const struct auo_mode *mode);

#define TOUCH_ORDER	"VDD, touch supply, touch enable; off in reverse"

void show_text(const struct sheet *sheet);
void show_json(const struct sheet *sheet, const char *dts);

#endif
