// SPDX-License-Identifier: GPL-2.0-only
/* Undoes the escapes, markup and folding that loggers, mail and web pages add to a text. */

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include <linux/string.h>

#include "edid/plain.h"
#include "util/pasted.h"

#define LOOK_BACK		2
/* Shorter than an EDID in base64, which an attribute may hold. */
#define LONGEST_TAG		160
/* Quoted-printable mail breaks its lines with "=" at about this column. */
#define SOFT_BREAK_FIRST	60
#define SOFT_BREAK_LAST		76
/* The widths of terminal at which a long line may have been broken. */
#define NARROWEST_FOLD		40
#define WIDEST_FOLD		255

/* Each becomes one character, or none. */
static const struct substitute escapes[] = {
	/* JSON and other string literals */
	{ "\\n", "\n" }, { "\\r", "" }, { "\\t", "\t" }, { "\\/", "/" },
	/* syslog, and cat -A */
	{ "#012", "\n" }, { "#015", "" }, { "#011", "\t" }, { "^M", "" }, { "^I", "\t" },
	/* Quoted-printable mail */
	{ "=0A", "\n" }, { "=0D", "" }, { "=09", "\t" }, { "=20", " " }, { "=3D", "=" },
	{ "=C2=A0", " " }, { "=A0", " " },
	/* HTML and RTF */
	{ "&nbsp;", " " }, { "&quot;", "\"" }, { "&apos;", "'" }, { "&amp;", "&" },
	{ "&lt;", "<" }, { "&gt;", ">" }, { "&times;", "x" }, { "\\par", "\n" },
};

static const char * const line_ending_tags[] = { "br", "/tr", "/p", "/div", "/li" };

/* Reads up to @most digits. Return: how many there were. */
unsigned int take_digits(const char **at, unsigned int radix, unsigned int most, u32 *value)
{
	unsigned int count;

	for (*value = 0, count = 0; count < most && digit_value(**at) < radix; count++)
		*value = *value * radix + digit_value(*(*at)++);

	return count;
}

const char *next_line(const char *at)
{
	at = strchrnul(at, '\n');

	return *at ? at + 1 : at;
}

/* Steps over a line break, and over a mail's quote marks after it. */
const char *skip_line_break(const char *at)
{
	if (*at != '\n')
		return at;

	for (at++; *at == '>';)
		at += at[1] == ' ' ? 2 : 1;

	return at;
}

static void make_ascii(char *text)
{
	for (; *text; text++)
		if ((u8)*text >= 0x80 || *text == FILLER)
			*text = ' ';
}

/*
 * The next two return the size of the markup at @at, or 0 if there is none, and
 * set @meaning to the character that it stands for.
 */

/* An HTML or XML tag, or a forum's [tag]. Brackets around hex are none. */
static size_t tag_size(const char *at, char *meaning)
{
	const char *name = at + 1 + (at[1] == '/'), *after = name;
	char close = *at == '<' ? '>' : ']';
	bool is_hex = true;
	size_t len, i;

	if ((*at != '<' && *at != '[') || !is_letter(*name))
		return 0;
	for (; is_word_char(*after); after++)
		is_hex &= digit_value(*after) < 16;
	if ((is_hex && after - name > 1) || (*after != close && !strchr(" /=:", *after)))
		return 0;

	for (len = after - at; at[len] != close; len++)
		if (len >= LONGEST_TAG || !at[len] || at[len] == '\n' || at[len] == *at)
			return 0;

	*meaning = ' ';
	for (i = 0; i < ARRAY_SIZE(line_ending_tags); i++)
		if (strlen(line_ending_tags[i]) == (size_t)(after - at - 1) &&
		    !strncasecmp(at + 1, line_ending_tags[i], after - at - 1))
			*meaning = '\n';

	return len + 1;
}

/* A character given by its number: %2C, \u002c, &#44; or &#x2c;. */
static size_t numbered_char_size(const char *at, char *meaning)
{
	const char *end = at + (*at == '%' ? 1 : 2);
	bool found = false;
	u32 code;

	if (*at == '%') {
		found = take_digits(&end, 16, 2, &code) == 2;
	} else if (at[0] == '\\' && at[1] == 'u') {
		found = take_digits(&end, 16, 4, &code) == 4;
	} else if (at[0] == '&' && at[1] == '#') {
		end += *end == 'x';
		found = take_digits(&end, end[-1] == 'x' ? 16 : 10, 6, &code) && *end++ == ';';
	}
	if (!found)
		return 0;

	if (code == '\r')
		*meaning = FILLER;
	else if (code == 0xd7)
		*meaning = 'x';
	else
		*meaning = code == '\n' || (code > ' ' && code < 0x7f) ? code : ' ';

	return end - at;
}

static size_t markup_size(const char *at, size_t column, char *meaning)
{
	const struct substitute *escape = pasted_find(at, escapes, ARRAY_SIZE(escapes));

	*meaning = FILLER;
	if (strstarts(at, "=\n") && at[-1] != '=' && column >= SOFT_BREAK_FIRST &&
	    column <= SOFT_BREAK_LAST)
		return 2;
	if (escape) {
		*meaning = *escape->to ?: FILLER;
		return strlen(escape->from);
	}

	return tag_size(at, meaning) ?: numbered_char_size(at, meaning);
}

static void resolve_markup(char *text)
{
	const char *line = text;
	char meaning;
	size_t size;

	for (; *text; text += size ?: 1) {
		size = is_word_char(*text) || *text == ' ' ? 0 :
		       markup_size(text, text - line, &meaning);
		if (text[size ? size - 1 : 0] == '\n')
			line = text + (size ?: 1);
		if (size) {
			memset(text, FILLER, size - 1);
			text[size - 1] = meaning;
		}
	}
}

/* Overwrites @blob, which then holds @text->raw. */
int plain_text_make(struct blob *blob, struct plain_text *text, struct error *error)
{
	char *raw = (char *)blob->data, *room;

	pasted_decode(blob);
	pasted_tidy(blob);
	make_ascii(raw);

	room = malloc(LOOK_BACK + strlen(raw) + 1);
	if (!room)
		return fail(error, "%s", strerror(errno));

	memset(room, '\n', LOOK_BACK);
	text->raw = raw;
	text->clean = memcpy(room + LOOK_BACK, raw, strlen(raw) + 1);
	resolve_markup(text->clean);

	return 0;
}

/* Return: the commonest length of a long line, or 0 if there is none. */
static size_t fold_width(const char *text)
{
	unsigned int counts[WIDEST_FOLD + 1] = {};
	size_t width = 0, len;

	for (; *text; text = next_line(text)) {
		len = strchrnul(text, '\n') - text;
		if (len >= NARROWEST_FOLD && len <= WIDEST_FOLD)
			counts[len]++;
	}
	for (len = NARROWEST_FOLD; len <= WIDEST_FOLD; len++)
		if (counts[len] && counts[len] >= counts[width])
			width = len;

	return width;
}

/* Joins the lines that a terminal may have broken. Return: whether there were any. */
bool plain_text_unfold(struct plain_text *text)
{
	size_t width = fold_width(text->raw), len;
	const char *line, *next;
	char *to = text->raw;

	if (!width)
		return false;

	for (line = text->raw; *line; line = next) {
		next = next_line(line);
		len = next - line;
		len -= len == width + 1 && line[width] == '\n';
		memmove(to, line, len);
		to += len;
	}
	*to = '\0';

	memcpy(text->clean, text->raw, to - text->raw + 1);
	resolve_markup(text->clean);

	return true;
}

void plain_text_free(struct plain_text *text)
{
	free(text->clean - LOOK_BACK);
}
