// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel vbt */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/changes.h"
#include "commands/commands.h"
#include "machine/intel-pwm.h"
#include "machine/tree.h"
#include "util/json.h"
#include "util/model.h"
#include "util/text.h"
#include "vbt/vbt-advice.h"
#include "vbt/vbt-find.h"

struct outcome {
	const struct auo_model *model;
	const char *out;
	struct vbt_place place;
	struct vbt vbt;
	struct vbt_fix fix;
	struct vbt_advice advice;
};

static void print_place(const struct vbt_place *place)
{
	char text[80];

	if (!place->container)
		return;

	snprintf(text, sizeof(text), "offset 0x%zx of the %s; only the table is written",
		 place->offset, place->container);
	text_field("found at", text);
	if (place->doubt) {
		text_field("warning", place->doubt);
		text_field("to be sure", "give i915_vbt from debugfs, which is the table in use");
	}
}

static void print_outcome(const struct outcome *outcome)
{
	const struct vbt *vbt = &outcome->vbt;
	char table[80];

	if (vbt->first_entry == vbt->last_entry)
		snprintf(table, sizeof(table), "version %u, panel entry %u", vbt->version,
			 vbt->first_entry);
	else
		snprintf(table, sizeof(table), "version %u, every panel entry (i915 picks by EDID)",
			 vbt->version);

	text_field("wrote", outcome->out);
	text_field("for", outcome->model->name);
	text_field("table", table);
	print_place(&outcome->place);
	text_field("checksum", outcome->fix.new_checksum ? "recomputed" : "unchanged");
	changes_print(&outcome->fix);
	if (!outcome->fix.num_changes)
		puts("\nNo setting had to change, so there is no need to load this table.");
	notes_print("What a VBT cannot change", &outcome->advice.limits);
	notes_print("To try it for one boot", &outcome->advice.to_try);
	notes_print("To undo it", &outcome->advice.to_undo);
}

static void json_outcome(const struct outcome *outcome)
{
	const struct vbt_fix *fix = &outcome->fix;

	json_begin_object(NULL);
	json_string("file", outcome->out);
	json_string("model", outcome->model->name);
	json_integer("version", outcome->vbt.version);
	json_string("container", outcome->place.container);
	json_integer("offset", outcome->place.offset);
	json_string("doubt", outcome->place.doubt);
	json_bool("new_checksum", fix->new_checksum);
	json_bool("limit_still_missed", fix->long_power_down_us);
	changes_json(fix);
	notes_json("cannot_change", &outcome->advice.limits);
	notes_json("to_try", &outcome->advice.to_try);
	notes_json("to_undo", &outcome->advice.to_undo);
	json_end_object();
}

/* Return: the root of the live or saved tree in whose debugfs the file @in lies, or NULL. */
static const char *find_root(const char *in, char root[PATH_MAX])
{
	char *debugfs = realpath(in, root) ? strstr(root, "/" TREE_DEBUGFS "/dri/") : NULL;

	if (!debugfs)
		return NULL;

	debugfs[1] = '\0';

	return root;
}

/* Only the machine shows the frequency that its firmware really sets, so ask it if it is there. */
static u32 choose_floor(const char *root, const struct vbt *vbt, const struct auo_model *model)
{
	struct connector connectors[MAX_CONNECTORS];
	struct firmware_pwm pwm = {};
	struct error ignored;
	unsigned int count;
	u32 level, highest = VBT_HIGHEST_FLOOR;
	s64 percent;

	count = root && !tree_enter(root, &ignored) ? connectors_find(connectors) : 0;
	if (count == 1 && connector_is_intel(connectors))
		pwm = intel_pwm_of_firmware(connectors, vbt_pwm_hz(vbt));
	if (!pwm.highest_hz)
		return vbt_floor_by_table(vbt, model);

	percent = model_floor_percent(model, pwm.highest_hz) * MILLI;
	level = max(vbt_floor_level(percent, 0), vbt_floor_level(percent, pwm.period));

	return min(level, highest);
}

/* Entering a tree changes the current directory, and OUT may be relative. */
static int fix_table(const char *in, struct outcome *outcome, struct error *error)
{
	char buffer[PATH_MAX];
	const char *root = find_root(in, buffer);
	int here = root ? open(".", O_PATH) : -1, ret = 0;

	vbt_fix(&outcome->vbt, outcome->model,
		choose_floor(here < 0 ? NULL : root, &outcome->vbt, outcome->model), &outcome->fix);
	if (here >= 0) {
		if (fchdir(here))
			ret = fail(error, "%s", strerror(errno));
		close(here);
	}

	return ret;
}

static enum status correct(const struct arguments *args, struct blob *blob, struct outcome *outcome)
{
	struct blob *table = &outcome->place.table;
	struct error error;

	if (file_check_output(outcome->out, args->operands[0], blob, &error))
		return refuse(args, outcome->out, error.text);
	if (vbt_find(blob, &outcome->place, &error) ||
	    vbt_parse(table, model_is_edp(outcome->model), &outcome->vbt, &error))
		return refuse(args, args->operands[0], error.text);

	if (fix_table(args->operands[0], outcome, &error) ||
	    file_replace(outcome->out, table, &error))
		return refuse(args, outcome->out, error.text);

	vbt_advise(outcome->model, &outcome->fix, outcome->out, &outcome->advice);
	if (args->json)
		json_outcome(outcome);
	else
		print_outcome(outcome);

	return outcome->fix.long_power_down_us ? STATUS_NOT_FINE : STATUS_FINE;
}

enum status cmd_vbt(const struct arguments *args)
{
	struct outcome outcome = { .out = args->operands[1] };
	const char *in = args->operands[0];
	struct error error;
	enum status status;
	struct blob blob;

	outcome.model = model_find(args->model, &error);
	if (!outcome.model)
		return refuse(args, NULL, error.text);
	if (file_read(in, &blob, &error))
		return refuse(args, in, error.text);

	status = correct(args, &blob, &outcome);
	free(blob.data);

	return status;
}
