/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EDID_H
#define EDID_H

#include "edid/displays.h"
#include "util/file.h"

/**
 * struct identity - what a file says about a panel
 * @match: The driver's own verdict on it.
 * @reason: The same in words, with the evidence and a note on the rest of the file.
 * @others: The other displays whose base block is good.
 * @num_others: How many of @others are filled.
 */
struct identity {
	struct auo_edid_match match;
	char reason[248];
	struct auo_edid_match others[MAX_DISPLAYS];
	unsigned int num_others;
};

/* For people: the maker, the product code, and the name if there is one. */
struct edid_label {
	char text[32];
};

/* Overwrites @blob. */
int edid_identify(struct blob *blob, struct identity *identity, struct error *error);
struct edid_label edid_label(const struct auo_edid_match *match);

#endif
