// SPDX-License-Identifier: GPL-2.0-only
/* Adding the backlight's pin control states to the panel's. */

#include <stdio.h>

#include "dt/conversion.h"

struct name {
	char text[24];
};

static struct name state_property(int state)
{
	struct name name;

	snprintf(name.text, sizeof(name.text), "pinctrl-%d", state);

	return name;
}

static int count_states(const struct dtb_node *node)
{
	int count = 0;

	while (dtb_has(node, state_property(count).text))
		count++;

	return count;
}

/* The kernel calls a state with no name by its number, and so never takes it for "default". */
static const char *state_name(const struct dtb_node *node, int state, struct name *number)
{
	snprintf(number->text, sizeof(number->text), "%d", state);

	return dtb_string(node, "pinctrl-names", state) ?: number->text;
}

static int find_state(const struct dtb_node *node, const char *name)
{
	int state = count_states(node);
	struct name number;

	while (state-- && strcmp(state_name(node, state, &number), name))
		;

	return state;
}

static bool has_cell(struct dtb_property property, u32 cell)
{
	int i;

	for (i = 0; i < dtb_num_cells(property); i++)
		if (dtb_cell(property, i) == cell)
			return true;

	return false;
}

static void merge_state(struct conversion *job, int to, struct dtb_property own,
			struct dtb_property added)
{
	fdt32_t *cells = calloc(dtb_num_cells(own) + dtb_num_cells(added) + 1, sizeof(*cells));
	int count = 0, i;

	if (!cells) {
		job->edits.out_of_memory = true;
		return;
	}

	for (i = 0; i < dtb_num_cells(own); i++)
		cells[count++] = cpu_to_fdt32(dtb_cell(own, i));
	for (i = 0; i < dtb_num_cells(added); i++)
		if (!has_cell(own, dtb_cell(added, i)))
			cells[count++] = cpu_to_fdt32(dtb_cell(added, i));

	edits_set(&job->edits, job->panel, state_property(to).text, cells, count * sizeof(*cells),
		  own.value ? "with the backlight's" : "from the backlight");
	free(cells);
}

/* States are matched by name, since each node numbers its own. */
void convert_pinctrl(struct conversion *job)
{
	const struct dtb_node *panel = job->panel, *backlight = job->backlight;
	int own_states = count_states(panel), total = own_states, state, to;
	struct name number, property;
	struct dtb_property own;
	char *names = NULL;
	const char *name;
	size_t size = 0;
	FILE *list;

	list = open_memstream(&names, &size);
	if (!list) {
		job->edits.out_of_memory = true;
		return;
	}
	for (state = 0; state < own_states; state++)
		fprintf(list, "%s%c", state_name(panel, state, &number), '\0');

	for (state = 0; state < count_states(backlight); state++) {
		name = state_name(backlight, state, &number);
		to = find_state(panel, name);
		if (to < 0) {
			to = total++;
			fprintf(list, "%s%c", name, '\0');
		}

		property = state_property(state);
		own = dtb_get(to < own_states ? panel : NULL, state_property(to).text);
		merge_state(job, to, own, dtb_get(backlight, property.text));
		edits_remove(&job->edits, backlight, property.text, "moved to the panel");
	}
	edits_remove(&job->edits, backlight, "pinctrl-names", "moved to the panel");

	if (fclose(list))
		job->edits.out_of_memory = true;
	else if (total > own_states)
		edits_set(&job->edits, panel, "pinctrl-names", names, size,
			  own_states ? "with the backlight's" : "from the backlight");
	free(names);
}
