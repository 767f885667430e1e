// SPDX-License-Identifier: GPL-2.0-only
/* The table of limits. Every row starts unseen, and only evidence makes it anything else. */

#include <linux/string.h>

#include "machine/audit.h"
#include "util/text.h"

const char * const verdict_names[NUM_VERDICTS] = {
	[VERDICT_OK] = "ok",
	[VERDICT_ADVICE] = "advice",
	[VERDICT_MISSED] = "MISSED",
	[VERDICT_PENDING] = "pending",
	[VERDICT_UNSEEN] = "unseen",
};

/* 0 stands for a limit that is not given. */
struct row *audit_add_row(struct audit *audit, const char *name, const char *what,
			  const char *unit, s64 min, s64 max)
{
	struct row *row = &audit->rows[audit->num_rows++];

	*row = (struct row){
		.unit = unit,
		.min = figure_if_given(min),
		.max = figure_if_given(max),
		.verdict = VERDICT_UNSEEN,
	};
	strscpy(row->name, name, sizeof(row->name));
	strscpy(row->what, what, sizeof(row->what));

	return row;
}

/* Without a datasheet that is surely this panel's, no limit can be missed. */
bool audit_has_datasheet(const struct audit *audit)
{
	return audit->model.origin == AUO_FROM_DATASHEET && !audit->is_presumed;
}

/* Records which part of a row's limits the datasheet prints, with 0 for none. */
void audit_cite(const struct audit *audit, struct row *row, s64 printed_min, s64 printed_max)
{
	row->printed_min = figure_if_given(audit_has_datasheet(audit) ? printed_min : 0);
	row->printed_max = figure_if_given(audit_has_datasheet(audit) ? printed_max : 0);

	if (audit->is_presumed)
		row_explain(row, "Only DMI names the panel, so its datasheet may not apply.");
	else if (audit->model.origin == AUO_FROM_CATALOGUE)
		row_explain(row,
			    "The limit is from the %s, or is standard eDP's where that is silent. No datasheet here confirms it.",
			    audit->figures);
	else if (audit->model.origin == AUO_FROM_DEFAULTS)
		row_explain(row, "The limit is a conservative default, and from no datasheet.");
	else
		row_explain(row, "The limit is stricter than what the datasheet prints.");
}

void audit_cite_t(const struct audit *audit, struct row *row, unsigned int t)
{
	const struct auo_model *model = &audit->model;

	audit_cite(audit, row, model->t[t].min_us, model->t[t].max_us);
	if (audit_has_datasheet(audit) && auo_t_limit(model, t).min_us > model->t[t].min_us)
		row_explain(row,
			    "The datasheet gives no figure for this. The minimum is inferred from T7: the picture may take %s ms to appear, and a backlight that comes on sooner may show a flash.",
			    text_figure(auo_t_limit(model, t).min_us).text);
}

static void name_t(char *name, size_t size, unsigned int t)
{
	if (t == AUO_T_POWER_TO_BACKLIGHT)
		strscpy(name, "Tvl", size);
	else if (t == AUO_T_HPD_TO_BACKLIGHT)
		strscpy(name, "Thl", size);
	else
		snprintf(name, size, "T%u", t);
}

void audit_list_sequence(struct audit *audit)
{
	struct auo_limit limit;
	struct row *row;
	unsigned int t;
	char name[16];

	for (t = 1; t < AUO_T_SLOTS; t++) {
		limit = auo_t_limit(&audit->model, t);
		if (!limit.min_us && !limit.max_us)
			continue;

		name_t(name, sizeof(name), t);
		row = audit_add_row(audit, name, audit->model.link->params[t].between, "ms",
				    limit.min_us, limit.max_us);
		audit_cite_t(audit, row, t);
	}
}

/* NULL if the model has no such limit. */
struct row *audit_row(struct audit *audit, const char *name)
{
	struct row *row;

	for (row = audit->rows; row < audit->rows + audit->num_rows; row++)
		if (!strcmp(row->name, name))
			return row;

	return NULL;
}

struct row *audit_t_row(struct audit *audit, unsigned int t)
{
	char name[16];

	name_t(name, sizeof(name), t);

	return audit_row(audit, name);
}

void audit_cannot_read(struct audit *audit, const struct error *error)
{
	audit->incomplete = true;
	notes_add(&audit->notes,
		  "Cannot read %s. Run this as root, with debugfs mounted on /sys/kernel/debug.",
		  error->text);
}

unsigned int audit_count(const struct audit *audit, enum verdict verdict)
{
	unsigned int count = 0, i;

	for (i = 0; i < audit->num_rows; i++)
		count += audit->rows[i].verdict == verdict;

	return count;
}

enum result audit_result(const struct audit *audit)
{
	if (audit_count(audit, VERDICT_MISSED))
		return RESULT_MISSED;
	if (!audit->model.name)
		return RESULT_UNKNOWN_PANEL;
	if (audit->incomplete ||
	    !(audit_count(audit, VERDICT_OK) + audit_count(audit, VERDICT_ADVICE)))
		return RESULT_INCOMPLETE;

	return RESULT_OK;
}
