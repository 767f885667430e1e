// SPDX-License-Identifier: GPL-2.0-only
/*
 * Output for a terminal. File names, EDIDs and DMI strings are written by
 * strangers, so whatever a terminal might obey is spelt out instead.
 */

#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include "util/text.h"

#define LINE_WIDTH	79
#define KEY_WIDTH	16

/* With no more decimals than it needs. */
struct figure_text text_figure(s64 figure)
{
	struct figure_text out = { "-" };
	int len;

	if (figure == NO_FIGURE)
		return out;

	len = snprintf(out.text, sizeof(out.text), "%lld.%03lld", figure / MILLI, figure % MILLI);
	while (out.text[len - 1] == '0')
		len--;
	if (out.text[len - 1] == '.')
		len--;
	out.text[len] = '\0';

	return out;
}

/* The length of the UTF-8 character at @text, or 0 if it is not one. */
size_t text_decode(const char *text, u32 *code_point)
{
	static const u32 lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	const u8 *bytes = (const u8 *)text;
	size_t len, i;
	u32 code;

	*code_point = bytes[0];
	if (bytes[0] < 0x80)
		return 1;
	if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
		return 0;

	len = 2 + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
	code = bytes[0] & (0x7f >> len);
	for (i = 1; i < len; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (bytes[i] & 0x3f);
	}
	if (code < lowest[len] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return 0;

	*code_point = code;

	return len;
}

/* C0 and C1, and Unicode's line separators and direction overrides. */
bool text_is_control(u32 code_point)
{
	return code_point < ' ' || (code_point >= 0x7f && code_point < 0xa0) ||
	       (code_point >= 0x2028 && code_point <= 0x202e) ||
	       (code_point >= 0x2066 && code_point <= 0x2069);
}

static void put_span(FILE *stream, const char *text, size_t size)
{
	const char *end = text + size;
	size_t len;
	u32 code;

	for (; text < end; text += len) {
		len = text_decode(text, &code);
		if (len && !text_is_control(code)) {
			fwrite(text, 1, len, stream);
		} else {
			fprintf(stream, "\\x%02x", (u8)*text);
			len = 1;
		}
	}
}

void text_put(FILE *stream, const char *text)
{
	put_span(stream, text, strlen(text));
}

void text_field(const char *key, const char *value)
{
	printf("%s:%*s", key, KEY_WIDTH - 1 - (int)strlen(key), "");
	text_put(stdout, value);
	putchar('\n');
}

/* Wrapped at spaces, and indented to clear @bullet. */
void text_paragraph(const char *bullet, const char *text)
{
	size_t indent = strlen(bullet), column = indent, len;

	fputs(bullet, stdout);
	for (; *text; text += len + strspn(text + len, " ")) {
		len = strcspn(text, " ");
		if (column > indent && column + 1 + len > LINE_WIDTH) {
			printf("\n%*s", (int)indent, "");
			column = indent;
		} else if (column > indent) {
			putchar(' ');
			column++;
		}
		put_span(stdout, text, len);
		column += len;
	}
	putchar('\n');
}

void complain(const char *format, ...)
{
	char message[2 * PATH_MAX];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	/* Keeps the order when both streams go to one file. */
	fflush(stdout);
	fputs("auo-panel: ", stderr);
	text_put(stderr, message);
	fputc('\n', stderr);
}
