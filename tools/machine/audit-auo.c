// SPDX-License-Identifier: GPL-2.0-only
/* A panel under panel-auo, which measures its own timing and reports it in debugfs. */

#include <ctype.h>
#include <stdlib.h>

#include <linux/string.h>
#include <linux/time64.h>

#include "machine/audit.h"
#include "machine/keys.h"
#include "machine/tree.h"
#include "util/text.h"

#define DIMMING_ROWS	2

static bool parse_cell(const char *cell, s64 *figure)
{
	*figure = keys_parse_figure(cell);

	return *figure != NO_FIGURE || !strcmp(cell, "-");
}

/*
 * The driver saw every power cycle, so its verdict stands, and the worst cycle
 * is shown. But it calls any broken limit a miss, whoever set that limit.
 */
static void weigh_miss(const struct audit *audit, struct row *row)
{
	unsigned int t;

	if (audit->model.name && sscanf(row->name, "T%2u", &t) == 1 && t < AUO_T_SLOTS)
		audit_cite_t(audit, row, t);
	else
		audit_cite(audit, row, row->min, row->max);

	if (row->verdict == VERDICT_MISSED && row->readings.count &&
	    !row_breaks_printed(row, row->readings.values[0]))
		row->verdict = VERDICT_ADVICE;
}

static bool parse_row(const char *line, struct row *row)
{
	char min[24], max[24], worst[24], verdict[16];
	size_t len;
	s64 value;

	*row = (struct row){ .unit = "ms" };
	if (sscanf(line, " %15[A-Za-z0-9+] %23s %23s %*s %23s %15s %63[^\n]", row->name, min, max,
		   worst, verdict, row->what) < 5)
		return false;

	/* Pasted text may be padded. */
	for (len = strlen(row->what); len && isblank((u8)row->what[len - 1]); len--)
		row->what[len - 1] = '\0';

	while (row->verdict < NUM_VERDICTS && strcmp(verdict, verdict_names[row->verdict]))
		row->verdict++;

	if (row->verdict == NUM_VERDICTS || !parse_cell(min, &row->min) ||
	    !parse_cell(max, &row->max) || !parse_cell(worst, &value))
		return false;
	if (value != NO_FIGURE)
		readings_add(&row->readings, value);

	return true;
}

static int parse_table(struct audit *audit, char *table, struct error *error)
{
	char *line;

	/* The first line is the heading. */
	strtok(table, "\r\n");
	while ((line = strtok(NULL, "\r\n"))) {
		if (!line[strspn(line, " \t")])
			continue;
		if (audit->num_rows == MAX_ROWS - DIMMING_ROWS)
			return fail(error, "it has too many rows");
		if (!parse_row(line, &audit->rows[audit->num_rows]))
			return fail(error, "\"%.80s\" is not a row", line);
		audit->num_rows++;
	}

	return 0;
}

static void judge_frequency(struct audit *audit, s64 period_ns)
{
	struct readings hz = { { NSEC_PER_SEC * MILLI / period_ns }, 1 };

	if (audit_judge_frequency(audit, &hz))
		notes_add(&audit->notes, "Set the period in the panel's pwms property to %u ns.",
			  auo_period_ns(audit->model.pwm.hz.typ));
}

static void judge_dimming(struct audit *audit, const char *file)
{
	s64 period_ns = keys_figure(file, "pwm period ns") / MILLI;
	s64 floor = keys_figure(file, "pwm duty floor ns");
	struct row *row = audit->rows + audit->num_rows;
	char text[32];

	audit_list_dimming(audit);
	if (!keys_text(file, "pwm period ns", text, sizeof(text))) {
		keys_text(file, "backlight", text, sizeof(text));
		audit->incomplete = true;
		notes_add(&audit->notes,
			  "The driver does not run the PWM (backlight: %s), so it cannot keep or see its limits. It can if the panel's node has pwms.",
			  text);
		return;
	}

	for (; row < audit->rows + audit->num_rows; row++)
		row->verdict = VERDICT_PENDING;
	if (!period_ns)
		return;

	if (keys_has(file, "pwm frequency", "unknown")) {
		audit_row(audit, "PWM")->verdict = VERDICT_UNSEEN;
		notes_add(&audit->notes,
			  "This PWM's controller chooses the frequency itself, and does not report it.");
	} else {
		judge_frequency(audit, period_ns);
	}

	if (floor != NO_FIGURE)
		audit_judge_floor(audit, &(struct readings){ { floor * 100 / period_ns }, 1 });
}

static void advise(struct audit *audit)
{
	if (audit_count(audit, VERDICT_MISSED) || audit_count(audit, VERDICT_ADVICE))
		notes_add(&audit->notes,
			  "A time over its maximum usually means that the display controller or bridge took too long between its calls to the panel. A time under its minimum is a fault in panel-auo. Please report either, with this output and the kernel's log.");
	if (audit_count(audit, VERDICT_PENDING))
		notes_add(&audit->notes,
			  "Pending limits have not been measured yet. Turn the display off and on, and check again.");
}

static void copy_evidence(struct audit *audit, const char *file)
{
	char source[128], edid[64];

	keys_text(file, "identified by", source, sizeof(source));
	keys_text(file, "edid", edid, sizeof(edid));
	snprintf(audit->identified_by, sizeof(audit->identified_by), "%s%s%s", source,
		 edid[0] ? "; it reads " : "", edid);
}

/* A file from 1.0.0 has no "figures" line: a panel then had a datasheet or was unknown. */
static void find_model(struct audit *audit, const char *file)
{
	const struct auo_model *model;

	keys_text(file, "figures", audit->figures, sizeof(audit->figures));
	if (strstarts(audit->figures, "catalogue")) {
		audit->model = auo_standard_edp;
		audit->model.name = audit->name;
		audit->model.origin = AUO_FROM_CATALOGUE;
		return;
	}

	for (model = auo_models; model < auo_models + auo_num_models; model++) {
		if (!strcmp(model->name, audit->name)) {
			audit->model = *model;
			audit->is_presumed = keys_has(file, "identified by", "DMI");
			strscpy(audit->figures, "datasheet", sizeof(audit->figures));
			return;
		}
	}

	/* A newer driver may have a datasheet that this tool lacks. */
	if (!strcmp(audit->figures, "datasheet"))
		audit->model.origin = AUO_FROM_DATASHEET;
	notes_add(&audit->notes,
		  "The driver calls this panel \"%s\". The limits above are the driver's, and from no datasheet known here.",
		  audit->name);
}

static int parse(struct audit *audit, char *file, struct error *error)
{
	char *table = strstr(file, "\nname ");
	unsigned int i;

	if (!keys_text(file, "model", audit->name, sizeof(audit->name)) || !table)
		return fail(error, "it has no model line or no table");

	*table++ = '\0';
	if (parse_table(audit, table, error))
		return -1;

	find_model(audit, file);
	copy_evidence(audit, file);
	for (i = 0; i < audit->num_rows; i++)
		weigh_miss(audit, &audit->rows[i]);
	advise(audit);
	if (audit->model.name && audit->model.origin == AUO_FROM_DATASHEET)
		judge_dimming(audit, file);

	return 0;
}

/* For @audit->device. On failure @audit has no rows, and a note says why. */
bool audit_panel_auo(struct audit *audit)
{
	struct error error;
	struct blob blob;
	int ret;

	if (tree_read_text(&blob, &error, TREE_DEBUGFS "/panel-auo/%s/timing", audit->device)) {
		audit_cannot_read(audit, &error);
		return false;
	}

	ret = parse(audit, (char *)blob.data, &error);
	free(blob.data);
	if (ret) {
		audit->num_rows = 0;
		audit->incomplete = true;
		notes_add(&audit->notes,
			  "Cannot understand the driver's timing file: %s. Use the auo-panel that came with the driver.",
			  error.text);
	}

	return !ret;
}
