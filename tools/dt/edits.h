/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EDITS_H
#define EDITS_H

#include "dt/dtb.h"

enum edit_action {
	EDIT_SET,
	EDIT_REMOVE,
	EDIT_REMOVE_NODE,
};

/* Both strings and the value belong to the edit. */
struct edit {
	enum edit_action action;
	const struct dtb_node *node;
	char *name;
	void *value;
	int size;
	char *why;
};

/*
 * Changes are collected first and made last. So every decision reads the
 * unchanged input, and the report is the very list that was applied.
 */
struct edits {
	struct edit *list;
	size_t count;
	bool out_of_memory;
};

/* An edit that would change nothing is not recorded. A later one replaces an earlier. */
void edits_set(struct edits *edits, const struct dtb_node *node, const char *name,
	       const void *value, int size, const char *why);
void edits_set_u32(struct edits *edits, const struct dtb_node *node, const char *name, u32 value,
		   const char *why);
void edits_set_string(struct edits *edits, const struct dtb_node *node, const char *name,
		      const char *value, const char *why);
void edits_remove(struct edits *edits, const struct dtb_node *node, const char *name,
		  const char *why);
void edits_remove_node(struct edits *edits, const struct dtb_node *node, const char *why);

int edits_apply(const struct edits *edits, const struct dtb *dtb, struct blob *out,
		struct error *error);
void edits_free(struct edits *edits);

#endif
