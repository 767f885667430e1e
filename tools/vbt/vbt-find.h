/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBT_FIND_H
#define VBT_FIND_H

#include "util/file.h"

/**
 * struct vbt_place - where a file has its table
 * @table: The part of the file that i915's vbt_firmware parameter takes.
 * @offset: Where that starts.
 * @container: What the file is, or NULL if it is a bare table.
 * @doubt: Why the machine may be using another table, or NULL.
 */
struct vbt_place {
	struct blob table;
	size_t offset;
	const char *container;
	const char *doubt;
};

int vbt_find(const struct blob *file, struct vbt_place *place, struct error *error);

#endif
