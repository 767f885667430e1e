// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel convert */

#include <stdarg.h>

#include "commands/commands.h"
#include "dt/conversion.h"
#include "dt/input.h"
#include "util/json.h"
#include "util/model.h"
#include "util/text.h"

/* Of a longer value, the report shows the first few cells and the last. */
#define CELLS_SHOWN	5

struct value_text {
	char text[128];
};

static __printf(2, 3) void append(struct value_text *value, const char *format, ...)
{
	size_t len = strlen(value->text);
	va_list args;

	va_start(args, format);
	vsnprintf(value->text + len, sizeof(value->text) - len, format, args);
	va_end(args);
}

/* As in a source file, with a node's name where there would be a label. */
static struct value_text value_text(const struct dtb *dtb, const struct edit *edit)
{
	struct dtb_property property = { .value = edit->value, .size = edit->size };
	int count = dtb_num_cells(property), phandles = 0, i;
	const char *strings = edit->value;
	struct value_text value = {};
	const struct dtb_node *node;

	if (edit->action != EDIT_SET)
		return value;

	if (dtb_matches(edit->name,
			"compatible|status|pinctrl-names|*data-mapping|rockchip,output")) {
		for (i = 0; i < edit->size; i += strlen(strings + i) + 1)
			append(&value, "%s\"%s\"", i ? ", " : "", strings + i);
		return value;
	}

	if (dtb_matches(edit->name, "pwms|*-supply|*-gpios"))
		phandles = 1;
	else if (dtb_matches(edit->name, "pinctrl-*"))
		phandles = count;

	append(&value, "<");
	for (i = 0; i < count; i++) {
		if (i == CELLS_SHOWN - 1 && count > CELLS_SHOWN) {
			append(&value, " ...");
			i = count - 1;
		}
		node = i < phandles ? dtb_by_phandle(dtb, dtb_cell(property, i)) : NULL;
		if (node)
			append(&value, "%s&%s", i ? " " : "", node->name);
		else
			append(&value, "%s%u", i ? " " : "", dtb_cell(property, i));
	}
	append(&value, ">");

	return value;
}

static void print_edit(const struct dtb *dtb, const struct edit *edit)
{
	fputs(edit->action == EDIT_SET ? "  + " : "  - ", stdout);
	text_put(stdout, edit->action == EDIT_REMOVE_NODE ? "the whole node" : edit->name);
	if (edit->action == EDIT_SET) {
		fputs(" = ", stdout);
		text_put(stdout, value_text(dtb, edit).text);
	}
	fputs("  (", stdout);
	text_put(stdout, edit->why);
	puts(")");
}

static void print_node(const struct conversion *job, const struct dtb_node *node)
{
	const struct edit *edit;
	bool first = true;
	size_t i;

	for (i = 0; i < job->edits.count; i++) {
		edit = &job->edits.list[i];
		if (edit->node != node)
			continue;
		if (first) {
			putchar('\n');
			text_put(stdout, dtb_path(node).text);
			putchar('\n');
		}
		first = false;
		print_edit(&job->dtb, edit);
	}
}

static void print_outcome(const struct conversion *job, const char *out)
{
	const struct dtb_node *node;

	text_field("wrote", out);
	text_field("panel", dtb_path(job->panel).text);
	text_field("for", job->model ? job->model->name : "any eDP panel, by its EDID");

	print_node(job, job->panel);
	for (node = job->dtb.nodes; node < dtb_end(&job->dtb); node++)
		if (node != job->panel)
			print_node(job, node);
	if (!job->edits.count)
		puts("\nNothing had to change: this tree is already converted.");

	notes_print("Notes", &job->remarks);
	notes_print("Warnings", &job->warnings);
	if (job->edits.count)
		puts("\nKeep the original tree as a second boot entry: see auo-panel-convert(1).");
}

static void json_outcome(const struct conversion *job, const char *out)
{
	static const char *const actions[] = {
		[EDIT_SET] = "set",
		[EDIT_REMOVE] = "remove",
		[EDIT_REMOVE_NODE] = "remove-node",
	};
	const struct edit *edit;
	size_t i;

	json_begin_object(NULL);
	json_string("file", out);
	json_string("panel", dtb_path(job->panel).text);
	json_string("model", job->model ? job->model->name : NULL);
	json_string("compatible", job->model ? job->model->compatible : ANY_EDP_COMPATIBLE);

	json_begin_array("changes");
	for (i = 0; i < job->edits.count; i++) {
		edit = &job->edits.list[i];
		json_begin_object(NULL);
		json_string("node", dtb_path(edit->node).text);
		json_string("action", actions[edit->action]);
		json_string("property", edit->name);
		json_string("value", value_text(&job->dtb, edit).text);
		json_string("why", edit->why);
		json_end_object();
	}
	json_end_array();

	notes_json("notes", &job->remarks);
	notes_json("warnings", &job->warnings);
	json_end_object();
}

static enum status convert(const struct arguments *args, const struct blob *blob,
			   const struct auo_model *model)
{
	const char *in = args->operands[0], *out = args->operands[1];
	enum status status = STATUS_FINE;
	struct conversion job;
	struct error error;

	if (file_check_output(out, in, blob, &error))
		return refuse(args, out, error.text);

	if (conversion_run(&job, blob, model, args->lvds, &error))
		status = refuse(args, in, error.text);
	else if (file_replace(out, &job.result, &error))
		status = refuse(args, out, error.text);
	else if (args->json)
		json_outcome(&job, out);
	else
		print_outcome(&job, out);
	conversion_free(&job);

	return status;
}

enum status cmd_convert(const struct arguments *args)
{
	const struct auo_model *model = NULL;
	const char *in = args->operands[0];
	struct error error;
	enum status status;
	struct blob blob;

	if (args->model) {
		model = model_find(args->model, &error);
		if (!model)
			return refuse(args, NULL, error.text);
	}
	if (input_read_tree(in, &blob, &error))
		return refuse(args, in, error.text);

	status = convert(args, &blob, model);
	free(blob.data);

	return status;
}
