/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SNAPSHOT_H
#define SNAPSHOT_H

#include "machine/serials.h"
#include "util/notes.h"

/**
 * struct snapshot - a tree for a bug report, in memory until it is whole
 * @files: Each with its path in the tree.
 * @count: How many there are.
 * @serials: Masked in every file that is copied.
 * @gaps: What a reader of the report will miss.
 * @is_out_of_memory: Some file was dropped for that reason.
 */
struct snapshot {
	struct saved_file {
		char *path;
		struct blob contents;
	} *files;
	unsigned int count;
	struct serials serials;
	struct notes gaps;
	bool is_out_of_memory;
};

/* snapshot.c. Patterns are those of tree_list(), as printf formats. */
void snapshot_add(struct snapshot *snapshot, const char *path, const void *data, size_t size);
__printf(2, 3) void snapshot_copy(struct snapshot *snapshot, const char *pattern, ...);
__printf(3, 4) void snapshot_stand_in(struct snapshot *snapshot, const char *suffix,
				      const char *pattern, ...);
void snapshot_gap(struct snapshot *snapshot, const char *subject, const char *problem);
void snapshot_free(struct snapshot *snapshot);

/* snapshot-take.c and snapshot-write.c */
void snapshot_take(struct snapshot *snapshot);
int snapshot_write(const struct snapshot *snapshot, const char *folder, struct error *error);

#endif
