// SPDX-License-Identifier: GPL-2.0-only
/*
 * Rows whose lines are lost, because a mail program wrapped them or a web page
 * joined them. A row still shows as a run of numbers that are all as long as
 * the header's first. Whatever is between two runs is skipped.
 */

#include <linux/string.h>

#include "edid/readers.h"

#define MAX_WIDTH	32

/**
 * struct shape - what a row looks like
 * @notation: Of its numbers.
 * @digits: In each number.
 * @width: How many bytes it has.
 * @has_offset: It follows an offset that looks like one of its numbers.
 */
struct shape {
	const struct notation *notation;
	unsigned int digits;
	size_t width;
	bool has_offset;
};

/* Return: the end of the first row that ends before @limit, or NULL. */
static const char *find_row(const char *at, const char *limit, const struct shape *shape, u8 *row)
{
	bool awaits_offset = shape->has_offset;
	struct number number;
	size_t size = 0, got;

	while (size < shape->width) {
		while (*at && at < limit && !is_word_char(*at))
			at++;
		if (!*at || at >= limit)
			return NULL;

		got = 0;
		if (number_take(at, false, &number) && number.len == shape->digits)
			got = number_bytes(&number, shape->notation, row + size);
		size = got && !awaits_offset ? size + got : 0;
		awaits_offset = shape->has_offset && !got;

		if (got)
			at = number.end;
		while (!got && at < limit && is_word_char(*at))
			at++;
	}

	return at;
}

static bool append_row(struct reading *reading, const u8 *row, size_t width)
{
	while (width && reading_append(reading, *row++))
		width--;

	return !width;
}

static void read_shape(const char *at, struct shape shape, struct reading *best)
{
	u8 row[MAX_WIDTH + NUMBER_MAX_BYTES];
	bool has_offset = shape.has_offset;
	struct reading reading;

	/* The first row's offset is behind us. */
	shape.has_offset = false;
	reading_start(&reading);
	while ((at = find_row(at, at + MAX_GAP, &shape, row)) &&
	       append_row(&reading, row, shape.width))
		shape.has_offset = has_offset;

	/* A mistyped row is skipped too, so leave it to the other readers to say what is cut. */
	if (reading.size >= EDID_BLOCK_SIZE)
		reading_keep_better(best, &reading);
}

void read_runs(const char *at, const struct notation *notation, struct reading *best)
{
	struct shape shape = { .notation = notation };
	struct number first;

	if (!number_take(at, false, &first))
		return;

	shape.digits = first.len;
	for (shape.width = EDID_HEADER_SIZE; shape.width <= MAX_WIDTH; shape.width *= 2) {
		shape.has_offset = false;
		read_shape(at, shape, best);
		shape.has_offset = true;
		read_shape(at, shape, best);
	}
}
