/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUDIT_H
#define AUDIT_H

#include "machine/connector.h"
#include "data/limits.h"
#include "util/notes.h"

#define MAX_ROWS	40
#define MAX_READINGS	4

enum verdict {
	VERDICT_OK,
	VERDICT_ADVICE,
	VERDICT_MISSED,
	VERDICT_PENDING,
	VERDICT_UNSEEN,
	NUM_VERDICTS
};

/* From best to worst. */
enum result {
	RESULT_OK,
	RESULT_INCOMPLETE,
	RESULT_UNKNOWN_PANEL,
	RESULT_MISSED,
};

/* What a value may be, where the evidence leaves a choice. Usually there is one. */
struct readings {
	s64 values[MAX_READINGS];
	unsigned int count;
};

/**
 * struct row - one limit against the value in force
 * @name: Such as "T8".
 * @what: What it limits.
 * @unit: Of the figures, each of which is in thousandths or NO_FIGURE.
 * @min: The limit, with whatever we allow or infer on top of the datasheet.
 * @max: The same from above.
 * @printed_min: What the datasheet itself prints. Only this can be missed.
 * @printed_max: The same from above.
 * @why: If the verdict is advice, the reason that it is no miss.
 * @readings: What is in force.
 * @at_least: The reading is only a lower bound.
 * @verdict: How they compare.
 */
struct row {
	char name[16];
	char what[64];
	const char *unit;
	s64 min;
	s64 max;
	s64 printed_min;
	s64 printed_max;
	char why[320];
	struct readings readings;
	bool at_least;
	enum verdict verdict;
};

/**
 * struct audit - what is known about one built-in panel
 * @device: Its connector or device.
 * @driver: What sequences it.
 * @identified_by: The evidence for @model, or against.
 * @model: Its limits, with a NULL name if the panel is unknown.
 * @name: Room for a name of @model's that was read from a file.
 * @is_presumed: Only DMI names @model, so its datasheet may not be this panel's.
 * @takes_own_figures: The panel is unknown, but its owner can give figures to apply.
 * @figures: Where the limits come from.
 * @rows: The limits.
 * @num_rows: How many of @rows are filled.
 * @incomplete: Something that would be needed to call it fine was out of sight.
 * @notes: What to do.
 */
struct audit {
	char device[64];
	char driver[64];
	char identified_by[320];
	struct auo_model model;
	char name[32];
	bool is_presumed;
	bool takes_own_figures;
	char figures[80];
	struct row rows[MAX_ROWS];
	unsigned int num_rows;
	bool incomplete;
	struct notes notes;
};

extern const char * const verdict_names[NUM_VERDICTS];

/* The table: audit.c */
struct row *audit_add_row(struct audit *audit, const char *name, const char *what,
			  const char *unit, s64 min, s64 max);
bool audit_has_datasheet(const struct audit *audit);
void audit_cite(const struct audit *audit, struct row *row, s64 printed_min, s64 printed_max);
void audit_cite_t(const struct audit *audit, struct row *row, unsigned int t);
void audit_list_sequence(struct audit *audit);
struct row *audit_row(struct audit *audit, const char *name);
struct row *audit_t_row(struct audit *audit, unsigned int t);
void audit_cannot_read(struct audit *audit, const struct error *error);
unsigned int audit_count(const struct audit *audit, enum verdict verdict);
enum result audit_result(const struct audit *audit);

/* One row: row.c */
void readings_add(struct readings *readings, s64 value);
struct readings_text {
	char text[128];
} readings_text(const struct readings *readings);
__printf(2, 3) void row_explain(struct row *row, const char *format, ...);
bool row_breaks_printed(const struct row *row, s64 value);
void row_judge(struct row *row);
void row_judge_value(struct row *row, s64 value);
bool row_falls_short(const struct row *row);

/* The backlight's two rows: audit-dimming.c */
void audit_list_dimming(struct audit *audit);
bool audit_judge_frequency(struct audit *audit, const struct readings *hz);
void audit_judge_floor(struct audit *audit, const struct readings *percent);
bool audit_dimming_is_hidden(struct audit *audit, const struct connector *connector);

/* One for each driver that shows something. */
bool audit_panel_auo(struct audit *audit);
void audit_intel(struct audit *audit, const struct connector *connector);
void audit_amdgpu(struct audit *audit, const struct connector *connector);
void audit_nouveau(struct audit *audit, const struct connector *connector);

void audit_print(const struct audit *audit, bool all);
void audit_json(const struct audit *audit);

#endif
