/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EDID_H
#define EDID_H

#include "panel-auo-match.h"
#include "util/file.h"

/**
 * struct identity - what a file says about a panel
 * @match: The driver's own verdict on it.
 * @reason: The same in words, with the evidence.
 */
struct identity {
	struct auo_edid_match match;
	char reason[160];
};

/* Overwrites @blob if it is text. */
int edid_identify(struct blob *blob, struct identity *identity, struct error *error);

#endif
