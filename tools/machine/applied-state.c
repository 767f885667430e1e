// SPDX-License-Identifier: GPL-2.0-only
/* Whether what auo-panel apply installed is in force, and if not, why. */

#include <string.h>

#include "machine/applied.h"
#include "machine/applied-state.h"
#include "machine/intel-pwm.h"
#include "machine/intel-vbt.h"
#include "machine/loading.h"
#include "machine/tree.h"

#define APPLY_AGAIN	"sudo auo-panel apply"

static bool table_is_in_force(const struct applied *applied, const struct connector *connector)
{
	struct intel_vbt table;
	bool is_in_force;

	intel_vbt_read(connector, &table);
	is_in_force = !strcmp(table.override, applied->table) && table.state == VBT_IN_FORCE;
	intel_vbt_free(&table);

	return is_in_force;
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
	notes_command(notes, APPLY_AGAIN "%s%s", applied->options[0] ? " " : "", applied->options);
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
		   (applied->table[0] && !tree_has(FIRMWARE_FOLDER "%s", applied->table))) {
		apply_again(applied, "One of its files is lost", notes);
	} else if (loading_find_rival(applied->driver, &obstacle)) {
		notes_add(notes, "%s.", obstacle.text);
	} else if (applied_was_edited(applied)) {
		apply_again(applied, "/" APPLIED_SETTINGS " has been edited", notes);
	} else {
		return false;
	}

	return true;
}

void applied_examine(struct applied_state *state)
{
	struct connector connectors[MAX_CONNECTORS], *connector = connectors;
	struct notes *notes = &state->notes;
	bool has_table, has_frequency;
	struct applied applied;
	struct error error;
	unsigned int count;

	*state = (struct applied_state){};
	state->is_installed = tree_has("{" APPLIED_RULE "," APPLIED_SETTINGS "}");
	if (!state->is_installed)
		return;

	if (applied_read(&applied, &error)) {
		notes_add(notes, "Cannot use %s. Run this as root; if you did, make it again:",
			  error.text);
		notes_command(notes, APPLY_AGAIN);
		return;
	}

	count = connectors_find(connectors);
	while (connector < connectors + count && strcmp(connector->driver, applied.driver))
		connector++;
	if (connector == connectors + count) {
		notes_add(notes, "It is for %s, which drives no built-in panel here.",
			  applied.driver);
		return;
	}

	has_table = !applied.table[0] || table_is_in_force(&applied, connector);
	has_frequency = applied.pwm_hz == intel_pwm_module(connector).hz;
	state->is_in_force = has_table && has_frequency;
	if (state->is_in_force || explain_idle_script(&applied, notes))
		return;

	notes_add(notes, "If you have not rebooted since apply, do that.");
	if (!has_table)
		notes_add(notes,
			  "%s is not seen to use the corrected VBT. The driver may be built into this kernel, or its initramfs may lack apply's files.",
			  applied.driver);
	if (!has_frequency && applied.pwm_hz) {
		notes_add(notes,
			  PWM_MODULE " has not set the PWM to %u Hz. The module may be missing for this kernel, or unsigned under Secure Boot. If it ran, it said why:",
			  applied.pwm_hz);
		notes_command(notes, "sudo dmesg | grep " PWM_MODULE);
	}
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
	snapshot_stand_in(snapshot, "", "{" APPLIED_SETTINGS "," APPLIED_RULE "," APPLIED_SCRIPT ","
			  APPLIED_TABLES "/*}");
}
