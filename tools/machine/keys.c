// SPDX-License-Identifier: GPL-2.0-only
/* The "key: value" lines that debugfs files are made of. */

#include <ctype.h>

#include <linux/string.h>

#include "machine/keys.h"
#include "util/text.h"

/* More than any delay or period needs, and far from overflow. */
#define MAX_DIGITS	10

/* False, and empty, if @file has no such line. */
bool keys_text(const char *file, const char *key, char *value, size_t size)
{
	const char *line;

	value[0] = '\0';
	for (line = file; *line; line += strspn(line, "\r\n")) {
		if (strstarts(line, key) && line[strlen(key)] == ':') {
			line += strlen(key) + 1;
			line += strspn(line, " \t");
			strscpy(value, line, min(strcspn(line, "\r\n") + 1, size));
			return true;
		}
		line += strcspn(line, "\r\n");
	}

	return false;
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
