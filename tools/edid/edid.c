// SPDX-License-Identifier: GPL-2.0-only
/* From a file that holds any number of EDIDs, in binary or as text, to one answer. */

#include <stdio.h>
#include <string.h>

#include "edid/edid.h"
#include "edid/hex.h"

#define BLOCK_SIZE		((size_t)AUO_EDID_BLOCK_SIZE)
#define EXTENSION_COUNT		126
#define QUOTED_WORD_SIZE	20U

/**
 * struct search - the EDIDs of one file, so far
 * @best: The first that is one of our panels, or else the first that is valid.
 * @rival: Another of our models, if the file has two.
 * @valid: How many were valid.
 * @lacks_extension: @best announces more blocks than came with it.
 * @damage: What is wrong with the first that was not valid.
 */
struct search {
	struct auo_edid_match best;
	const struct auo_model *rival;
	unsigned int valid;
	bool lacks_extension;
	struct error damage;
};

static const u8 *find_header(const u8 *from, const u8 *end)
{
	return memmem(from, end - from, EDID_HEADER, EDID_HEADER_SIZE);
}

/* The number of blocks present. Many tools save the base block alone, and it is enough. */
static int count_blocks(const u8 *edid, size_t size, struct error *error)
{
	int block = 0;

	do {
		const u8 *bytes = edid + block * BLOCK_SIZE;
		size_t left = size - block * BLOCK_SIZE;

		if (block && (!left || find_header(bytes, bytes + min(left, BLOCK_SIZE)) == bytes))
			break;
		if (left < BLOCK_SIZE)
			return fail(error, "cut short: EDID block %d has %zu of its %zu bytes",
				    block, left, BLOCK_SIZE);
		if (!auo_edid_checksum_ok(bytes))
			return fail(error, "bad checksum in EDID block %d", block);
	} while (block++ < edid[EXTENSION_COUNT]);

	return block;
}

static void consider(const u8 *edid, int blocks, struct search *search)
{
	struct auo_edid_match match;

	auo_match_edid(edid, BLOCK_SIZE, &match);

	if (!search->valid++ || (match.model && !search->best.model)) {
		search->best = match;
		search->lacks_extension = blocks <= edid[EXTENSION_COUNT];
	} else if (match.model && match.model != search->best.model) {
		search->rival = match.model;
	}
}

/* True if these bytes hold the file's first damaged EDID. */
static bool search_bytes(const u8 *at, size_t size, struct search *search)
{
	bool was_damaged = search->damage.text[0];
	const u8 *end = at + size;
	struct error error;
	int blocks;

	while ((at = find_header(at, end))) {
		blocks = count_blocks(at, end - at, &error);
		if (blocks > 0) {
			consider(at, blocks, search);
			at += blocks * BLOCK_SIZE;
		} else {
			if (!search->damage.text[0])
				search->damage = error;
			at += EDID_HEADER_SIZE;
		}
	}

	return !was_damaged && search->damage.text[0];
}

/* A typing error shows as a cut, so point at it. */
static void say_where(const char *text, const char *end, struct error *damage)
{
	struct error cause = *damage;
	unsigned int line = 1;
	int len;

	end += strspn(end, " \t");
	len = min(strcspn(end, " \t\n"), QUOTED_WORD_SIZE);
	if (!len)
		return;

	for (; text < end; text++)
		line += *text == '\n';
	fail(damage, "%s; the hex stops at \"%.*s\" in line %u", cause.text, len, end, line);
}

static void search_text(struct blob *blob, struct search *search)
{
	const char *text = (const char *)blob->data;
	struct hex_run run;

	hex_flatten(blob->data, blob->size);
	for (run.end = text; hex_find_run(text, run.end, &run);)
		if (search_bytes(run.bytes, run.size, search) && run.size % BLOCK_SIZE)
			say_where(text, run.end, &search->damage);
}

static void explain(const struct search *search, struct identity *identity)
{
	const struct auo_edid_match *match = &search->best;
	char name[sizeof(match->name) + 4] = "";
	char among[48] = "";

	if (match->name[0])
		snprintf(name, sizeof(name), ", \"%s\"", match->name);
	if (search->valid > 1)
		snprintf(among, sizeof(among), match->model ? "; among %u EDIDs" :
			 "; first of %u EDIDs, all unknown", search->valid);

	identity->match = *match;
	snprintf(identity->reason, sizeof(identity->reason), "%s: %s 0x%04X%s%s%s",
		 auo_edid_reason(match->verdict), match->vendor, match->product_code, name, among,
		 search->lacks_extension ? "; an extension block is missing" : "");
}

/*
 * Logs list the monitors too, so one of our panels wins. Failing that, damage
 * outranks "unknown": the damaged EDID may be the panel's.
 */
int edid_identify(struct blob *blob, struct identity *identity, struct error *error)
{
	struct search search = {};

	if (!blob->size)
		return fail(error, "the file is empty");

	if (find_header(blob->data, blob->data + blob->size))
		search_bytes(blob->data, blob->size, &search);
	else
		search_text(blob, &search);

	if (search.rival)
		return fail(error, "holds the EDIDs of both %s and %s; give one a file",
			    search.best.model->name, search.rival->name);
	if (!search.best.model && search.damage.text[0])
		return fail(error, "%s", search.damage.text);
	if (!search.valid)
		return fail(error, "no EDID header (00 ff ff ff ff ff ff 00), in binary or in hex");

	explain(&search, identity);

	return 0;
}
