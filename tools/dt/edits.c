// SPDX-License-Identifier: GPL-2.0-only
/* A list of changes to a device tree, and the copy that has them. */

#include <errno.h>

#include "dt/edits.h"

static void free_edit(struct edit *edit)
{
	free(edit->name);
	free(edit->value);
	free(edit->why);
}

static void forget(struct edits *edits, const struct dtb_node *node, const char *name)
{
	struct edit *edit;
	size_t i;

	for (i = 0; i < edits->count; i++) {
		edit = &edits->list[i];
		if (edit->node == node && !strcmp(edit->name, name)) {
			free_edit(edit);
			memmove(edit, edit + 1, (--edits->count - i) * sizeof(*edit));
			return;
		}
	}
}

static void add(struct edits *edits, enum edit_action action, const struct dtb_node *node,
		struct dtb_property property, const char *why)
{
	struct edit *list = reallocarray(edits->list, edits->count + 1, sizeof(*list));
	struct edit edit = {
		.action = action,
		.node = node,
		.name = strdup(property.name),
		.value = malloc(property.size + 1),
		.size = property.size,
		.why = strdup(why),
	};

	if (list)
		edits->list = list;
	if (!list || !edit.name || !edit.value || !edit.why) {
		free_edit(&edit);
		edits->out_of_memory = true;
		return;
	}

	if (property.size)
		memcpy(edit.value, property.value, property.size);
	list[edits->count++] = edit;
}

void edits_set(struct edits *edits, const struct dtb_node *node, const char *name,
	       const void *value, int size, const char *why)
{
	struct dtb_property old = dtb_get(node, name);

	forget(edits, node, name);
	if (!old.value || old.size != size || (size && memcmp(old.value, value, size)))
		add(edits, EDIT_SET, node, (struct dtb_property){ name, value, size }, why);
}

void edits_set_u32(struct edits *edits, const struct dtb_node *node, const char *name, u32 value,
		   const char *why)
{
	fdt32_t cell = cpu_to_fdt32(value);

	edits_set(edits, node, name, &cell, sizeof(cell), why);
}

void edits_set_string(struct edits *edits, const struct dtb_node *node, const char *name,
		      const char *value, const char *why)
{
	edits_set(edits, node, name, value, strlen(value) + 1, why);
}

void edits_remove(struct edits *edits, const struct dtb_node *node, const char *name,
		  const char *why)
{
	forget(edits, node, name);
	if (dtb_has(node, name))
		add(edits, EDIT_REMOVE, node, (struct dtb_property){ name }, why);
}

void edits_remove_node(struct edits *edits, const struct dtb_node *node, const char *why)
{
	add(edits, EDIT_REMOVE_NODE, node, (struct dtb_property){ "" }, why);
}

static int apply_one(void *fdt, const struct edit *edit)
{
	int offset = edit->node->offset;

	switch (edit->action) {
	case EDIT_SET:
		return fdt_setprop(fdt, offset, edit->name, edit->value, edit->size);
	case EDIT_REMOVE:
		return fdt_delprop(fdt, offset, edit->name);
	default:
		return fdt_del_node(fdt, offset);
	}
}

/* An edit moves all that follows it, so the input's offsets hold only from the end backwards. */
static int apply_all(void *fdt, const struct edits *edits, const struct dtb *dtb)
{
	size_t node = dtb->num_nodes, i;
	int ret = 0;

	while (node--)
		for (i = edits->count; i-- && !ret;)
			if (edits->list[i].node == &dtb->nodes[node])
				ret = apply_one(fdt, &edits->list[i]);

	return ret;
}

/* Some boot loaders edit a tree in place, and count on the room that dtc -p left. */
static size_t padding(const void *fdt)
{
	size_t strings_end = fdt_off_dt_strings(fdt) + fdt_size_dt_strings(fdt);

	return fdt_off_dt_strings(fdt) > fdt_off_dt_struct(fdt) ?
	       fdt_totalsize(fdt) - strings_end : 0;
}

/* With no edits, @out is the input byte for byte. Free its data even if this fails. */
int edits_apply(const struct edits *edits, const struct dtb *dtb, struct blob *out,
		struct error *error)
{
	const struct blob *in = dtb->blob;
	size_t room = 2 * in->size + sizeof(struct fdt_header), used, i;
	int ret;

	for (i = 0; i < edits->count; i++)
		room += sizeof(struct fdt_property) + FDT_TAGSIZE + edits->list[i].size +
			strlen(edits->list[i].name) + 1;

	*out = (struct blob){ .data = calloc(room + 1, 1), .size = in->size };
	if (!out->data || edits->out_of_memory)
		return fail(error, "%s", strerror(ENOMEM));
	if (!edits->count) {
		memcpy(out->data, in->data, in->size);
		return 0;
	}

	ret = fdt_open_into(in->data, out->data, room) ?: apply_all(out->data, edits, dtb) ?:
	      fdt_pack(out->data);
	if (ret)
		return fail(error, "damaged: %s", fdt_strerror(ret));

	used = fdt_totalsize(out->data);
	out->size = min(used + padding(in->data), room);
	memset(out->data + used, 0, room - used);
	fdt_set_totalsize(out->data, out->size);

	return 0;
}

void edits_free(struct edits *edits)
{
	while (edits->count)
		free_edit(&edits->list[--edits->count]);
	free(edits->list);
}
