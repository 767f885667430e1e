// SPDX-License-Identifier: GPL-2.0-only
/* From one row's limits and readings to its verdict. */

#include <stdarg.h>

#include "machine/audit.h"
#include "util/text.h"

/* Keeps them in ascending order, each once. The caller sees to it that there is room. */
void readings_add(struct readings *readings, s64 value)
{
	unsigned int i;

	for (i = 0; i < readings->count; i++)
		if (readings->values[i] == value)
			return;

	for (i = readings->count++; i && readings->values[i - 1] > value; i--)
		readings->values[i] = readings->values[i - 1];
	readings->values[i] = value;
}

/* Such as "200 or 1601". */
struct readings_text readings_text(const struct readings *readings)
{
	struct readings_text out = { "-" };
	unsigned int i, len = 0;

	for (i = 0; i < readings->count; i++)
		len += snprintf(out.text + len, sizeof(out.text) - len, "%s%s", i ? " or " : "",
				text_figure(readings->values[i]).text);

	return out;
}

void row_explain(struct row *row, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(row->why, sizeof(row->why), format, args);
	va_end(args);
}

static bool is_over(s64 value, s64 max)
{
	return max != NO_FIGURE && value > max;
}

bool row_breaks_printed(const struct row *row, s64 value)
{
	return value < row->printed_min || is_over(value, row->printed_max);
}

/* A lower bound can prove a minimum kept or a maximum missed, and nothing else. */
static enum verdict judge_reading(const struct row *row, s64 value)
{
	if (row_breaks_printed(row, value))
		return row->at_least && value < row->printed_min ? VERDICT_UNSEEN : VERDICT_MISSED;
	if (value < row->min || is_over(value, row->max))
		return VERDICT_ADVICE;

	return row->at_least && row->max != NO_FIGURE ? VERDICT_UNSEEN : VERDICT_OK;
}

/* If some readings miss and some do not, nothing is known. */
void row_judge(struct row *row)
{
	unsigned int votes[NUM_VERDICTS] = {}, i;

	for (i = 0; i < row->readings.count; i++)
		votes[judge_reading(row, row->readings.values[i])]++;

	if (!row->readings.count || votes[VERDICT_UNSEEN])
		row->verdict = VERDICT_UNSEEN;
	else if (votes[VERDICT_MISSED])
		row->verdict = votes[VERDICT_MISSED] == i ? VERDICT_MISSED : VERDICT_UNSEEN;
	else
		row->verdict = votes[VERDICT_ADVICE] ? VERDICT_ADVICE : VERDICT_OK;
}

void row_judge_value(struct row *row, s64 value)
{
	row->readings = (struct readings){ { value }, 1 };
	row_judge(row);
}

/* Some reading is under the minimum, whether or not that is proof of a miss. */
bool row_falls_short(const struct row *row)
{
	return row->readings.count && row->readings.values[0] < row->min;
}
