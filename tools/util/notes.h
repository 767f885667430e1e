/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NOTES_H
#define NOTES_H

#include <linux/kernel.h>

#define MAX_NOTES	16

/* Advice in sentences, each with a command to run if there is one. */
struct notes {
	struct note {
		char text[512];
		char command[256];
	} list[MAX_NOTES];
	unsigned int count;
};

__printf(2, 3) void notes_add(struct notes *notes, const char *format, ...);
/* For the note last added. */
__printf(2, 3) void notes_command(struct notes *notes, const char *format, ...);
void notes_print(const char *heading, const struct notes *notes);
void notes_json(const char *key, const struct notes *notes);

#endif
