// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rows with the same number of bytes each, and anything before and after them:
 * offsets, time stamps, other cells of a table, a column of text. The first row
 * shows where in its line a row starts, and how wide it is.
 */

#include <linux/string.h>

#include "edid/readers.h"

/* These bound the work that one line can cause, which keeps the search linear. */
#define MAX_LINE_SIZE		2048
#define MAX_WIDE_TRIES		8
#define MAX_NARROW_TRIES	16
/* Other lines between two rows: a log's other messages, or a page break. */
#define MAX_STRAY_LINES		16

/* What all rows may have the same count of. */
enum margin {
	WORDS_BEFORE,
	CELLS_BEFORE,
	CHARACTERS_BEFORE,
	WORDS_TO_LINE_END,
	NUM_MARGINS
};

struct layout {
	const struct notation *notation;
	enum margin margin;
	char separator;
	size_t count;
	size_t width;
};

static bool starts_word(const char *at)
{
	return is_word_char(*at) && !is_word_char(at[-1]);
}

/* A cell of text may hold commas, so only the separator nearest to the row counts. */
static char separator_before(const char *line, const char *row)
{
	while (row-- > line)
		if (strchr("\t|,;", *row))
			return *row;

	return '\0';
}

static bool counts_towards(const struct layout *layout, const char *at)
{
	if (layout->margin == CHARACTERS_BEFORE)
		return true;

	return layout->margin == CELLS_BEFORE ? *at == layout->separator : starts_word(at);
}

static size_t measure_margin(const struct layout *layout, const char *line, const char *row)
{
	const char *at = layout->margin == WORDS_TO_LINE_END ? row : line;
	const char *end = layout->margin == WORDS_TO_LINE_END ? strchrnul(row, '\n') : row;
	size_t count = 0;

	for (; at < end; at++)
		count += counts_towards(layout, at);

	return count;
}

/* Return: where the row of the line from @at to @end starts; @end if it has none. */
static const char *skip_margin(const struct layout *layout, const char *at, const char *end)
{
	const char *row = end;
	size_t left = layout->count;

	if (layout->margin == WORDS_TO_LINE_END) {
		while (left && row > at)
			left -= starts_word(--row);
		return left ? end : row;
	}

	for (; left && at < end; at++)
		left -= counts_towards(layout, at);
	while (layout->margin == WORDS_BEFORE && layout->count && at < end && is_word_char(*at))
		at++;

	return at;
}

/* Takes up to a row's width. Return: false once the reading wants no more. */
static bool take_row(const char *at, const struct layout *layout, struct reading *reading)
{
	size_t goal = reading->size + layout->width, size, i;
	u8 bytes[NUMBER_MAX_BYTES];
	struct number number;

	for (; reading->size < goal; at = number.end) {
		at = skip_punctuation(at);
		reading->stop = at;
		if (!is_word_char(*at) || !number_take(at, false, &number))
			break;

		size = number_bytes(&number, layout->notation, bytes);
		if (!size)
			break;
		for (i = 0; i < size && reading->size < goal; i++)
			if (!reading_append(reading, bytes[i]))
				return false;
		reading->stop = number.end;
	}

	return true;
}

static const char *line_end(const char *line)
{
	size_t len = strnlen(line, MAX_LINE_SIZE);

	return memchr(line, '\n', len) ?: (len < MAX_LINE_SIZE ? line + len : NULL);
}

static void take_other_rows(const char *end, const struct layout *layout, struct reading *reading)
{
	const char *line, *stop = reading->stop;
	size_t before, got, row_line_size = 0;
	unsigned int strays = 0;

	while (*end && strays <= MAX_STRAY_LINES) {
		line = end + 1;
		end = line_end(line);
		if (!end)
			break;

		before = reading->size;
		if (!take_row(skip_margin(layout, line, end), layout, reading))
			return;
		got = reading->size - before;

		/* Only the last row of a block may be short. */
		if (got == layout->width || (got && reading->size % EDID_BLOCK_SIZE == 0)) {
			stop = reading->stop;
			row_line_size = end - line;
			strays = 0;
			continue;
		}
		/* This is a row with a typing error, and no stray line. */
		if (2 * got >= layout->width ||
		    (layout->width > 1 && row_line_size && (size_t)(end - line) == row_line_size) ||
		    (before < EDID_HEADER_SIZE && is_word_char(*skip_punctuation(line))))
			return;

		reading->size = before;
		if (!strays++ && is_word_char(*reading->stop))
			stop = reading->stop;
	}
	reading->stop = stop;
}

static void try_layout(const char *at, const char *end, const struct layout *layout,
		       struct reading *best)
{
	struct reading reading;

	reading_start(&reading);
	take_row(at, layout, &reading);
	take_other_rows(end, layout, &reading);
	reading_keep_better(best, &reading);
}

static void try_margins(const char *at, const char *line, struct layout *layout,
			struct reading *best)
{
	const char *end = line_end(line);

	if (!end)
		return;

	layout->separator = separator_before(line, at);
	for (layout->margin = 0; layout->margin < NUM_MARGINS; layout->margin++) {
		layout->count = measure_margin(layout, line, at);
		/* Without a margin, the first three are the same. */
		if (layout->count || layout->margin == WORDS_BEFORE)
			try_layout(at, end, layout, best);
	}

	/* A sentence may come before the first row, and only an offset before the others. */
	layout->margin = WORDS_BEFORE;
	layout->count = 1;
	if (measure_margin(layout, line, at) > 1)
		try_layout(at, end, layout, best);
}

void read_rows(const char *at, struct line *line, const struct notation *notation,
	       struct reading *best)
{
	struct layout layout = { .notation = notation, .width = EDID_BLOCK_SIZE };
	struct reading first;
	size_t round_width = 1;

	reading_start(&first);
	take_row(at, &layout, &first);
	if (!first.size || (reading_has_header(&first) ? line->wide_tries++ >= MAX_WIDE_TRIES :
							 line->narrow_tries++ >= MAX_NARROW_TRIES))
		return;

	layout.width = first.size;
	try_margins(at, line->start, &layout, best);

	/* What follows the row may look like more of it: an offset, or a record's checksum. */
	while (2 * round_width <= first.size)
		round_width *= 2;
	if (round_width != first.size) {
		layout.width = round_width;
		try_margins(at, line->start, &layout, best);
	}
}
