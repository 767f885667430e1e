// SPDX-License-Identifier: GPL-2.0-only

#include <assert.h>
#include <stdarg.h>

#include "util/json.h"
#include "util/notes.h"
#include "util/text.h"

void notes_add(struct notes *notes, const char *format, ...)
{
	struct note *note = &notes->list[notes->count++];
	va_list args;

	/* No caller adds notes in a loop, so input cannot bring this about. */
	assert(notes->count <= MAX_NOTES);

	va_start(args, format);
	vsnprintf(note->text, sizeof(note->text), format, args);
	va_end(args);
}

void notes_command(struct notes *notes, const char *format, ...)
{
	struct note *note = &notes->list[notes->count - 1];
	va_list args;

	va_start(args, format);
	vsnprintf(note->command, sizeof(note->command), format, args);
	va_end(args);
}

void notes_print(const char *heading, const struct notes *notes)
{
	const struct note *note;

	if (notes->count)
		printf("\n%s:\n", heading);

	for (note = notes->list; note < notes->list + notes->count; note++) {
		text_paragraph("- ", note->text);
		if (note->command[0]) {
			fputs("      ", stdout);
			text_put(stdout, note->command);
			putchar('\n');
		}
	}
}

void notes_json(const char *key, const struct notes *notes)
{
	const struct note *note;

	json_begin_array(key);
	for (note = notes->list; note < notes->list + notes->count; note++) {
		json_begin_object(NULL);
		json_string("text", note->text);
		json_string("command", note->command);
		json_end_object();
	}
	json_end_array();
}
