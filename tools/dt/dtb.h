/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DTB_H
#define DTB_H

#include <libfdt.h>

#include "util/file.h"

/**
 * struct dtb_node - one node
 * @fdt: The blob that holds it.
 * @offset: Its offset there, as libfdt counts.
 * @name: With its unit address.
 * @parent: NULL for the root.
 * @child: The first one.
 * @sibling: The next one.
 * @named_by: The output that names it as its panel. Set by source_index().
 * @phandle: 0 if it has none.
 * @enabled: Neither its status nor an ancestor's turns it off.
 */
struct dtb_node {
	const void *fdt;
	int offset;
	const char *name;
	struct dtb_node *parent, *child, *sibling;
	const struct dtb_node *named_by;
	u32 phandle;
	bool enabled;
};

/* A checked blob, indexed because libfdt scans all of it for each parent or phandle. */
struct dtb {
	const struct blob *blob;
	struct dtb_node *nodes;
	size_t num_nodes;
	const struct dtb_node **by_phandle;
	size_t num_phandles;
};

struct dtb_property {
	const char *name;
	const void *value;
	int size;
	int offset;
};

struct dtb_path {
	char text[256];
};

int dtb_open(struct dtb *dtb, const struct blob *blob, struct error *error);
void dtb_close(struct dtb *dtb);
int dtb_check_node(const struct dtb_node *node, struct error *error);

/* Just past the last node. */
static inline struct dtb_node *dtb_end(const struct dtb *dtb)
{
	return dtb->nodes + dtb->num_nodes;
}

/* All of these take a NULL node, which has no properties and no children. */
struct dtb_property dtb_get(const struct dtb_node *node, const char *name);
bool dtb_next_property(const struct dtb_node *node, struct dtb_property *property);
bool dtb_has(const struct dtb_node *node, const char *name);
u32 dtb_u32(const struct dtb_node *node, const char *name);
const char *dtb_string(const struct dtb_node *node, const char *name, int index);
bool dtb_is_compatible(const struct dtb_node *node, const char *pattern);
bool dtb_is_named(const struct dtb_node *node, const char *name);
const struct dtb_node *dtb_child(const struct dtb_node *node, const char *name);
const struct dtb_node *dtb_follow(const struct dtb *dtb, const struct dtb_node *node,
				  const char *name);
struct dtb_property dtb_get_gpios(const struct dtb_node *node, const char *name);

const struct dtb_node *dtb_by_phandle(const struct dtb *dtb, u32 phandle);
struct dtb_path dtb_path(const struct dtb_node *node);
int dtb_num_cells(struct dtb_property property);
u32 dtb_cell(struct dtb_property property, int index);
bool dtb_is_same_line(struct dtb_property a, struct dtb_property b);
bool dtb_matches(const char *text, const char *pattern);

#endif
