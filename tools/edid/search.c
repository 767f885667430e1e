// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the EDIDs in a file. An EDID is 128 bytes with a known header and a
 * checksum, so every reader is tried wherever a header may start, and the best
 * reading from each place counts. A reader gives up within the header at a false
 * start and never looks far ahead, so the time is linear in the file's size.
 */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/string.h>

#include "edid/readers.h"
#include "edid/search.h"

#define QUOTED_WORD_SIZE	20
/* Beyond one byte to a character, for the rows that a dump folds. */
#define DUMP_EXTRA_ROOM		4096

/**
 * struct search - a pass over a text
 * @text: The text.
 * @displays: What has been found.
 * @line: The line that the pass has reached.
 * @line_number: Its number in the file.
 * @good_until: The last good EDID reaches at least this far.
 * @is_unfolded: This is the second pass.
 * @dump: Room for the bytes of a dump.
 * @dump_room: How much.
 * @dump_end: By notation, where the last dump ended.
 */
struct search {
	struct plain_text text;
	struct displays *displays;
	struct line line;
	unsigned int line_number;
	const char *good_until;
	bool is_unfolded;
	struct blob dump;
	size_t dump_room;
	const char *dump_end[NUM_NOTATIONS];
};

static void search_bytes(const struct blob *blob, struct displays *displays, bool is_second_look)
{
	const u8 *end = blob->data + blob->size, *at;
	struct reading reading;

	for (at = blob->data; (at = edid_find_header(at, end)); at++) {
		reading_from_bytes(&reading, at, end);
		displays_add(displays, &reading, "", is_second_look);
	}
}

static const char *raw_at(const struct search *search, const char *clean)
{
	return search->text.raw + (clean - search->text.clean);
}

/* Return: the end of the dump that starts in this line and holds a good EDID, or NULL. */
static const char *search_dump(struct search *search)
{
	const char *line = search->line.start, *first = skip_punctuation(line);
	struct blob *dump = &search->dump;
	struct number offset;
	const u8 *header;
	size_t i;

	if (!is_word_char(*first) || !number_take(first, false, &offset))
		return NULL;

	for (i = 0; i < NUM_NOTATIONS; i++) {
		if (line < search->dump_end[i])
			continue;
		search->dump_end[i] = read_dump(line, &notations[i], dump, search->dump_room);
		header = edid_find_header(dump->data, dump->data + dump->size);
		if (!header || header + EDID_BLOCK_SIZE > dump->data + dump->size)
			continue;

		search_bytes(dump, search->displays, search->is_unfolded);
		if (auo_edid_checksum_ok(header))
			return search->dump_end[i];
	}

	return NULL;
}

static bool may_start_header(const struct number *number, const struct notation *notation)
{
	u8 bytes[NUMBER_MAX_BYTES];
	size_t size = number_bytes(number, notation, bytes);

	/* Plain hex may break in the middle of a byte. */
	if (notation == &notations[0] && number->len % 2)
		return !number->digits[0];

	return size && !memcmp(bytes, EDID_HEADER, min(size, EDID_HEADER_SIZE));
}

/* Only plain hex can start inside a word, as it does in a longer run of hex. */
static bool may_start_inside_word(const char *at)
{
	if (at[0] != '0' || is_hex_mark(at - 1))
		return false;

	return at[1] == '\n' || (at[1] == '0' && (!is_word_char(at[2]) || (at[2] | 0x20) == 'f'));
}

static void read_numbers(struct search *search, const char *at, struct reading *best)
{
	bool is_inside_word = is_word_char(at[-1]);
	size_t count = is_inside_word ? 1 : NUM_NOTATIONS, i;
	struct number number;
	bool had_header;

	if (is_inside_word && !may_start_inside_word(at))
		return;
	if (!number_take(at, false, &number) && !number_take(at, true, &number))
		return;

	for (i = 0; i < count; i++) {
		if (!may_start_header(&number, &notations[i]))
			continue;

		had_header = reading_has_header(best);
		read_stream(at, &notations[i], best);
		read_rows(at, &search->line, &notations[i], best);
		if (!reading_has_header(best))
			read_strides(at, &notations[i], best);
		/* This one looks far ahead, so it waits until the header has shown the notation. */
		if (!had_header && reading_has_header(best))
			read_runs(at, &notations[i], best);
	}
}

/* A typing error shows as a cut, so point at it. */
static void describe_stop(const struct search *search, const char *from,
			  const struct reading *reading, char *where, size_t size)
{
	unsigned int line = search->line_number;
	const char *stop;
	int len = 0;

	where[0] = '\0';
	if (!reading->stop || reading->size >= EDID_BLOCK_SIZE)
		return;

	stop = raw_at(search, reading->stop);
	while (len < QUOTED_WORD_SIZE && stop[len] > ' ')
		len++;
	for (from = raw_at(search, from); from < stop; from++)
		line += *from == '\n';
	if (len)
		snprintf(where, size, "; the data stops at \"%.*s\" in line %u", len, stop, line);
}

static void search_at(struct search *search, const char *at)
{
	const char *raw = raw_at(search, at);
	struct reading best;
	char where[80];

	reading_start(&best);
	if (is_word_char(*at)) {
		read_numbers(search, at, &best);
		read_base64(at, &search->line, &best);
	}
	/* An escape starts one character before its digits, and has to compete with them. */
	if (at > search->text.clean && (*raw == '0' || *raw == 'x' || *raw == 'u'))
		read_escapes(raw - 1, &best);

	if (best.size) {
		describe_stop(search, at, &best, where, sizeof(where));
		displays_add(search->displays, &best, where,
			     search->is_unfolded || at < search->good_until);
		if (reading_is_valid(&best))
			search->good_until = at + EDID_BLOCK_SIZE;
	}
}

static void search_text(struct search *search)
{
	const char *at, *dump_end = NULL;
	size_t i;

	search->line_number = 1;
	search->good_until = search->text.clean;
	for (i = 0; i < NUM_NOTATIONS; i++)
		search->dump_end[i] = search->text.clean;

	for (at = search->text.clean; *at; at++) {
		if (at[-1] == '\n' && (!dump_end || at >= dump_end)) {
			search->line = (struct line){ .start = at };
			dump_end = search_dump(search);
		}
		if (!dump_end)
			search_at(search, at);
		search->line_number += *raw_at(search, at) == '\n';
	}
}

/* What looks damaged may only have been folded by a narrow terminal. */
static void search_unfolded(struct search *search)
{
	if (displays_are_all_good(search->displays) || !plain_text_unfold(&search->text))
		return;

	search->is_unfolded = true;
	search_text(search);
}

/* Overwrites @blob. With @unwraps, the text that it has in base64 is searched too. */
static int search_as_text(struct blob *blob, struct displays *displays, bool unwraps,
			  struct error *error)
{
	struct search search = { .displays = displays, .dump_room = blob->size + DUMP_EXTRA_ROOM };
	int ret = 0;

	if (plain_text_make(blob, &search.text, error))
		return -1;

	search.dump.data = malloc(search.dump_room);
	if (!search.dump.data) {
		plain_text_free(&search.text);
		return fail(error, "%s", strerror(errno));
	}

	search_text(&search);
	if (unwraps) {
		/* The room for dumps is free between the passes. */
		base64_unwrap(search.text.clean, &search.dump);
		ret = search_as_text(&search.dump, displays, false, error);
	}
	search_unfolded(&search);

	free(search.dump.data);
	plain_text_free(&search.text);

	return ret;
}

int edid_search(struct blob *blob, struct displays *displays, struct error *error)
{
	search_bytes(blob, displays, false);

	return search_as_text(blob, displays, true, error);
}
