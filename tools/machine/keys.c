// SPDX-License-Identifier: GPL-2.0-only
/* The "key: value" lines of debugfs files, and the "KEY=value" lines of uevent files. */

#include <ctype.h>

#include <linux/string.h>

#include "machine/keys.h"
#include "util/text.h"

/* More than any delay or period needs, and far from overflow. */
#define MAX_DIGITS	10

/* Without the padding that pasted text has. */
static void copy_value(const char *text, char *value, size_t size)
{
	size_t len;

	text += strspn(text, " \t");
	len = strcspn(text, "\r\n");
	while (len && strchr(" \t", text[len - 1]))
		len--;
	strscpy(value, text, min(len + 1, size));
}

/* False, and empty, if @file has no such line. */
bool keys_text(const char *file, const char *key, char *value, size_t size)
{
	const char *line = file;
	size_t len = strlen(key);

	value[0] = '\0';
	for (; *(line += strspn(line, " \t\r\n")); line += strcspn(line, "\r\n")) {
		if (strstarts(line, key) && (line[len] == ':' || line[len] == '=')) {
			copy_value(line + len + 1, value, size);
			return true;
		}
	}

	return false;
}

/* True if @file has the line "@key: @value". */
bool keys_has(const char *file, const char *key, const char *value)
{
	char found[32];

	return keys_text(file, key, found, sizeof(found)) && !strcmp(found, value);
}

/* In thousandths; NO_FIGURE for anything but digits with up to three decimals. */
s64 keys_parse_figure(const char *text)
{
	s64 figure = 0, place = MILLI;
	int digits;

	for (digits = 0; isdigit((u8)*text) && digits < MAX_DIGITS; digits++)
		figure = figure * 10 + (*text++ - '0') * MILLI;
	if (*text == '.')
		for (text++; isdigit((u8)*text) && (place /= 10); text++)
			figure += (*text - '0') * place;

	return digits && !*text ? figure : NO_FIGURE;
}

s64 keys_figure(const char *file, const char *key)
{
	char value[32];

	keys_text(file, key, value, sizeof(value));

	return keys_parse_figure(value);
}
