// SPDX-License-Identifier: GPL-2.0-only
/* A panel under i915 or xe, and whether a corrected video BIOS table would help it. */

#include <string.h>

#include "machine/applied.h"
#include "machine/intel.h"

static void explain_table(struct audit *audit, const struct connector *connector,
			  const struct intel_vbt *table)
{
	if (table->state == VBT_UNREADABLE) {
		audit_cannot_read(audit, &table->error);
	} else if (table->state == VBT_UNUSABLE) {
		notes_add(&audit->notes, "Cannot use i915_vbt: %s.", table->error.text);
	} else if (table->state == VBT_IDLE) {
		notes_add(&audit->notes,
			  "i915_vbt asks for longer delays than are in force, so %s did not start with it. If it comes from vbt_firmware, the initramfs probably lacks the file.",
			  connector->driver);
	}

	if (table->override[0] && table->state != VBT_IN_FORCE) {
		notes_add(&audit->notes,
			  "%s was told to load the VBT \"%s\", but nothing shows that it started with what is now in i915_vbt, so that is not judged. If this prints a line, it could not load the file:",
			  connector->driver, table->override);
		notes_command(&audit->notes, "sudo dmesg | grep 'Requesting VBT firmware'");
	}
	audit->incomplete |= table->state != VBT_IN_FORCE;
}

/* Takes "@option VALUE" out of @options. */
static void drop_option(char *options, const char *option)
{
	char *start = strstr(options, option), *next;

	if (!start)
		return;

	next = strstr(start + 1, "--");
	if (next)
		memmove(start, next, strlen(next) + 1);
	else
		start[start > options ? -1 : 0] = '\0';
}

/* Each apply replaces the last, so the command repeats the owner's other figures. */
static void advise_apply(struct audit *audit, const struct intel_vbt *table, bool mends_delays,
			 bool mends_floor)
{
	struct applied earlier;
	struct error ignored;

	/* If an earlier one is not in force, applied_examine() says what to do. */
	if (!applied_read(&earlier, &ignored) && strcmp(earlier.table, table->override))
		return;
	if (mends_floor)
		drop_option(earlier.options, "--min-duty");

	notes_add(&audit->notes,
		  "A corrected VBT can %s%s%s. This installs one; add --dry-run to see it first:",
		  mends_delays ? "lengthen the delays" : "",
		  mends_delays && mends_floor ? " and " : "", mends_floor ? "raise the floor" : "");
	notes_command(&audit->notes, APPLY_COMMAND "%s%s", earlier.options[0] ? " " : "",
		      earlier.options);
}

static void advise_vbt(struct audit *audit, const struct connector *connector)
{
	notes_add(&audit->notes,
		  "A corrected VBT can raise the floor. This writes one, installs nothing, and says how to try it:");
	notes_command(&audit->notes, "sudo auo-panel vbt --model %s /%s/" INTEL_VBT " fixed.vbt",
		      audit->model.compatible + strlen("auo,"), connector->debugfs);
}

/* Fills in the rows that audit_list_sequence() and audit_list_dimming() made. */
void audit_intel(struct audit *audit, const struct connector *connector)
{
	bool mends_delays, mends_floor;
	struct intel_vbt table;

	/* Behind a bridge, the driver's delays and its VBT concern the bridge and not the panel. */
	if (!connector_fits(connector, &audit->model)) {
		audit->incomplete = audit_dimming_is_hidden(audit, connector);
		return;
	}

	intel_vbt_read(connector, &table);
	explain_table(audit, connector, &table);
	mends_delays = intel_judge_delays(audit, connector, &table);
	mends_floor = intel_judge_dimming(audit, connector, &table);
	if (table.state == VBT_IN_FORCE && (mends_delays || mends_floor)) {
		if (connector->link == CONNECTOR_EDP)
			advise_apply(audit, &table, mends_delays, mends_floor);
		else
			advise_vbt(audit, connector);
	}
	intel_vbt_free(&table);
}
