/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef APPLIED_STATE_H
#define APPLIED_STATE_H

#include "machine/applied.h"
#include "machine/snapshot.h"

enum applied_verdict { APPLIED_NOTHING, APPLIED_IN_FORCE, APPLIED_NOT_IN_FORCE, APPLIED_UNSEEN };

/* @options are the owner's figures. @notes explain the last two verdicts. */
struct applied_state {
	enum applied_verdict verdict;
	char options[APPLIED_OPTIONS_SIZE];
	struct notes notes;
};

void applied_examine(struct applied_state *state);
void applied_save(struct snapshot *snapshot);

#endif
