// SPDX-License-Identifier: GPL-2.0-only
/*
 * A video BIOS table without serial numbers. Its panel entries quote bytes 8
 * to 17 of an EDID, the "PnP ID", where intel_vbt_defs.h has a serial field.
 * A table that vbt_parse() refuses is the one most worth reporting, so this
 * asks for nothing but the headers.
 */

#include <string.h>

#include "machine/serials.h"
#include "vbt/bytes.h"
#include "vbt/vbt.h"

#define HEADER_CHECKSUM		26
#define HEADER_BDB_OFFSET	28
#define BDB_FIRST_BLOCK		18
#define BLOCK_HEADER_SIZE	3

#define BLOCK_SDVO_IDS		24
#define BLOCK_PANEL_POINTERS	41
#define BLOCK_PANEL_DATA	42
#define BLOCK_MIPI_SEQUENCE	53

#define PNP_ID_SIZE		10
#define PNP_SERIAL		4
#define SDVO_ENTRIES		4

/* After a count, each panel has three pointers of three bytes. The last is to its PnP ID. */
#define POINTERS_FIRST_ID	7
#define POINTERS_PER_PANEL	9

/* What i915 assumes of a table without pointers. */
#define PANEL_DATA_SIZE		66

/* Offsets count from the BIOS data block's start, as the table's own do. */
struct bdb {
	u8 *data;
	size_t size;
};

static void wipe_ids(const struct bdb *bdb, size_t at, size_t step, unsigned int count)
{
	for (; count-- && at + PNP_ID_SIZE <= bdb->size; at += step)
		memset(bdb->data + at + PNP_SERIAL, 0, sizeof(u32));
}

static void wipe_blocks(const struct bdb *bdb)
{
	size_t at = get_le16(bdb->data + BDB_FIRST_BLOCK), size;
	size_t first_id = 0, step = PANEL_DATA_SIZE;
	bool has_pointers = false;

	for (; at + BLOCK_HEADER_SIZE < bdb->size; at += size) {
		u8 id = bdb->data[at], *data = bdb->data + at + BLOCK_HEADER_SIZE;

		size = get_le16(bdb->data + at + 1);
		at += BLOCK_HEADER_SIZE;
		if (id == BLOCK_MIPI_SEQUENCE && data[0] >= 3 && bdb->size - at > sizeof(u32))
			size = get_le32(data + 1);
		if (size > bdb->size - at)
			break;

		if (id == BLOCK_SDVO_IDS && size >= SDVO_ENTRIES * PNP_ID_SIZE) {
			wipe_ids(bdb, at, PNP_ID_SIZE, SDVO_ENTRIES);
		} else if (id == BLOCK_PANEL_POINTERS && size > 2 * POINTERS_PER_PANEL) {
			has_pointers = true;
			first_id = get_le16(data + POINTERS_FIRST_ID);
			step = (u16)(get_le16(data + POINTERS_FIRST_ID + POINTERS_PER_PANEL) -
				     first_id);
		} else if (id == BLOCK_PANEL_DATA && !has_pointers &&
			   size >= VBT_ENTRIES * PANEL_DATA_SIZE) {
			first_id = at + PANEL_DATA_SIZE - PNP_ID_SIZE;
		}
	}

	if (first_id)
		wipe_ids(bdb, first_id, step, VBT_ENTRIES);
}

/*
 * Cuts @file to the table, since the firmware's memory follows it. A checksum
 * stays as right or as wrong as it was. Return: false if this is no table.
 */
bool serials_clean_vbt(const struct serials *serials, struct blob *file)
{
	struct error error;
	size_t size, offset;
	u8 before;

	if (vbt_measure(file, &size, &error))
		return false;

	file->size = size;
	before = serials_checksum(file->data, size);
	offset = get_le32(file->data + HEADER_BDB_OFFSET);
	wipe_blocks(&(struct bdb){ file->data + offset, size - offset });
	serials_mask(serials, file->data, size);
	file->data[HEADER_CHECKSUM] += serials_checksum(file->data, size) - before;

	return true;
}
