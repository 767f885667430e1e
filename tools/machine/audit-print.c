// SPDX-License-Identifier: GPL-2.0-only
/* An audit as text or as JSON. */

#include "machine/audit.h"
#include "util/json.h"
#include "util/text.h"

static const struct {
	const char *key;
	const char *words;
} results[] = {
	[RESULT_OK] = { "ok", "no miss among the limits that could be checked" },
	[RESULT_INCOMPLETE] = { "incomplete", "incomplete, so not known to be fine" },
	[RESULT_UNKNOWN_PANEL] = { "unknown panel", "unknown panel" },
	[RESULT_MISSED] = { "missed", "outside the datasheet" },
};

static void print_row(const struct row *row)
{
	char value[32];

	snprintf(value, sizeof(value), "%s%s", row->at_least ? ">=" : "",
		 text_figure(row->value).text);
	printf("%-7s %6s %6s %9s  %-4s  %-7s  ", row->name, text_figure(row->min).text,
	       text_figure(row->max).text, value, row->unit, verdict_names[row->verdict]);
	text_put(stdout, row->what);
	putchar('\n');
}

static void print_result(const struct audit *audit)
{
	const char *separator = ": ";
	enum verdict verdict;

	printf("\nresult: %s", results[audit_result(audit)].words);
	for (verdict = 0; verdict < NUM_VERDICTS; verdict++) {
		if (audit_count(audit, verdict)) {
			printf("%s%u %s", separator, audit_count(audit, verdict),
			       verdict_names[verdict]);
			separator = ", ";
		}
	}
	putchar('\n');
}

void audit_print(const struct audit *audit)
{
	unsigned int i;

	text_field("panel", audit->model.name ?: "unknown");
	text_field("evidence", audit->identified_by);
	text_field("device", audit->device[0] ? audit->device : "none found");
	text_field("driven by", audit->driver[0] ? audit->driver : "no driver found");

	if (audit->num_rows)
		printf("\n%-7s %6s %6s %9s  %-4s  %-7s  %s\n", "name", "min", "max", "in force",
		       "unit", "verdict", "what");
	for (i = 0; i < audit->num_rows; i++)
		print_row(&audit->rows[i]);

	notes_print("Notes", &audit->notes);
	print_result(audit);
}

void audit_json(const struct audit *audit)
{
	const struct row *row;

	json_begin_object(NULL);
	json_string("model", audit->model.name);
	json_string("evidence", audit->identified_by);
	json_string("device", audit->device);
	json_string("driver", audit->driver);

	json_begin_array("limits");
	for (row = audit->rows; row < audit->rows + audit->num_rows; row++) {
		json_begin_object(NULL);
		json_string("name", row->name);
		json_figure("min", row->min);
		json_figure("max", row->max);
		json_figure("value", row->value);
		json_bool("at_least", row->at_least);
		json_string("unit", row->unit);
		json_string("verdict", verdict_names[row->verdict]);
		json_string("what", row->what);
		json_end_object();
	}
	json_end_array();

	notes_json("notes", &audit->notes);
	json_string("result", results[audit_result(audit)].key);
	json_end_object();
}
