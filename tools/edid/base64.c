// SPDX-License-Identifier: GPL-2.0-only
/* Base64, as in property lists, JSON and mail. The EDID may be part of something longer. */

#include <linux/string.h>

#include "edid/readers.h"

/* Mail and the usual encoders fill 60 to 76 columns. */
#define SHORTEST_WRAPPED_LINE	60

/* -1 for a character outside both the usual alphabet and the one for URLs. */
static int symbol_value(char c)
{
	if (is_letter(c))
		return c >= 'a' ? c - 'a' + 26 : c - 'A';
	if (is_digit(c))
		return c - '0' + 52;
	if (c == '+' || c == '-')
		return 62;

	return c == '/' || c == '_' ? 63 : -1;
}

/*
 * The header's first byte ends in the symbol at @at, and that symbol's last
 * @bits bits start the second byte. Other lines start with @margin characters
 * that are not base64.
 */
static void decode(const char *at, unsigned int bits, size_t margin, bool joins_strings,
		   struct reading *best)
{
	u32 pending = symbol_value(*at);
	const char *last = at;
	struct reading reading;
	int value;

	reading_start(&reading);
	reading_append(&reading, 0);
	for (at++; *at && *at != '=' && at - last < MAX_GAP; at++) {
		value = symbol_value(*at);
		if (*at == '\n')
			at += strnlen(at + 1, margin);
		/* In "AP//" + "////", the plus is no symbol. */
		if (value < 0 || (joins_strings && symbol_value(at[-1]) < 0 &&
				  symbol_value(at[1]) < 0))
			continue;

		last = at;
		pending = pending << 6 | value;
		bits += 6;
		if (bits < 8)
			continue;
		bits -= 8;
		if (!reading_append(&reading, pending >> bits))
			break;
	}
	reading_keep_better(best, &reading);
}

void read_base64(const char *at, const struct line *line, struct reading *best)
{
	/* Six zero bits, or four, or two: the header may start at any byte of a group of three. */
	static const char anchors[] = "ADP";
	const char *anchor = strchr(anchors, *at), *start = at;
	unsigned int bits;

	if (!anchor || is_word_char(at[1]))
		return;

	bits = 2 * (anchor - anchors);
	decode(at, bits, 0, false, best);
	decode(at, bits, 0, true, best);

	while (start > line->start && at - start < MAX_GAP && symbol_value(start[-1]) >= 0)
		start--;
	if (start > line->start && start - line->start < MAX_GAP)
		decode(at, bits, start - line->start, false, best);
	/* The margin may end in a symbol, as a patch's "+" does, right before "AP". */
	if (start < at - 1 && at - line->start < MAX_GAP)
		decode(at, bits, at - 1 - line->start, false, best);
}

static size_t count_symbols(const char *at)
{
	size_t count = 0;

	while (symbol_value(at[count]) >= 0)
		count++;

	return count;
}

/* Adds a paragraph's bytes to @inner. Return: where it ends. */
static const char *unwrap_paragraph(const char *at, struct blob *inner)
{
	unsigned int bits = 0;
	u32 pending = 0;

	for (; symbol_value(*at) >= 0; at = skip_line_break(at + 1)) {
		pending = pending << 6 | symbol_value(*at);
		bits += 6;
		if (bits >= 8) {
			bits -= 8;
			inner->data[inner->size++] = pending >> bits;
		}
	}
	inner->data[inner->size++] = '\n';

	return at;
}

/* A mail may hold a whole log in base64. @inner needs as much room as @text has. */
void base64_unwrap(const char *text, struct blob *inner)
{
	size_t count;

	inner->size = 0;
	while (*text) {
		count = count_symbols(text);
		if (count >= SHORTEST_WRAPPED_LINE)
			text = unwrap_paragraph(text, inner);
		else
			text += count ?: 1;
	}
	inner->data[inner->size] = '\0';
}
