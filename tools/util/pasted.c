// SPDX-License-Identifier: GPL-2.0-only
/* Undoes what editors, terminals and web pages do to pasted text: an EDID, or a kernel's file. */

#include <ctype.h>

#include <linux/string.h>

#include "util/pasted.h"

#define UTF8_MARK		"\xef\xbb\xbf"
/* Bytes of UTF-16 with no ASCII among them. An EDID as 8-bit text is longer. */
#define LONGEST_WIDE_RUN	128

static const struct substitute typography[] = {
	{ "\r\n", "\n" },
	{ "\r", "\n" },
	{ "\xc2\xa0", " " },		/* No-break space */
	{ "\xc3\x97", "x" },		/* Blogs turn the x of 0x00 into a times sign. */
	{ "\xef\xac\x80", "ff" },	/* A PDF's ligature */
	{ "\xe2\x80\x8b", "" },		/* Zero-width space */
	{ "\xc2\xad", "" },		/* Soft hyphen */
};

/* The ways in which the escape character of a colour code ends up in a file. */
static const char * const colour_starts[] = {
	"\033[", "^[[", "#033[", "\\033[", "\\e[", "\\x1b[", "\\u001b[",
};

const struct substitute *pasted_find(const char *at, const struct substitute *table, size_t count)
{
	for (; count; count--, table++)
		if (*at == *table->from && strstarts(at, table->from))
			return table;

	return NULL;
}

static void drop_zeros(struct blob *blob)
{
	size_t len = 0, i;

	for (i = 0; i < blob->size; i++)
		if (blob->data[i])
			blob->data[len++] = blob->data[i];
	blob->data[len] = '\0';
	blob->size = len;
}

/* Drops a byte-order mark. Only ASCII matters, so dropping the zero bytes undoes UTF-16. */
void pasted_decode(struct blob *blob)
{
	char *text = (char *)blob->data;
	bool is_little;
	size_t i;

	if (!text)
		return;

	if (strstarts(text, UTF8_MARK)) {
		blob->size -= strlen(UTF8_MARK);
		memmove(text, text + strlen(UTF8_MARK), blob->size + 1);
	}

	is_little = strstarts(text, "\xff\xfe");
	if (!is_little && !strstarts(text, "\xfe\xff"))
		return;

	memset(text, 0, 2);
	for (i = 2; i + 1 < blob->size; i += 2) {
		/* Another program may have added 8-bit text, which has no zero bytes. */
		if (strnlen(text + i, LONGEST_WIDE_RUN) == LONGEST_WIDE_RUN)
			i += (strlen(text + i) - 1) & ~1UL;
		/* Either half of a UTF-16 character outside ASCII might pass for a digit. */
		else if (text[i + is_little])
			memcpy(text + i, " ", 2);
	}
	drop_zeros(blob);
}

static size_t colour_code_size(const char *at)
{
	size_t i, len;

	for (i = 0; i < ARRAY_SIZE(colour_starts); i++) {
		if (*at != *colour_starts[i] || !strstarts(at, colour_starts[i]))
			continue;
		len = strlen(colour_starts[i]);
		len += strspn(at + len, "0123456789;");
		if (at[len] == 'm' || *at == '\033')
			return len + !!isalpha((u8)at[len]);
	}

	return 0;
}

/* Leaves plain spaces and line ends. Drops colour codes, and NULs, which would hide the rest. */
void pasted_tidy(struct blob *blob)
{
	char *to = (char *)blob->data;
	const struct substitute *substitute;
	const char *from = to;
	size_t colour;

	if (!to)
		return;

	drop_zeros(blob);
	while (*from) {
		if (isalnum((u8)*from) || *from == ' ') {
			*to++ = *from++;
			continue;
		}

		substitute = pasted_find(from, typography, ARRAY_SIZE(typography));
		colour = colour_code_size(from);
		if (substitute) {
			to = mempcpy(to, substitute->to, strlen(substitute->to));
			from += strlen(substitute->from);
		} else if (colour) {
			from += colour;
		} else {
			*to++ = *from++;
		}
	}
	*to = '\0';
	blob->size = to - (char *)blob->data;
}
