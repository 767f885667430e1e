// SPDX-License-Identifier: GPL-2.0-only
/*
 * An EDID without serial numbers. CTA, DisplayID and makers' own extensions
 * have too many places for one, so only what check reads is kept of them.
 */

#include <linux/string.h>

#include "edid/search.h"
#include "machine/edid-hdr.h"
#include "machine/serials.h"

#define SERIAL_NUMBER		12
#define FIRST_DESCRIPTOR	54
#define EXTENSION_COUNT		126
#define CHECKSUM		127

#define DESCRIPTOR_SIZE		18
#define DESCRIPTOR_TAG		3
#define DESCRIPTOR_TEXT		5

#define TAG_DUMMY		0x10
#define TAG_NAME		0xfc
#define TAG_RANGES		0xfd
#define TAG_TEXT		0xfe
#define TAG_SERIAL		0xff

#define CTA_REVISION		3

static bool has_tag(const u8 *descriptor, u8 tag)
{
	return !memcmp(descriptor, (u8[]){ 0, 0, 0, tag }, DESCRIPTOR_TAG + 1);
}

static void add_base_block(struct serials *serials, const u8 *base)
{
	char text[AUO_EDID_TEXT_SIZE + 1] = "";
	size_t len, at;

	serials_add_number(serials, base + SERIAL_NUMBER);
	for (at = FIRST_DESCRIPTOR; at < EXTENSION_COUNT; at += DESCRIPTOR_SIZE) {
		if (!has_tag(base + at, TAG_SERIAL))
			continue;

		memcpy(text, base + at + DESCRIPTOR_TEXT, AUO_EDID_TEXT_SIZE);
		len = strcspn(text, "\n");
		while (len && text[len - 1] == ' ')
			len--;
		text[len] = '\0';
		serials_add_text(serials, text + strspn(text, " "));
	}
}

/* Overwrites @file. */
void serials_add_edid(struct serials *serials, struct blob *file)
{
	struct displays displays = {};
	struct error error;
	unsigned int i;

	if (file->size)
		edid_search(file, &displays, &error);
	for (i = 0; i < displays.count; i++)
		add_base_block(serials, displays.list[i].base);
}

static void blank(u8 *descriptor)
{
	memset(descriptor, 0, DESCRIPTOR_SIZE);
	descriptor[DESCRIPTOR_TAG] = TAG_DUMMY;
}

static void seal(u8 *block)
{
	block[CHECKSUM] = serials_checksum(block, CHECKSUM);
}

/* Free text may be anything, so it stays only if the panel is not known without it. */
static bool needs_text(const u8 *base, size_t at, const struct auo_edid_match *match)
{
	u8 trial[AUO_EDID_BLOCK_SIZE];
	struct auo_edid_match without;

	memcpy(trial, base, sizeof(trial));
	blank(trial + at);
	seal(trial);
	auo_match_edid(trial, sizeof(trial), &without);

	return !match->model || without.model != match->model || without.verdict != match->verdict;
}

static void clean_base_block(u8 *base, const struct auo_edid_match *match)
{
	size_t at;

	memset(base + SERIAL_NUMBER, 0, sizeof(u32));
	for (at = FIRST_DESCRIPTOR; at < EXTENSION_COUNT; at += DESCRIPTOR_SIZE) {
		bool is_text = has_tag(base + at, TAG_NAME) || has_tag(base + at, TAG_TEXT);
		bool is_timing = base[at] || base[at + 1] || has_tag(base + at, TAG_RANGES);

		if (is_text ? !needs_text(base, at, match) : !is_timing)
			blank(base + at);
	}
}

static void make_hdr_extension(u8 *block, const u8 *hdr)
{
	size_t size = edid_cta_block_size(hdr);

	memcpy(block, (u8[]){ EDID_CTA_EXTENSION, CTA_REVISION, EDID_CTA_DATA + size }, 3);
	memcpy(block + EDID_CTA_DATA, hdr, size);
	seal(block);
}

/**
 * serials_clean_edid() - the panel's EDID in binary, without serial numbers
 * @serials: What to mask in the fields that stay.
 * @file: In any form that identify reads. It is overwritten.
 * @edid: The result.
 *
 * Return: false if the base block is damaged. Its fields may then be anywhere,
 * so no more than the header, the maker and the product code are kept.
 */
bool serials_clean_edid(const struct serials *serials, struct blob *file, struct clean_edid *edid)
{
	const u8 *hdr = edid_find_hdr(file);
	struct displays displays = {};
	const struct display *panel;
	struct error error;
	unsigned int i;

	*edid = (struct clean_edid){};
	if (!file->size)
		return true;
	if (hdr)
		make_hdr_extension(edid->bytes + AUO_EDID_BLOCK_SIZE, hdr);
	if (edid_search(file, &displays, &error) || !displays.count)
		return false;

	panel = displays.list;
	for (i = 1; i < displays.count; i++)
		if (displays.list[i].kind > panel->kind)
			panel = &displays.list[i];

	memcpy(edid->bytes, panel->base, AUO_EDID_BLOCK_SIZE);
	if (!panel->good_blocks) {
		edid->size = panel->size < DISPLAY_ID_END ? panel->size : DISPLAY_ID_END;
		return false;
	}

	serials_mask(serials, edid->bytes + DISPLAY_ID_END, CHECKSUM - DISPLAY_ID_END);
	clean_base_block(edid->bytes, &panel->match);
	edid->bytes[EXTENSION_COUNT] = !!hdr;
	seal(edid->bytes);
	edid->size = AUO_EDID_BLOCK_SIZE * (hdr ? 2 : 1);

	return true;
}
