// SPDX-License-Identifier: GPL-2.0-only
/* A panel under panel-auo, which measures its own timing and reports it in debugfs. */

#include <stdlib.h>

#include <linux/string.h>
#include <linux/time64.h>

#include "machine/audit.h"
#include "machine/keys.h"
#include "machine/tree.h"
#include "util/model.h"
#include "util/text.h"

#define DIMMING_ROWS	2

static bool parse_cell(const char *cell, s64 *figure)
{
	*figure = keys_parse_figure(cell);

	return *figure != NO_FIGURE || !strcmp(cell, "-");
}

/* The verdict stays the driver's, which saw every power cycle. The worst one is shown. */
static bool parse_row(const char *line, struct row *row)
{
	char min[24], max[24], worst[24], verdict[16];

	*row = (struct row){ .unit = "ms" };
	if (sscanf(line, " %15[A-Za-z0-9+] %23s %23s %*s %23s %15s %63[^\n]", row->name, min, max,
		   worst, verdict, row->what) < 5)
		return false;

	while (row->verdict < NUM_VERDICTS && strcmp(verdict, verdict_names[row->verdict]))
		row->verdict++;

	return row->verdict < NUM_VERDICTS && parse_cell(min, &row->min) &&
	       parse_cell(max, &row->max) && parse_cell(worst, &row->value);
}

static int parse_table(struct audit *audit, char *table, struct error *error)
{
	char *line;

	/* The first line is the heading. */
	strtok(table, "\r\n");
	while ((line = strtok(NULL, "\r\n"))) {
		if (audit->num_rows == MAX_ROWS - DIMMING_ROWS)
			return fail(error, "it has too many rows");
		if (!parse_row(line, &audit->rows[audit->num_rows]))
			return fail(error, "\"%.80s\" is not a row", line);
		audit->num_rows++;
	}

	return 0;
}

static void judge_dimming(struct audit *audit, const char *file)
{
	s64 period_ns = keys_figure(file, "pwm period ns") / MILLI;
	s64 floor = keys_figure(file, "pwm duty floor ns");
	const struct auo_pwm_limits *limits = &audit->model.pwm;
	struct row *pwm, *duty;
	char text[32];

	audit_list_dimming(audit);
	pwm = audit_row(audit, "PWM");
	duty = audit_row(audit, "duty");

	if (!keys_text(file, "pwm period ns", text, sizeof(text))) {
		keys_text(file, "backlight", text, sizeof(text));
		audit->incomplete = true;
		notes_add(&audit->notes,
			  "The driver does not run the PWM (backlight: %s), so it cannot keep or see its limits. It can if the panel's node has pwms.",
			  text);
		return;
	}

	pwm->verdict = VERDICT_PENDING;
	if (duty)
		duty->verdict = VERDICT_PENDING;
	if (!period_ns)
		return;

	audit_judge(pwm, NSEC_PER_SEC * MILLI / period_ns, false);
	if (pwm->verdict == VERDICT_MISSED)
		notes_add(&audit->notes, "Set the period in the panel's pwms property to %u ns.",
			  auo_period_ns(limits->hz.typ));

	if (duty && floor != NO_FIGURE) {
		duty->min = auo_duty_floor_percent(limits, period_ns) * MILLI;
		audit_judge(duty, floor * 100 / period_ns, false);
	}
}

static void advise(struct audit *audit)
{
	if (audit_count(audit, VERDICT_MISSED))
		notes_add(&audit->notes,
			  "A missed maximum usually means that the display controller or bridge took too long between its calls to the panel. A missed minimum is a fault in panel-auo. Please report either, with this output and the kernel's log.");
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

static int parse(struct audit *audit, char *file, struct error *error)
{
	char *table = strstr(file, "\nname ");
	const struct auo_model *model;
	struct error not_ours;
	char name[32];

	if (!keys_text(file, "model", name, sizeof(name)) || !table)
		return fail(error, "it has no model line or no table");

	*table++ = '\0';
	if (parse_table(audit, table, error))
		return -1;

	advise(audit);
	copy_evidence(audit, file);
	model = model_find(name, &not_ours);
	if (model) {
		audit->model = *model;
		judge_dimming(audit, file);
	} else {
		notes_add(&audit->notes,
			  "The driver calls this panel \"%s\". The limits above are the driver's, and from no datasheet known here.",
			  name);
	}

	return 0;
}

/* For @audit->device. On failure @audit has no rows, and a note says why. */
bool audit_panel_auo(struct audit *audit)
{
	struct error error;
	struct blob blob;
	int ret;

	if (tree_read(&blob, &error, "sys/kernel/debug/panel-auo/%s/timing", audit->device)) {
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
