// SPDX-License-Identifier: GPL-2.0-only
/* Undoes what editors, terminals and web pages do to a kernel file that is pasted into a tree. */

#include <linux/string.h>

#include "machine/pasted.h"

#define NO_BREAK_SPACE	"\xc2\xa0"
#define ESCAPE_START	"\33["

static void cut(struct blob *blob, size_t size)
{
	if (blob->data)
		blob->data[size] = '\0';
	blob->size = size;
}

/* Drops a byte-order mark. The kernel writes ASCII, so a UTF-16 unit's low half is all of it. */
void pasted_decode(struct blob *blob)
{
	const char *text = (const char *)blob->data ?: "";
	size_t from = 0, step = 1, to = 0;

	if (strstarts(text, "\xef\xbb\xbf")) {
		from = 3;
	} else if (strstarts(text, "\xff\xfe") || strstarts(text, "\xfe\xff")) {
		from = blob->data[0] == 0xff ? 2 : 3;
		step = 2;
	}

	for (; from < blob->size; from += step)
		blob->data[to++] = blob->data[from];
	cut(blob, to);
}

/* 0 unless @text starts with a terminal's colour code. */
static size_t colour_code_length(const char *text)
{
	size_t len = strlen(ESCAPE_START);

	if (!strstarts(text, ESCAPE_START))
		return 0;

	len += strspn(text + len, "0123456789;");

	return text[len] == 'm' ? len + 1 : 0;
}

/* Leaves plain spaces and line ends. Drops colour codes, and NULs, which would hide the rest. */
void pasted_tidy(struct blob *blob)
{
	char *text = (char *)blob->data;
	size_t from = 0, to = 0, skip;

	while (from < blob->size) {
		skip = text[from] ? colour_code_length(text + from) : 1;
		if (skip) {
			from += skip;
		} else if (strstarts(text + from, NO_BREAK_SPACE)) {
			from += strlen(NO_BREAK_SPACE);
			text[to++] = ' ';
		} else if (text[from] == '\r') {
			from += text[from + 1] == '\n' ? 2 : 1;
			text[to++] = '\n';
		} else {
			text[to++] = text[from++];
		}
	}
	cut(blob, to);
}
