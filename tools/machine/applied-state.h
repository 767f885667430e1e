/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef APPLIED_STATE_H
#define APPLIED_STATE_H

#include "machine/snapshot.h"

/* @notes say why it is not in force. */
struct applied_state {
	bool is_installed;
	bool is_in_force;
	struct notes notes;
};

void applied_examine(struct applied_state *state);
void applied_save(struct snapshot *snapshot);

#endif
