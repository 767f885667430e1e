// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds EDIDs written as hex, wherever they are in a text.
 *
 * No tool's format is known by name. There are only three shapes: a dump with
 * an offset on each line, a plain stream of digits, and a column of digits
 * beside other text. The EDID's fixed header shows which of them, in which
 * byte order, is the right reading.
 */

#include <ctype.h>
#include <stdlib.h>

#include <linux/kernel.h>
#include <linux/string.h>

#include "edid/hex.h"
#include "panel-auo-match.h"

#define SEPARATORS	" \t\f\v,:;-\\>\"'"
#define HEX_DIGITS	"0123456789abcdefABCDEF"

/* Enough for one digit a line, and it keeps a false start from reading on and on. */
#define MAX_HEADER_LINES	32

/* A number without its "0x". It ends at @digits + @len. */
struct word {
	const char *digits;
	size_t len;
	bool has_0x;
};

/* xxd and journalctl colour their output, and a saved terminal session keeps that. */
static void drop_colours(char *text)
{
	const char *from = text;

	while (*from) {
		if (from[0] == '\033' && from[1] == '[') {
			from += 2 + strspn(from + 2, "0123456789;");
			from += !!isalpha(*from);
		} else {
			*text++ = *from++;
		}
	}
	*text = '\0';
}

/*
 * Make ASCII with plain newlines of any encoding, in place; @data has room for
 * a NUL. All that matters here is ASCII, so dropping the zero bytes undoes
 * UTF-16 and UTF-32 in either order, and byte-order marks and no-break spaces
 * can become blanks.
 */
void hex_flatten(u8 *data, size_t size)
{
	bool after_cr = false;
	size_t len = 0, i;

	for (i = 0; i < size; i++) {
		u8 c = data[i];

		if (!c)
			continue;
		if (c == '\r')
			data[len++] = '\n';
		else if (c != '\n' || !after_cr)
			data[len++] = c < 0x80 ? c : ' ';
		after_cr = c == '\r';
	}
	data[len] = '\0';
	drop_colours((char *)data);
}

static const char *skip_separators(const char *at)
{
	return at + strspn(at, SEPARATORS);
}

static const char *next_line(const char *at)
{
	at += strcspn(at, "\n");

	return *at ? at + 1 : at;
}

/* Takes the next word of this line, if it is hex from end to end. */
static bool take_word(const char **at, struct word *word)
{
	const char *start = skip_separators(*at);

	word->has_0x = start[0] == '0' && tolower(start[1]) == 'x';
	word->digits = word->has_0x ? start + 2 : start;
	word->len = strspn(word->digits, HEX_DIGITS);
	if (!word->len || isalnum(word->digits[word->len]))
		return false;

	*at = word->digits + word->len;

	return true;
}

static u8 digit_value(char digit)
{
	return isdigit(digit) ? digit - '0' : tolower(digit) - 'a' + 10;
}

static bool has_header(const struct hex_run *run)
{
	return run->size >= EDID_HEADER_SIZE;
}

/* Refuses what cannot be an EDID at once, which keeps the search linear. */
static bool append(struct hex_run *run, u8 byte)
{
	if (run->size == HEX_RUN_SIZE || (!has_header(run) && byte != (u8)EDID_HEADER[run->size]))
		return false;

	run->bytes[run->size++] = byte;

	return true;
}

/* Stops after @width bytes, since the text column that follows may look like hex. */
static bool read_dump_line(const char **at, size_t width, bool swapped, struct hex_run *run)
{
	size_t start = run->size, i;
	struct word word;
	const char *pair;

	while (run->size - start < width && take_word(at, &word) && word.len % 2 == 0) {
		for (i = 0; i < word.len; i += 2) {
			pair = word.digits + (swapped ? word.len - 2 - i : i);
			if (!append(run, digit_value(pair[0]) << 4 | digit_value(pair[1])))
				return false;
		}
	}

	return run->size > start;
}

/* The second line's offset is the first line's width, which gives the base away. */
static int offset_base(const struct word *offset, size_t width)
{
	if (strtoul(offset->digits, NULL, 8) == width)
		return width < 8 ? 16 : 8;

	return strtoul(offset->digits, NULL, 16) == width ? 16 : 10;
}

/* xxd, hexdump and od. A lone "*" repeats the line before, up to the next offset. */
static bool read_dump(const char *at, bool swapped, struct hex_run *run)
{
	size_t width = HEX_RUN_SIZE, offset;
	bool repeat = false;
	struct word word;
	int base = 0;

	for (run->size = 0; *at; at = next_line(at)) {
		if (run->size && strchr("*\n", *skip_separators(at))) {
			repeat |= *skip_separators(at) == '*';
			continue;
		}
		if (!take_word(&at, &word))
			break;

		if (run->size && !base)
			base = offset_base(&word, width);
		offset = strtoul(word.digits, NULL, base ?: 16);
		while (repeat && run->size < offset && append(run, run->bytes[run->size - width]))
			;
		repeat = false;

		if (offset != run->size || !read_dump_line(&at, width, swapped, run))
			break;
		if (!base)
			width = run->size;
	}
	run->end = at;

	return has_header(run);
}

/* Past the last ": " of this line, which ends a log's prefix. */
static const char *skip_label(const char *line)
{
	const char *at, *rest = line;

	for (at = line; *at && *at != '\n'; at++)
		if (at[0] == ':' && isblank(at[1]))
			rest = at + 1;

	return rest;
}

/* @high holds half a byte from one word to the next, or -1. */
static bool append_digits(const struct word *word, int *high, struct hex_run *run)
{
	size_t i;

	if (word->has_0x && word->len == 1)
		*high = 0;

	for (i = 0; i < word->len; i++) {
		if (*high < 0)
			*high = digit_value(word->digits[i]);
		else if (append(run, *high << 4 | digit_value(word->digits[i])))
			*high = -1;
		else
			return false;
	}

	return true;
}

/* Digits in any grouping. If the first line is @labelled, the others may be too. */
static bool read_stream(const char *at, bool labelled, struct hex_run *run)
{
	unsigned int lines = 0;
	struct word word;
	int high = -1;

	for (run->size = 0; has_header(run) || lines < MAX_HEADER_LINES;) {
		at = skip_separators(at);
		if (*at == '\n' || (has_header(run) && (*at == '#' || strstarts(at, "//")))) {
			at = next_line(at);
			lines++;
			if (labelled)
				at = skip_label(at);
		} else if (!take_word(&at, &word) || !append_digits(&word, &high, run)) {
			break;
		}
	}
	run->end = at;

	return has_header(run);
}

/* Lines whose digits all start where the first's do, as in the kernel's log. */
static bool read_column(const char *text, const char *start, struct hex_run *run)
{
	size_t column = 0, before;
	const char *at = start;
	struct word word;
	int high = -1;

	for (run->size = 0;; at += column) {
		before = run->size;
		while (take_word(&at, &word) && append_digits(&word, &high, run))
			;
		run->end = at;
		if (run->size == before || *skip_separators(at) != '\n')
			break;

		while (start - column > text && *(start - column - 1) != '\n')
			column++;
		at = next_line(at);
		if (strcspn(at, "\n") <= column)
			break;
	}

	return run->size >= AUO_EDID_BLOCK_SIZE;
}

/* A stream that stops early may have run into the text beside a column. */
static bool read_digits(const char *text, const char *at, bool labelled, struct hex_run *run)
{
	struct hex_run column;

	if (!read_stream(at, labelled, run))
		return false;
	if (run->size < AUO_EDID_BLOCK_SIZE && read_column(text, at, &column))
		*run = column;

	return true;
}

/* The first run at or after @from, in a @text that hex_flatten() has been over. */
bool hex_find_run(const char *text, const char *from, struct hex_run *run)
{
	bool labelled = false;
	const char *at;

	for (at = from; *at; at++) {
		if (at == text || at[-1] == '\n') {
			labelled = false;
			if (read_dump(at, false, run) || read_dump(at, true, run))
				return true;
		}

		if (at[0] == ':' && isblank(at[1]))
			labelled = true;
		else if (*at == '0' && (at == text || !isalnum(at[-1])) &&
			 read_digits(text, at, labelled, run))
			return true;
	}

	return false;
}
