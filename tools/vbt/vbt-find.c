// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the table in an OpRegion dump, a video BIOS ROM or any other file. The
 * OpRegion's layout is from intel_opregion.c in Linux 6.12 and 7.3.
 */

#include <string.h>

#include "vbt/bytes.h"
#include "vbt/vbt.h"
#include "vbt/vbt-find.h"

#define ROM_SIGNATURE		"\x55\xaa"

#define OPREGION_SIGNATURE	"IntelGraphicsMem"
#define OPREGION_SIZE		0x2000
#define OPREGION_MINOR		0x16
#define OPREGION_MAJOR		0x17
#define OPREGION_MAILBOXES	0x58
#define MAILBOX_ASLE		0x04
/* The address and size of a table that is too large for the OpRegion. */
#define OPREGION_RVDA		0x3ba
#define OPREGION_RVDS		0x3c2

static bool starts_with(const struct blob *file, const char *signature)
{
	return file->size >= strlen(signature) && !memcmp(file->data, signature, strlen(signature));
}

/* Return: whether @table is set to a whole table that starts at @offset. */
static bool take_table(const struct blob *file, size_t offset, struct blob *table,
		       struct error *error)
{
	struct blob rest = { file->data + offset, file->size - offset };

	if (vbt_measure(&rest, &rest.size, error))
		return false;

	*table = rest;

	return true;
}

/* Code that looks for the table has its signature too, so a match alone means little. */
static int search(const struct blob *file, struct vbt_place *place, struct error *error)
{
	const u8 *at = file->data, *end = file->data + file->size;
	struct blob *first = &place->table, other;

	fail(error, "not a VBT, and holds none: no " VBT_SIGNATURE " signature");
	for (; (at = memmem(at, end - at, VBT_SIGNATURE, strlen(VBT_SIGNATURE))); at++) {
		if (!take_table(file, at - file->data, &other, error))
			continue;

		if (!first->data)
			*first = other;
		if (other.size != first->size || memcmp(other.data, first->data, other.size))
			place->doubt = "this is the first of several different tables";
		at += other.size - 1;
	}

	return first->data ? 0 : -1;
}

static bool points_outside(const struct blob *opregion)
{
	const u8 *data = opregion->data;

	return opregion->size >= OPREGION_SIZE && data[OPREGION_MAJOR] >= 2 &&
	       (data[OPREGION_MAILBOXES] & MAILBOX_ASLE) && get_le64(data + OPREGION_RVDA) &&
	       get_le32(data + OPREGION_RVDS);
}

/* Like i915, prefer the table that the OpRegion points to over the one inside it. */
static int search_opregion(const struct blob *file, struct vbt_place *place, struct error *error)
{
	bool is_relative;
	u64 address;

	if (!points_outside(file))
		return search(file, place, error);

	address = get_le64(file->data + OPREGION_RVDA);
	is_relative = file->data[OPREGION_MAJOR] > 2 || file->data[OPREGION_MINOR] >= 1;
	if (is_relative && address < file->size && take_table(file, address, &place->table, error))
		return 0;
	if (search(file, place, error))
		return fail(error,
			    "this OpRegion only points to its VBT; use i915_vbt from the same debugfs folder");

	place->doubt = "i915 prefers another table, which the OpRegion only points to";

	return 0;
}

/* @place->table is a part of @file, and no copy. */
int vbt_find(const struct blob *file, struct vbt_place *place, struct error *error)
{
	int ret;

	*place = (struct vbt_place){};
	if (starts_with(file, VBT_SIGNATURE)) {
		place->table = *file;
		return 0;
	}

	if (starts_with(file, OPREGION_SIGNATURE)) {
		place->container = "OpRegion";
		ret = search_opregion(file, place, error);
	} else {
		place->container = starts_with(file, ROM_SIGNATURE) ? "video BIOS" : "file";
		ret = search(file, place, error);
	}
	if (!ret)
		place->offset = place->table.data - file->data;

	return ret;
}
