/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef AUDIT_H
#define AUDIT_H

#include "machine/connector.h"
#include "util/notes.h"

#define MAX_ROWS	40

enum verdict {
	VERDICT_OK,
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

/**
 * struct row - one limit against the value in force
 * @name: Such as "T8".
 * @what: What it limits.
 * @unit: Of the three figures, each of which is in thousandths or NO_FIGURE.
 * @min: The limit.
 * @max: The limit.
 * @value: What is in force.
 * @at_least: @value is only a lower bound.
 * @verdict: How they compare.
 */
struct row {
	char name[16];
	char what[64];
	const char *unit;
	s64 min;
	s64 max;
	s64 value;
	bool at_least;
	enum verdict verdict;
};

/**
 * struct audit - what is known about one built-in panel
 * @device: Its connector or device.
 * @driver: What sequences it.
 * @identified_by: The evidence for @model, or against.
 * @model: Its limits, with a NULL name if the panel is unknown.
 * @rows: The limits.
 * @num_rows: How many of @rows are filled.
 * @incomplete: Something that would be needed to call it fine was out of sight.
 * @notes: What to do.
 */
struct audit {
	char device[64];
	char driver[64];
	char identified_by[256];
	struct auo_model model;
	struct row rows[MAX_ROWS];
	unsigned int num_rows;
	bool incomplete;
	struct notes notes;
};

extern const char * const verdict_names[NUM_VERDICTS];

void audit_list_sequence(struct audit *audit);
void audit_list_dimming(struct audit *audit);
struct row *audit_row(struct audit *audit, const char *name);
struct row *audit_t_row(struct audit *audit, unsigned int t);
void audit_judge(struct row *row, s64 value, bool at_least);
void audit_cannot_read(struct audit *audit, const struct error *error);
unsigned int audit_count(const struct audit *audit, enum verdict verdict);
enum result audit_result(const struct audit *audit);

/* One for each driver that shows its timing. */
bool audit_panel_auo(struct audit *audit);
void audit_intel(struct audit *audit, const struct connector *connector);

void audit_print(const struct audit *audit);
void audit_json(const struct audit *audit);

#endif
