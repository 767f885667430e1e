// SPDX-License-Identifier: GPL-2.0-only
/* Numbers that follow one another, in any grouping and with any punctuation between them. */

#include <linux/string.h>

#include "edid/readers.h"

/**
 * struct style - what else a stream may hold
 * @has_comments: Comments, as in source code.
 * @has_remarks: Comments with no mark, from the first word that is no byte.
 * @has_labels: Lines that start with a label or a log's prefix, up to a ": ".
 * @has_casts: Other words, among numbers that are all marked as hex.
 * @splits_numbers: Line breaks at a fixed column, even inside a number.
 */
static const struct style {
	bool has_comments;
	bool has_remarks;
	bool has_labels;
	bool has_casts;
	bool splits_numbers;
} styles[] = {
	{ },
	{ .has_comments = true },
	{ .has_labels = true },
	{ .has_comments = true, .has_casts = true },
	{ .splits_numbers = true },
	{ .has_remarks = true },
};

static const char *skip_past(const char *at, const char *mark)
{
	const char *found = memmem(at, strnlen(at, MAX_GAP), mark, strlen(mark));

	return found ? found + strlen(mark) : NULL;
}

/* Return: the end of the comment that starts at @at, or NULL. */
static const char *skip_comment(const char *at)
{
	if (at[0] == '/' && at[1] == '*')
		return skip_past(at + 2, "*/");
	if (at[0] == '#' || (at[0] == '/' && at[1] == '/') || (at[0] == '-' && at[1] == '-') ||
	    (at[0] == ';' && !is_word_char(at[-1])))
		return skip_past(at, "\n");

	return NULL;
}

static const char *skip_label(const char *line)
{
	const char *at, *rest = line;

	for (at = line; *at && *at != '\n' && at < line + MAX_GAP; at++)
		if (at[0] == ':' && (at[1] == ' ' || at[1] == '\t' || at[1] == FILLER))
			rest = at + 1;

	return rest;
}

static const char *next_word(const char *at, const char *limit, const struct style *style)
{
	const char *comment_end;

	while (*at && !is_word_char(*at) && at < limit) {
		comment_end = style->has_comments ? skip_comment(at) : NULL;
		if (comment_end)
			at = comment_end;
		else if (*at == '\n' && style->has_labels)
			at = skip_label(at + 1);
		else
			at++;
	}

	return at;
}

/* Moves @at to the next number, or to whatever stands in its place. */
static bool next_number(const char **at, const struct style *style, struct number *number)
{
	const char *limit = *at + MAX_GAP, *line;
	u64 value;

	for (;;) {
		*at = next_word(*at, limit, style);
		if (!is_word_char(**at))
			return false;
		if (style->has_remarks && !(number_take(*at, false, number) && number->len == 2)) {
			line = skip_past(*at, "\n");
			if (!line || line >= limit)
				return false;
			*at = line;
			continue;
		}
		/* The last number of all must not swallow the next line's first word. */
		if (style->splits_numbers && number_take(*at, true, number) &&
		    number_value(number, number->is_marked ? 16 : 10, &value) && value <= 0xff)
			return true;
		if (number_take(*at, false, number) && (number->is_marked || !style->has_casts))
			return true;
		if (!style->has_casts)
			return false;
		while (is_word_char(**at))
			(*at)++;
	}
}

/* Hex digits pair up wherever the breaks fall. @high holds a digit that waits, or -1. */
static bool append_digits(const struct number *number, int *high, struct reading *reading)
{
	unsigned int i;

	for (i = 0; i < number->len; i++) {
		if (*high < 0)
			*high = number->digits[i];
		else if (reading_append(reading, *high << 4 | number->digits[i]))
			*high = -1;
		else
			return false;
	}

	return true;
}

static bool append_number(const struct number *number, const struct notation *notation, int *high,
			  struct reading *reading)
{
	u8 bytes[NUMBER_MAX_BYTES];
	size_t size, i;

	if (!notation->size && !notation->is_swapped)
		return append_digits(number, high, reading);

	size = number_bytes(number, notation, bytes);
	for (i = 0; i < size; i++)
		if (!reading_append(reading, bytes[i]))
			return false;

	return size;
}

/* Whether the text up to @at is all on one line, with nothing that a style would skip. */
static bool is_same_in_every_style(const char *start, const char *at)
{
	for (; start < at; start++)
		if (!is_word_char(*start) && *start != ' ' && *start != ',')
			return false;

	return true;
}

void read_stream(const char *start, const struct notation *notation, struct reading *best)
{
	const struct style *style;
	struct reading reading;
	struct number number;
	const char *at;
	int high;

	for (style = styles; style < styles + ARRAY_SIZE(styles); style++) {
		if (style->has_casts && !(number_take(start, false, &number) && number.is_marked))
			continue;

		reading_start(&reading);
		for (at = start, high = -1; next_number(&at, style, &number); at = number.end) {
			if (append_number(&number, notation, &high, &reading))
				continue;
			/* Most zeros start no header. Leave those at once. */
			if (!reading_has_header(&reading) && *number.end != '\n' &&
			    is_same_in_every_style(start, at))
				return;
			break;
		}
		reading.stop = at;
		/* A typing error passes for a remark, so let the other styles say what is cut. */
		if (!style->has_remarks || reading.size >= EDID_BLOCK_SIZE)
			reading_keep_better(best, &reading);
	}
}
