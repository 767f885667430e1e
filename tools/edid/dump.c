// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dumps of xxd, hexdump and od, in which each line starts with its offset.
 * Unlike other rows, these may fold repeats into a "*", and may be of a larger
 * file that has the EDID anywhere in a row.
 */

#include <linux/string.h>

#include "edid/readers.h"

#define MAX_WIDTH	64
#define MAX_STRAY_LINES	2
/* No EDID has a longer run of equal rows, so the rest of one is left out. */
#define MAX_REPEAT_SIZE	(2 * EDID_BLOCK_SIZE)
#define OD_OFFSET_DIGITS	7

struct row {
	struct number offset;
	size_t size;
	u8 bytes[MAX_WIDTH + NUMBER_MAX_BYTES];
};

static bool take_next(const char *at, struct number *number)
{
	at = skip_punctuation(at);

	return is_word_char(*at) && number_take(at, false, number);
}

/* Stops at @width, or at a number of another length: the text column may look like hex. */
static bool take_row(const char *line, const struct notation *notation, size_t width,
		     struct row *row)
{
	struct number number;
	unsigned int len = 0;
	size_t size;

	if (!take_next(line, &row->offset))
		return false;

	number.end = row->offset.end;
	for (row->size = 0; row->size < width && take_next(number.end, &number);) {
		len = len ?: number.len;
		size = number_bytes(&number, notation, row->bytes + row->size);
		if (!size || (number.len != len && notation->radix != 10))
			break;
		row->size += size;
	}

	return true;
}

/* The offsets of two rows differ by the first one's width. Return: in which radix, or 0. */
static unsigned int offset_radix(const struct row *first, const struct row *second)
{
	static const u8 usual[] = { 16, 8, 10 }, for_od[] = { 8, 16, 10 };
	const u8 *radixes = first->offset.len == OD_OFFSET_DIGITS ? for_od : usual;
	u64 from, to;
	size_t i;

	for (i = 0; i < sizeof(usual); i++)
		if (number_value(&first->offset, radixes[i], &from) &&
		    number_value(&second->offset, radixes[i], &to) && to - from == first->size)
			return radixes[i];

	return 0;
}

static bool is_fold(const char *line)
{
	const char *end = skip_punctuation(line);

	return !is_word_char(*end) && memchr(line, '*', end - line);
}

static void append(struct blob *bytes, size_t room, const u8 *from, size_t size)
{
	size = min(size, room - bytes->size);
	memcpy(bytes->data + bytes->size, from, size);
	bytes->size += size;
}

static void repeat_last_row(struct blob *bytes, size_t room, size_t width, u64 missing)
{
	size_t done;

	for (done = 0; done < missing && done < MAX_REPEAT_SIZE; done += width)
		append(bytes, room, bytes->data + bytes->size - width, width);
}

const char *read_dump(const char *line, const struct notation *notation, struct blob *bytes,
		      size_t room)
{
	unsigned int radix, strays = 0;
	struct row first, row;
	bool folded = false;
	const char *end;
	u64 offset, due;

	bytes->size = 0;
	if (!take_row(line, notation, MAX_WIDTH, &first) || !first.size)
		return line;
	end = next_line(line);
	if (!take_row(end + (*end == '\n'), notation, 0, &row))
		return line;
	radix = offset_radix(&first, &row);
	if (!radix)
		return line;

	number_value(&first.offset, radix, &due);
	for (; *line && strays <= MAX_STRAY_LINES && bytes->size < room; line = next_line(line)) {
		if (!take_row(line, notation, first.size, &row) ||
		    !number_value(&row.offset, radix, &offset) ||
		    (folded ? offset < due : offset != due)) {
			folded |= bytes->size && is_fold(line);
			strays++;
			continue;
		}

		repeat_last_row(bytes, room, first.size, offset - due);
		append(bytes, room, row.bytes, row.size);
		due = offset + row.size;
		folded = false;
		strays = 0;
		end = next_line(line);
	}

	return end;
}
