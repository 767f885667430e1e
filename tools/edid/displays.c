// SPDX-License-Identifier: GPL-2.0-only
/* The displays that a file describes. Logs repeat an EDID, and often cut the repeats short. */

#include <linux/string.h>

#include "edid/displays.h"

/* Fewer bytes than this after a block are some other numbers of the file. */
#define FEWEST_EXTENSION_BYTES	8

static void describe_fault(const struct reading *reading, const char *where,
			   struct display *display)
{
	unsigned int block = display->good_blocks;
	size_t size = reading_block_size(reading, block);

	if (block && block == reading_blocks_announced(reading))
		return;

	if (size == EDID_BLOCK_SIZE)
		fail(&display->fault, "bad checksum in EDID block %u", block);
	else if (!block)
		fail(&display->fault, "cut short: EDID block 0 has %zu of its %zu bytes%s", size,
		     EDID_BLOCK_SIZE, where);
	else if (size < FEWEST_EXTENSION_BYTES)
		fail(&display->fault, "an extension block is missing");
	else
		fail(&display->fault, "EDID block %u is cut short", block);
}

/* A maker's code is three letters of five bits each, with A as 1. */
static bool names_a_maker(const struct display *display)
{
	unsigned int code = display->base[EDID_HEADER_SIZE] << 8 |
			    display->base[EDID_HEADER_SIZE + 1];
	int i;

	for (i = 0; i < 3; i++, code >>= 5)
		if ((code & 0x1f) < 1 || (code & 0x1f) > 26)
			return false;

	return !code && display->size >= DISPLAY_ID_END;
}

static void describe(const struct reading *reading, const char *where, struct display *display)
{
	*display = (struct display){
		.size = reading->size,
		.good_blocks = reading_good_blocks(reading),
	};
	memcpy(display->base, reading->bytes, min(reading->size, EDID_BLOCK_SIZE));
	describe_fault(reading, where, display);

	if (!display->good_blocks) {
		display->kind = names_a_maker(display) ? DISPLAY_DAMAGED : DISPLAY_FRAGMENT;
		return;
	}

	auo_match_edid(display->base, EDID_BLOCK_SIZE, &display->match);
	if (display->match.model)
		display->kind = DISPLAY_OURS;
	else
		display->kind = display->match.listed ? DISPLAY_IN_CATALOGUE : DISPLAY_UNKNOWN;
}

/*
 * Two good base blocks must be equal. A damaged one goes by its maker and product
 * code, or is none at all, but bytes of a good block that look like a header.
 */
static bool is_same_display(const struct display *a, const struct display *b)
{
	if (a->kind == DISPLAY_FRAGMENT || b->kind == DISPLAY_FRAGMENT)
		return a->kind == b->kind;
	if (a->good_blocks && !b->good_blocks)
		return memmem(a->base, EDID_BLOCK_SIZE, b->base, DISPLAY_ID_END);

	return !memcmp(a->base, b->base, a->good_blocks ? EDID_BLOCK_SIZE : DISPLAY_ID_END);
}

static void merge(struct display *known, const struct display *copy, bool may_be_repeat)
{
	bool is_repeated = known->is_repeated ||
			   (may_be_repeat && known->good_blocks && copy->good_blocks);

	if (copy->good_blocks > known->good_blocks ||
	    (copy->good_blocks == known->good_blocks && copy->size > known->size))
		*known = *copy;
	known->is_repeated = is_repeated;
}

/* Another unit of a model that is already listed matters no more than an unknown display. */
static enum display_kind weight(const struct displays *displays, const struct display *display)
{
	const struct display *other;

	for (other = displays->list; other < displays->list + displays->count; other++) {
		if (other == display)
			break;
		if (display->match.model && other->match.model == display->match.model)
			return DISPLAY_UNKNOWN;
	}

	return display->kind;
}

/**
 * displays_add() - list a display, or improve on what is known of it
 * @displays: The list.
 * @reading: Its EDID.
 * @where: Added to the message if the base block is cut short.
 * @is_second_look: This part of the file has been read before in another way,
 *	so damage and repeats are no news.
 */
void displays_add(struct displays *displays, const struct reading *reading, const char *where,
		  bool is_second_look)
{
	struct display display, *known, *least = displays->list;

	describe(reading, where, &display);
	if (is_second_look && !display.good_blocks)
		return;

	for (known = displays->list; known < displays->list + displays->count; known++) {
		if (is_same_display(known, &display)) {
			merge(known, &display, !is_second_look);
			return;
		}
	}
	if (displays->count < MAX_DISPLAYS) {
		displays->list[displays->count++] = display;
		return;
	}

	displays->left_some_out = true;
	for (known = displays->list; known < displays->list + displays->count; known++)
		if (weight(displays, known) <= weight(displays, least))
			least = known;
	if (weight(displays, &display) > weight(displays, least))
		*least = display;
}

bool displays_are_all_good(const struct displays *displays)
{
	unsigned int i;

	for (i = 0; i < displays->count; i++)
		if (!displays->list[i].good_blocks)
			return false;

	return true;
}
