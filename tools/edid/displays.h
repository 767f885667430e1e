/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DISPLAYS_H
#define DISPLAYS_H

#include "edid/reading.h"
#include "util/error.h"

/* Past this many, a display is kept only in place of one that matters less. */
#define MAX_DISPLAYS	16

/* The maker's code and the product code follow the header, and end here. */
#define DISPLAY_ID_END	12

/* How much a display matters to the answer. */
enum display_kind {
	/* Too little of an EDID to tell whose it is, such as a header quoted in a sentence */
	DISPLAY_FRAGMENT,
	DISPLAY_UNKNOWN,
	DISPLAY_DAMAGED,
	DISPLAY_IN_CATALOGUE,
	DISPLAY_OURS,
};

/**
 * struct display - one EDID, however often the file has it
 * @kind: What it is.
 * @match: The driver's verdict, if the base block is good.
 * @base: The base block, as far as it goes.
 * @size: How much of the EDID was read, from the best copy.
 * @good_blocks: How many of its blocks are good.
 * @is_repeated: The file has its base block more than once.
 * @fault: What is wrong with its first bad block, if any.
 */
struct display {
	enum display_kind kind;
	struct auo_edid_match match;
	u8 base[EDID_BLOCK_SIZE];
	size_t size;
	unsigned int good_blocks;
	bool is_repeated;
	struct error fault;
};

/* In the order in which the file has them. */
struct displays {
	struct display list[MAX_DISPLAYS];
	unsigned int count;
	bool left_some_out;
};

void displays_add(struct displays *displays, const struct reading *reading, const char *where,
		  bool is_second_look);
bool displays_are_all_good(const struct displays *displays);

#endif
