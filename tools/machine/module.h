/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MODULE_H
#define MODULE_H

#include "machine/snapshot.h"
#include "util/notes.h"

enum module_state {
	MODULE_LOADED,
	MODULE_ABSENT,
	MODULE_NOT_BUILT,
	MODULE_REFUSED,
	MODULE_IDLE,
};

/* @key is for JSON and @words for people. */
struct module_report {
	enum module_state state;
	const char *key;
	const char *words;
	struct notes notes;
};

void module_examine(struct module_report *report);
void module_mention_signature(struct notes *notes);
void module_save(struct snapshot *snapshot);

#endif
