// SPDX-License-Identifier: GPL-2.0-only
/* An audit as text or as JSON. */

#include <string.h>

#include "machine/audit.h"
#include "util/json.h"
#include "util/text.h"

#define VALUE_HEADING	"in force"

/* Room for every row's name with a comma, and a sentence. */
#define LIST_SIZE	(MAX_ROWS * 20 + 400)

static const struct {
	const char *key;
	const char *words;
} results[] = {
	[RESULT_OK] = { "ok", "no miss among the limits that could be checked" },
	[RESULT_INCOMPLETE] = { "incomplete", "incomplete, so not known to be fine" },
	[RESULT_UNKNOWN_PANEL] = { "unknown panel", "unknown panel" },
	[RESULT_MISSED] = { "missed", "outside the datasheet" },
};

static void print_result(const struct audit *audit)
{
	static const enum verdict worst_first[] = {
		VERDICT_MISSED, VERDICT_ADVICE, VERDICT_OK, VERDICT_PENDING,
	};
	const char *separator = ": ";
	unsigned int count, i;
	char line[160];
	int len;

	len = snprintf(line, sizeof(line), "%s", results[audit_result(audit)].words);
	for (i = 0; i < ARRAY_SIZE(worst_first); i++) {
		count = audit_count(audit, worst_first[i]);
		if (count) {
			len += snprintf(line + len, sizeof(line) - len, "%s%u %s", separator, count,
					verdict_names[worst_first[i]]);
			separator = ", ";
		}
	}
	text_field("result", line);
}

/* A row with nothing to show would only bury the others. */
static bool is_folded(const struct row *row, bool all)
{
	return !all && row->verdict == VERDICT_UNSEEN && !row->readings.count;
}

static int value_width(const struct audit *audit)
{
	size_t width = strlen(VALUE_HEADING) + 1;
	const struct row *row;

	for (row = audit->rows; row < audit->rows + audit->num_rows; row++)
		width = max(width, strlen(readings_text(&row->readings).text));

	return width;
}

static void print_row(const struct row *row, int width)
{
	char value[sizeof(struct readings_text) + 2];

	snprintf(value, sizeof(value), "%s%s", row->at_least ? ">=" : "",
		 readings_text(&row->readings).text);
	printf("%-7s %6s %6s %*s  %-4s  %-7s  ", row->name, text_figure(row->min).text,
	       text_figure(row->max).text, width, value, row->unit, verdict_names[row->verdict]);
	text_put(stdout, row->what);
	putchar('\n');
}

static void append_name(char *list, const struct row *row)
{
	strcat(strcat(list, list[0] ? ", " : ""), row->name);
}

static void print_table(const struct audit *audit, bool all)
{
	int width = value_width(audit);
	char folded[LIST_SIZE] = "";
	unsigned int printed = 0;
	const struct row *row;

	for (row = audit->rows; row < audit->rows + audit->num_rows; row++) {
		if (is_folded(row, all)) {
			append_name(folded, row);
			continue;
		}

		if (!printed++)
			printf("\n%-7s %6s %6s %*s  %-4s  %-7s  %s\n", "name", "min", "max", width,
			       VALUE_HEADING, "unit", "verdict", "what");
		print_row(row, width);
	}

	if (folded[0]) {
		putchar('\n');
		text_paragraph("unseen: ", strcat(folded, " (see --all)"));
	}
}

static bool has_advice(const struct row *row, const char *why)
{
	return row->verdict == VERDICT_ADVICE && !strcmp(row->why, why);
}

/* Each reason once, after the names of the rows that share it. */
static void print_advice(const struct audit *audit)
{
	const struct row *end = audit->rows + audit->num_rows, *row, *first, *other;
	char list[LIST_SIZE];

	if (audit_count(audit, VERDICT_ADVICE))
		puts("\nAdvice, which is no miss:");

	for (row = audit->rows; row < end; row++) {
		first = NULL;
		list[0] = '\0';
		for (other = audit->rows; other < end; other++) {
			if (has_advice(other, row->why)) {
				first = first ?: other;
				append_name(list, other);
			}
		}
		if (first == row)
			text_paragraph("- ", strcat(strcat(list, ": "), row->why));
	}
}

void audit_print(const struct audit *audit, bool all)
{
	print_result(audit);
	text_field("panel", audit->model.name ?: "unknown");
	print_table(audit, all);
	print_advice(audit);
	notes_print("Notes", &audit->notes);

	putchar('\n');
	text_field("evidence", audit->identified_by);
	if (audit->figures[0])
		text_field("figures", audit->figures);
	text_field("device", audit->device[0] ? audit->device : "none found");
	text_field("driven by", audit->driver[0] ? audit->driver : "no driver found");
}

static void json_row(const struct row *row)
{
	unsigned int i;

	json_begin_object(NULL);
	json_string("name", row->name);
	json_figure("min", row->min);
	json_figure("max", row->max);
	json_figure("datasheet_min", row->printed_min);
	json_figure("datasheet_max", row->printed_max);
	json_figure("value", row->readings.count == 1 ? row->readings.values[0] : NO_FIGURE);

	json_begin_array("readings");
	for (i = 0; i < row->readings.count; i++)
		json_figure(NULL, row->readings.values[i]);
	json_end_array();

	json_bool("at_least", row->at_least);
	json_string("unit", row->unit);
	json_string("verdict", verdict_names[row->verdict]);
	json_string("why", row->verdict == VERDICT_ADVICE ? row->why : NULL);
	json_string("what", row->what);
	json_end_object();
}

void audit_json(const struct audit *audit)
{
	unsigned int i;

	json_begin_object(NULL);
	json_string("model", audit->model.name);
	json_string("evidence", audit->identified_by);
	json_string("figures", audit->figures);
	json_string("device", audit->device);
	json_string("driver", audit->driver);

	json_begin_array("limits");
	for (i = 0; i < audit->num_rows; i++)
		json_row(&audit->rows[i]);
	json_end_array();

	notes_json("notes", &audit->notes);
	json_string("result", results[audit_result(audit)].key);
	json_end_object();
}
