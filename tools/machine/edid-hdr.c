// SPDX-License-Identifier: GPL-2.0-only
/* An EDID's HDR static metadata, which lets i915 dim the panel over AUX. */

#include "machine/edid-hdr.h"
#include "data/match.h"

#define CTA_DATA_END		2
#define CTA_TAG_EXTENDED	7
#define CTA_EXTENDED_HDR	6

#define DISPLAYID_EXTENSION	0x70
#define DISPLAYID_DATA		5
#define DISPLAYID_HEADER_SIZE	3
#define DISPLAYID_TAG_CTA	0x81

#define CHECKSUM		(AUO_EDID_BLOCK_SIZE - 1UL)

static const u8 *search_cta(const u8 *block, size_t at, size_t end)
{
	size_t size;

	end = min(end, CHECKSUM);
	for (; at < end && at + (size = edid_cta_block_size(block + at)) <= end; at += size)
		if (block[at] >> 5 == CTA_TAG_EXTENDED && size > 1 &&
		    block[at + 1] == CTA_EXTENDED_HDR)
			return block + at;

	return NULL;
}

/* DisplayID's own data blocks may wrap CTA's. Each has a tag, a revision and a length. */
static const u8 *search_displayid(const u8 *block)
{
	size_t at = DISPLAYID_DATA, end;
	const u8 *found = NULL;

	for (; !found && at + DISPLAYID_HEADER_SIZE < CHECKSUM; at = end) {
		end = at + DISPLAYID_HEADER_SIZE + block[at + 2];
		if (block[at] == DISPLAYID_TAG_CTA)
			found = search_cta(block, at + DISPLAYID_HEADER_SIZE, end);
	}

	return found;
}

/* Return: the CTA data block within the binary @edid, or NULL. */
const u8 *edid_find_hdr(const struct blob *edid)
{
	const u8 *found = NULL, *block;
	size_t i;

	for (i = 1; !found && i < edid->size / AUO_EDID_BLOCK_SIZE; i++) {
		block = edid->data + i * AUO_EDID_BLOCK_SIZE;
		if (block[0] == EDID_CTA_EXTENSION)
			found = search_cta(block, EDID_CTA_DATA, block[CTA_DATA_END]);
		else if (block[0] == DISPLAYID_EXTENSION)
			found = search_displayid(block);
	}

	return found;
}
