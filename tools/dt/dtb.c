// SPDX-License-Identifier: GPL-2.0-only
/* Reading a device tree blob that may be damaged. */

#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>

#include "dt/dtb.h"

/* The kernel unflattens no deeper. */
#define MAX_DEPTH	64
/* Of a node that we edit. Real ones have a dozen. */
#define MAX_PROPERTIES	128
#define OLDEST_VERSION	16

static int check_header(const struct blob *blob, struct error *error)
{
	const void *fdt = blob->data;
	size_t i;

	if (!blob->size)
		return fail(error, "is empty");
	if (blob->size < sizeof(fdt32_t) || fdt_magic(fdt) != FDT_MAGIC)
		return fail(error, "%s", memmem(fdt, blob->size, "/dts-v1/", strlen("/dts-v1/")) ?
			    "is device tree source; compile it with dtc first" :
			    "is not a device tree blob");
	if (blob->size < sizeof(struct fdt_header))
		return fail(error, "damaged: it ends within its header");
	if (fdt_totalsize(fdt) > blob->size)
		return fail(error, "damaged: it has %zu of the %u bytes that its header gives",
			    blob->size, fdt_totalsize(fdt));
	if (fdt_version(fdt) < OLDEST_VERSION || fdt_check_header(fdt) ||
	    fdt_off_dt_struct(fdt) % FDT_TAGSIZE || fdt_off_mem_rsvmap(fdt) % sizeof(fdt64_t))
		return fail(error, "damaged: its header is not valid");

	/* Zeroes are padding. Anything else would be lost from the copy. */
	for (i = fdt_totalsize(fdt); i < blob->size; i++)
		if (blob->data[i])
			return fail(error, "has more data after its tree; give one tree alone");

	return 0;
}

/* Before libfdt 1.7, a property of negative length sends fdt_check_full() round for ever. */
static int count_nodes(struct dtb *dtb, struct error *error)
{
	const void *fdt = dtb->blob->data;
	int offset = 0, next, size, ret;
	u32 tag;

	do {
		tag = fdt_next_tag(fdt, offset, &next);
		if (next <= offset ||
		    (tag == FDT_PROP && (!fdt_getprop_by_offset(fdt, offset, NULL, &size) ||
					 size < 0 || size > next - offset)))
			return fail(error, "damaged: it cannot be read beyond byte %u",
				    fdt_off_dt_struct(fdt) + offset);
		dtb->num_nodes += tag == FDT_BEGIN_NODE;
		offset = next;
	} while (tag != FDT_END);

	ret = fdt_check_full(fdt, dtb->blob->size);
	if (ret)
		return fail(error, "damaged: %s", fdt_strerror(ret));

	return dtb->num_nodes ? 0 : fail(error, "damaged: it has no root node");
}

static bool has_okay_status(const struct dtb_node *node)
{
	const char *status = dtb_string(node, "status", 0);

	return !dtb_has(node, "status") || (status && dtb_matches(status, "okay|ok"));
}

static int index_nodes(struct dtb *dtb, struct error *error)
{
	struct dtb_node *open[MAX_DEPTH + 1] = {}, *node;
	const void *fdt = dtb->blob->data;
	int offset = -1, depth = -1;

	for (node = dtb->nodes; node < dtb_end(dtb); node++) {
		offset = fdt_next_node(fdt, offset, &depth);
		if (offset < 0 || depth < 0 || (!depth && offset))
			return fail(error, "damaged: it does not have one root node");
		if (depth >= MAX_DEPTH)
			return fail(error, "damaged: its nodes nest over %d deep", MAX_DEPTH);

		node->fdt = fdt;
		node->offset = offset;
		node->name = fdt_get_name(fdt, offset, NULL) ?: "";
		node->parent = depth ? open[depth - 1] : NULL;
		node->phandle = fdt_get_phandle(fdt, offset);
		node->enabled = has_okay_status(node) && (!node->parent || node->parent->enabled);
		if (node->phandle)
			dtb->by_phandle[dtb->num_phandles++] = node;

		if (open[depth])
			open[depth]->sibling = node;
		else if (node->parent)
			node->parent->child = node;
		open[depth] = node;
		open[depth + 1] = NULL;
	}

	return 0;
}

static int compare_phandles(const void *a, const void *b)
{
	const struct dtb_node *const *left = a, *const *right = b;

	return ((*left)->phandle > (*right)->phandle) - ((*left)->phandle < (*right)->phandle);
}

static int sort_phandles(struct dtb *dtb, struct error *error)
{
	const struct dtb_node **sorted = dtb->by_phandle;
	size_t i;

	qsort(sorted, dtb->num_phandles, sizeof(*sorted), compare_phandles);
	for (i = 1; i < dtb->num_phandles; i++)
		if (sorted[i - 1]->phandle == sorted[i]->phandle)
			return fail(error, "damaged: %s and %s have the same phandle",
				    dtb_path(sorted[i - 1]).text, dtb_path(sorted[i]).text);

	return 0;
}

/* An overlay shares the format, and is easily given by mistake. */
static int check_kind(const struct dtb *dtb, struct error *error)
{
	const struct dtb_node *node;

	for (node = dtb->nodes->child; node; node = node->sibling)
		if (dtb_child(node, "__overlay__"))
			return fail(error,
				    "is an overlay; apply it with fdtoverlay, convert the result, and take the overlay out of the boot entry");

	return 0;
}

/* @blob must outlive @dtb. Call dtb_close() even if this fails. */
int dtb_open(struct dtb *dtb, const struct blob *blob, struct error *error)
{
	*dtb = (struct dtb){ .blob = blob };
	if (check_header(blob, error) || count_nodes(dtb, error))
		return -1;

	dtb->nodes = calloc(dtb->num_nodes, sizeof(*dtb->nodes));
	dtb->by_phandle = calloc(dtb->num_nodes, sizeof(*dtb->by_phandle));
	if (!dtb->nodes || !dtb->by_phandle)
		return fail(error, "%s", strerror(errno));

	return index_nodes(dtb, error) ?: sort_phandles(dtb, error) ?: check_kind(dtb, error);
}

void dtb_close(struct dtb *dtb)
{
	free(dtb->nodes);
	free(dtb->by_phandle);
}

/* libfdt edits a property by its name, which therefore has to be unique. */
int dtb_check_node(const struct dtb_node *node, struct error *error)
{
	struct dtb_property property = {};
	int count = 0;

	while (dtb_next_property(node, &property)) {
		if (++count > MAX_PROPERTIES)
			return fail(error, "damaged: %s has over %d properties",
				    dtb_path(node).text, MAX_PROPERTIES);
		if (dtb_get(node, property.name).value != property.value)
			return fail(error, "damaged: %s has %s twice", dtb_path(node).text,
				    property.name);
	}

	return 0;
}

/* Its value is NULL if there is no such property. */
struct dtb_property dtb_get(const struct dtb_node *node, const char *name)
{
	struct dtb_property property = { .name = name };

	if (node)
		property.value = fdt_getprop(node->fdt, node->offset, name, &property.size);
	if (!property.value)
		property.size = 0;

	return property;
}

/* Start with a zeroed @property. */
bool dtb_next_property(const struct dtb_node *node, struct dtb_property *property)
{
	if (!node)
		return false;

	if (property->name)
		property->offset = fdt_next_property_offset(node->fdt, property->offset);
	else
		property->offset = fdt_first_property_offset(node->fdt, node->offset);
	if (property->offset < 0)
		return false;

	property->value = fdt_getprop_by_offset(node->fdt, property->offset, &property->name,
						&property->size);

	return property->value;
}

bool dtb_has(const struct dtb_node *node, const char *name)
{
	return dtb_get(node, name).value;
}

int dtb_num_cells(struct dtb_property property)
{
	return property.size / sizeof(fdt32_t);
}

/* 0 beyond the end. */
u32 dtb_cell(struct dtb_property property, int index)
{
	const fdt32_t *cells = property.value;

	return index < dtb_num_cells(property) ? fdt32_ld(cells + index) : 0;
}

/* 0 if absent. */
u32 dtb_u32(const struct dtb_node *node, const char *name)
{
	return dtb_cell(dtb_get(node, name), 0);
}

const char *dtb_string(const struct dtb_node *node, const char *name, int index)
{
	return node ? fdt_stringlist_get(node->fdt, node->offset, name, index, NULL) : NULL;
}

/* @pattern is one or more shell patterns, with | between them. */
bool dtb_matches(const char *text, const char *pattern)
{
	char one[64];
	size_t len;

	for (; *pattern; pattern += len + !!pattern[len]) {
		len = strcspn(pattern, "|");
		snprintf(one, sizeof(one), "%.*s", (int)len, pattern);
		if (!fnmatch(one, text, 0))
			return true;
	}

	return false;
}

bool dtb_is_compatible(const struct dtb_node *node, const char *pattern)
{
	struct dtb_property list = dtb_get(node, "compatible");
	const char *text = list.value, *end;

	while (list.size && (end = memchr(text, '\0', list.size))) {
		if (dtb_matches(text, pattern))
			return true;
		list.size -= end + 1 - text;
		text = end + 1;
	}

	return false;
}

/* With or without a unit address. */
bool dtb_is_named(const struct dtb_node *node, const char *name)
{
	size_t len = strlen(name);

	return node && !strncmp(node->name, name, len) &&
	       (!node->name[len] || node->name[len] == '@');
}

const struct dtb_node *dtb_child(const struct dtb_node *node, const char *name)
{
	node = node ? node->child : NULL;
	while (node && !dtb_is_named(node, name))
		node = node->sibling;

	return node;
}

const struct dtb_node *dtb_by_phandle(const struct dtb *dtb, u32 phandle)
{
	const struct dtb_node wanted = { .phandle = phandle }, *key = &wanted;
	const struct dtb_node *const *found;

	found = bsearch(&key, dtb->by_phandle, dtb->num_phandles, sizeof(key), compare_phandles);

	return found ? *found : NULL;
}

/* The node whose phandle is the property's first cell. */
const struct dtb_node *dtb_follow(const struct dtb *dtb, const struct dtb_node *node,
				  const char *name)
{
	return dtb_by_phandle(dtb, dtb_u32(node, name));
}

/* @name ends in "gpios". Like the kernel, fall back on the older "gpio". */
struct dtb_property dtb_get_gpios(const struct dtb_node *node, const char *name)
{
	struct dtb_property property = {};

	if (dtb_has(node, name))
		return dtb_get(node, name);

	while (dtb_next_property(node, &property))
		if (strlen(property.name) + 1 == strlen(name) &&
		    !strncmp(property.name, name, strlen(property.name)))
			return property;

	return (struct dtb_property){ .name = name };
}

/* The last cell holds flags, which may differ between two users of one line. */
bool dtb_is_same_line(struct dtb_property a, struct dtb_property b)
{
	return dtb_num_cells(a) > 1 && a.size == b.size &&
	       !memcmp(a.value, b.value, a.size - sizeof(fdt32_t));
}

struct dtb_path dtb_path(const struct dtb_node *node)
{
	struct dtb_path path;

	if (fdt_get_path(node->fdt, node->offset, path.text, sizeof(path.text)))
		snprintf(path.text, sizeof(path.text), ".../%s", node->name);

	return path;
}
