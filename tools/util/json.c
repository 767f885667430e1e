// SPDX-License-Identifier: GPL-2.0-only
/* A JSON writer whose output is valid, and safe on a terminal, whatever the strings hold. */

#include "util/json.h"
#include "util/text.h"

#define REPLACEMENT_CHARACTER	0xfffd

static int depth;
static bool is_first;

static void put_quoted(const char *text)
{
	size_t len;
	u32 code;

	putchar('"');
	for (; *text; text += len ?: 1) {
		len = text_decode(text, &code);
		if (!len || text_is_control(code))
			printf("\\u%04x", len ? code : REPLACEMENT_CHARACTER);
		else if (code == '"' || code == '\\')
			printf("\\%c", code);
		else
			fwrite(text, 1, len, stdout);
	}
	putchar('"');
}

static void begin_member(const char *key)
{
	if (depth)
		printf("%s\n%*s", is_first ? "" : ",", 2 * depth, "");
	is_first = false;
	if (key)
		printf("\"%s\": ", key);
}

static void begin_container(const char *key, char bracket)
{
	begin_member(key);
	putchar(bracket);
	depth++;
	is_first = true;
}

static void end_container(char bracket)
{
	depth--;
	if (!is_first)
		printf("\n%*s", 2 * depth, "");
	is_first = false;
	printf("%c%s", bracket, depth ? "" : "\n");
}

void json_begin_object(const char *key)
{
	begin_container(key, '{');
}

void json_end_object(void)
{
	end_container('}');
}

void json_begin_array(const char *key)
{
	begin_container(key, '[');
}

void json_end_array(void)
{
	end_container(']');
}

void json_string(const char *key, const char *value)
{
	begin_member(key);
	if (value && *value)
		put_quoted(value);
	else
		fputs("null", stdout);
}

void json_figure(const char *key, s64 figure)
{
	begin_member(key);
	fputs(figure == NO_FIGURE ? "null" : text_figure(figure).text, stdout);
}

void json_integer(const char *key, s64 value)
{
	json_figure(key, value * MILLI);
}

void json_bool(const char *key, bool value)
{
	begin_member(key);
	fputs(value ? "true" : "false", stdout);
}
