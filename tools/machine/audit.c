// SPDX-License-Identifier: GPL-2.0-only
/* The table of limits. Every row starts unseen, and only evidence makes it anything else. */

#include <linux/string.h>

#include "machine/audit.h"
#include "util/model.h"
#include "util/text.h"

const char * const verdict_names[NUM_VERDICTS] = {
	[VERDICT_OK] = "ok",
	[VERDICT_MISSED] = "MISSED",
	[VERDICT_PENDING] = "pending",
	[VERDICT_UNSEEN] = "unseen",
};

static struct row *add_row(struct audit *audit, const char *what, const char *unit,
			   s64 min, s64 max)
{
	struct row *row = &audit->rows[audit->num_rows++];

	*row = (struct row){
		.unit = unit,
		.min = figure_if_given(min),
		.max = figure_if_given(max),
		.value = NO_FIGURE,
		.verdict = VERDICT_UNSEEN,
	};
	strscpy(row->what, what, sizeof(row->what));

	return row;
}

void audit_list_sequence(struct audit *audit)
{
	const struct auo_link *link = audit->model.link;
	struct auo_limit limit;
	struct row *row;
	unsigned int t;

	for (t = 1; t <= link->last_t; t++) {
		limit = auo_t_limit(&audit->model, t);
		if (!limit.min_us && !limit.max_us)
			continue;

		row = add_row(audit, link->params[t].between, "ms", limit.min_us, limit.max_us);
		snprintf(row->name, sizeof(row->name), "T%u", t);
	}
}

/* Adds "PWM", and "duty" if the datasheet gives a floor. */
void audit_list_dimming(struct audit *audit)
{
	u32 floor = model_strictest_floor_percent(&audit->model);
	const struct auo_range *hz = &audit->model.pwm.hz;
	struct row *row;

	row = add_row(audit, "PWM frequency", "Hz", hz->min * MILLI, hz->max * MILLI);
	strscpy(row->name, "PWM", sizeof(row->name));
	if (floor) {
		row = add_row(audit, "lowest PWM duty", "%", floor * MILLI, 0);
		strscpy(row->name, "duty", sizeof(row->name));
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

	snprintf(name, sizeof(name), "T%u", t);

	return audit_row(audit, name);
}

/* A lower bound can prove a minimum kept or a maximum missed, and nothing else. */
void audit_judge(struct row *row, s64 value, bool at_least)
{
	row->value = value;
	row->at_least = at_least;

	if (row->max != NO_FIGURE && value > row->max)
		row->verdict = VERDICT_MISSED;
	else if (value < row->min)
		row->verdict = at_least ? VERDICT_UNSEEN : VERDICT_MISSED;
	else
		row->verdict = at_least && row->max != NO_FIGURE ? VERDICT_UNSEEN : VERDICT_OK;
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

	return audit->incomplete || !audit_count(audit, VERDICT_OK) ? RESULT_INCOMPLETE : RESULT_OK;
}
