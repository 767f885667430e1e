// SPDX-License-Identifier: GPL-2.0-only
/* Whether what auo-panel apply installed is in force, and if not, why. */

#include <errno.h>
#include <unistd.h>

#include <linux/string.h>

#include "machine/applied-state.h"
#include "machine/intel-pwm.h"
#include "machine/intel-vbt.h"
#include "machine/loading.h"
#include "machine/tree.h"

static enum applied_verdict judge_table(const char *name, const struct connector *connector)
{
	struct intel_vbt table;

	if (!name[0])
		return APPLIED_IN_FORCE;
	if (!intel_vbt_was_given(connector, name) || !applied_table_is_whole(name))
		return APPLIED_NOT_IN_FORCE;

	intel_vbt_read(connector, &table);
	intel_vbt_free(&table);
	if (table.state == VBT_UNREADABLE)
		return APPLIED_UNSEEN;

	return table.state == VBT_IN_FORCE ? APPLIED_IN_FORCE : APPLIED_NOT_IN_FORCE;
}

/* A saved tree has no identity to compare. */
static bool is_other_machine(const struct applied *applied)
{
	struct applied here;

	applied_take_identity(&here);

	return applied->machine[0] && (strcmp(applied->machine, here.machine) ||
				       (applied->uuid[0] && strcmp(applied->uuid, here.uuid)));
}

static void apply_again(const struct applied *applied, const char *cause, struct notes *notes)
{
	notes_add(notes, "%s. Make it again:", cause);
	notes_command(notes, APPLY_COMMAND "%s%s", applied->options[0] ? " " : "",
		      applied->options);
}

/* Return: true, with a note, if the script cannot have done its work. */
static bool explain_idle_script(const struct applied *applied, struct notes *notes)
{
	struct error obstacle;

	if (loading_is_turned_off()) {
		notes_add(notes, "The kernel's command line has " APPLIED_OFF_WORD ".");
	} else if (loading_has_own_table()) {
		notes_add(notes, "The kernel's command line names a vbt_firmware of its own.");
	} else if (is_other_machine(applied)) {
		apply_again(applied, "It was made for another machine, or before a firmware update",
			    notes);
	} else if (!tree_has(APPLIED_RULE) || !tree_has(APPLIED_SCRIPT) ||
		   (applied->table[0] && !applied_table_is_whole(applied->table))) {
		apply_again(applied, "One of its files is lost or damaged", notes);
	} else if (loading_find_rival(applied->driver, &obstacle)) {
		notes_add(notes, "%s.", obstacle.text);
	} else if (applied_was_edited(applied)) {
		apply_again(applied, "/" APPLIED_SETTINGS " has been edited", notes);
	} else {
		return false;
	}

	return true;
}

static enum applied_verdict judge(const struct applied *applied, const struct connector *connector,
				  struct notes *notes)
{
	enum applied_verdict table = judge_table(applied->table, connector);
	bool has_frequency = applied->pwm_hz == intel_pwm_module(connector).hz;

	if (table != APPLIED_NOT_IN_FORCE && has_frequency)
		return table;
	if (explain_idle_script(applied, notes))
		return APPLIED_NOT_IN_FORCE;

	notes_add(notes, "If you have not rebooted since apply, do that.");
	if (table == APPLIED_NOT_IN_FORCE)
		notes_add(notes,
			  "%s is not seen to use the corrected VBT. The driver may be built into this kernel, or its initramfs may lack apply's files.",
			  applied->driver);
	if (!has_frequency && applied->pwm_hz) {
		notes_add(notes,
			  "%s has not set the PWM to %u Hz. The module may be missing for this kernel, or unsigned under Secure Boot. If it ran, it said why:",
			  PWM_MODULE, applied->pwm_hz);
		notes_command(notes, "sudo dmesg | grep " PWM_MODULE);
	}

	return APPLIED_NOT_IN_FORCE;
}

static enum applied_verdict examine_settings(struct applied_state *state)
{
	struct connector connectors[MAX_CONNECTORS];
	struct applied applied;
	unsigned int count, i;
	struct error error;

	if (access(APPLIED_SETTINGS, R_OK) && errno == EACCES)
		return APPLIED_UNSEEN;
	if (applied_read(&applied, &error)) {
		notes_add(&state->notes, "Cannot use %s. Make it again:", error.text);
		notes_command(&state->notes, APPLY_COMMAND);
		return APPLIED_NOT_IN_FORCE;
	}
	strscpy(state->options, applied.options, sizeof(state->options));

	count = connectors_find(connectors);
	for (i = 0; i < count; i++)
		if (!strcmp(connectors[i].driver, applied.driver))
			return judge(&applied, &connectors[i], &state->notes);

	if (!explain_idle_script(&applied, &state->notes))
		notes_add(&state->notes, "It is for %s, which drives no built-in panel here.",
			  applied.driver);

	return APPLIED_NOT_IN_FORCE;
}

void applied_examine(struct applied_state *state)
{
	*state = (struct applied_state){ .verdict = APPLIED_NOTHING };
	if (tree_has("{" APPLIED_RULE "," APPLIED_SETTINGS "}"))
		state->verdict = examine_settings(state);
	if (state->verdict == APPLIED_UNSEEN)
		notes_add(&state->notes,
			  "Run this as root, with debugfs mounted on /" TREE_DEBUGFS ".");
}

/* A table that is damaged gets no stand-in, so the copy shows it as lost. */
static void save_tables(struct snapshot *snapshot)
{
	glob_t tables;
	size_t i;

	tree_list(APPLIED_TABLES "/*", &tables);
	for (i = 0; i < tables.gl_pathc; i++)
		if (applied_table_is_whole(tables.gl_pathv[i] + strlen(FIRMWARE_FOLDER)))
			snapshot_stand_in(snapshot, "", "%s", tables.gl_pathv[i]);
	globfree(&tables);
}

/* The settings go without the machine's identity. */
void applied_save(struct snapshot *snapshot)
{
	char text[APPLIED_TEXT_SIZE];
	struct applied applied;
	struct error error;

	if (!applied_read(&applied, &error)) {
		applied.machine[0] = '\0';
		applied.uuid[0] = '\0';
		applied_format(&applied, text);
		snapshot_add(snapshot, APPLIED_SETTINGS, text, strlen(text));
	}
	snapshot_stand_in(snapshot, "",
			  "{" APPLIED_SETTINGS "," APPLIED_RULE "," APPLIED_SCRIPT "}");
	save_tables(snapshot);
}
