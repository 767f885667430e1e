// SPDX-License-Identifier: GPL-2.0-only
/*
 * Strings in which some bytes are escaped and the others stand for themselves:
 * those of Python, C, JSON and strace, URLs, and quoted-printable mail.
 */

#include <linux/string.h>

#include "edid/readers.h"

/* Return: the byte of the escape after a backslash, or -1. */
static int take_backslash_escape(const char **at)
{
	static const char letters[] = "abtnvfr";
	char c = **at;
	u32 value;

	if (take_digits(at, 8, 3, &value))
		return value <= 0xff ? (int)value : -1;
	if (!c)
		return -1;

	(*at)++;
	if (c == 'x')
		return take_digits(at, 16, 2, &value) ? (int)value : -1;
	if (c == 'u')
		return take_digits(at, 16, 4, &value) == 4 && value <= 0xff ? (int)value : -1;
	if (strchr(letters, c))
		return '\a' + (strchr(letters, c) - letters);

	return c == 'e' ? '\033' : c;
}

/* A long string may be closed at the end of a line, and opened again in the next. */
static const char *skip_seam(const char *at)
{
	const char *end = at + 1, *limit = at + MAX_GAP;
	bool breaks_line = false;

	if (*at != '"' && *at != '\'')
		return at;

	for (; end < limit && *end && strchr(" \t\n+\\", *end); end++)
		breaks_line |= *end == '\n';
	end += *end == 'b';

	return breaks_line && (*end == '"' || *end == '\'') ? end + 1 : at;
}

/* A line may break anywhere, even inside an escape, so copy a few characters without breaks. */
#define LONGEST_ESCAPE	6

static int take_byte(const char **at, char lead)
{
	const char *after[LONGEST_ESCAPE], *from = skip_seam(*at), *next;
	char piece[LONGEST_ESCAPE + 1] = "";
	int byte, i;
	u32 value;

	for (i = 0; i < LONGEST_ESCAPE; i++) {
		from = skip_line_break(from + (lead == '=' && strstarts(from, "=\n")));
		piece[i] = *from;
		from += !!*from;
		after[i] = from;
		if (piece[0] != lead)
			break;
	}

	next = piece + 1;
	if (piece[0] != lead)
		byte = piece[0] ?: -1;
	else if (lead == '\\')
		byte = take_backslash_escape(&next);
	else
		byte = take_digits(&next, 16, 2, &value) == 2 ? (int)value : -1;
	*at = after[next - piece - 1];

	return byte;
}

/* @at is in the raw text. */
void read_escapes(const char *at, struct reading *best)
{
	struct reading reading;
	char lead = *at;
	int byte;

	if (lead != '\\' && lead != '%' && lead != '=')
		return;

	reading_start(&reading);
	do {
		byte = take_byte(&at, lead);
	} while (byte >= 0 && reading_append(&reading, byte));
	reading_keep_better(best, &reading);
}
