// SPDX-License-Identifier: GPL-2.0-only
/* A panel under i915 or xe: its video BIOS table, and whether a corrected one would help. */

#include <stdlib.h>

#include <linux/string.h>

#include "machine/gpu-files.h"
#include "machine/intel.h"
#include "machine/tree.h"
#include "util/model.h"
#include "vbt/vbt-fix.h"

/* The lowest and the highest among the entries that the driver may have chosen. */
struct readings intel_vbt_readings(const struct intel_audit *intel, enum vbt_field field)
{
	const struct vbt *vbt = &intel->vbt;
	u32 lowest = vbt_get(vbt, vbt->first_entry, field), highest = lowest;
	struct readings readings = {};
	unsigned int entry;

	for (entry = vbt->first_entry; entry <= vbt->last_entry; entry++) {
		lowest = min(lowest, vbt_get(vbt, entry, field));
		highest = max(highest, vbt_get(vbt, entry, field));
	}
	readings_add(&readings, vbt_figure(field, lowest));
	readings_add(&readings, vbt_figure(field, highest));

	return readings;
}

static void read_vbt(struct intel_audit *intel, struct blob *blob)
{
	const struct connector *connector = intel->connector;
	struct audit *audit = intel->audit;
	struct error error;

	if (tree_read(blob, &error, "%s/" INTEL_VBT, connector->debugfs)) {
		audit_cannot_read(audit, &error);
	} else if (vbt_parse(blob, connector->link == CONNECTOR_EDP, &intel->vbt, &error)) {
		audit->incomplete = true;
		notes_add(&audit->notes, "Cannot use i915_vbt: %s.", error.text);
	} else if (connector->shares_card) {
		audit->incomplete = true;
		notes_add(&audit->notes,
			  "Cannot use i915_vbt: with two built-in panels, it is not known which entry is this one's.");
	} else {
		intel->has_vbt = true;
	}
}

/* With the parameter set, i915_vbt may be the file although the driver never had it. */
static void mention_override(struct audit *audit, const struct connector *connector)
{
	char name[64];

	if (!tree_line(name, sizeof(name), "sys/module/%s/parameters/" INTEL_VBT_OVERRIDE,
		       connector->driver) || !strcmp(name, "(null)"))
		return;

	notes_add(&audit->notes,
		  "%s was told to load the VBT \"%s\". If this prints a line, it could not, and the values from i915_vbt may not be in force:",
		  connector->driver, name);
	notes_command(&audit->notes, "sudo dmesg | grep 'Requesting VBT firmware'");
}

/* Corrects our copy of the table as `auo-panel vbt` would, and names what that mends. */
static const char *try_correction(struct intel_audit *intel)
{
	const struct auo_model *model = &intel->audit->model;
	bool mends_delay = false, mends_floor = false;
	const struct vbt_change *change;
	struct vbt_fix fix;

	if (!intel->has_vbt || model->origin != AUO_FROM_DATASHEET)
		return NULL;

	vbt_fix(&intel->vbt, auo_model_by_compatible(model->compatible), &fix);
	for (change = fix.changes; change < fix.changes + fix.num_changes; change++) {
		if (!intel->falls_short[change->field])
			continue;
		if (change->field == VBT_MIN_BRIGHTNESS)
			mends_floor = true;
		else
			mends_delay = true;
	}

	if (mends_delay)
		return mends_floor ? "lengthen the delays and raise the floor" :
				     "lengthen the delays";

	return mends_floor ? "raise the floor" : NULL;
}

static void advise(struct intel_audit *intel)
{
	struct audit *audit = intel->audit;
	const char *gain;

	if (intel->vbt_is_idle) {
		/* Reading i915_vbt loads vbt_firmware anew, by when the file is in reach. */
		audit->incomplete = true;
		notes_add(&audit->notes,
			  "i915_vbt asks for longer delays than are in force, so %s did not start with it. If it comes from vbt_firmware, the initramfs probably lacks the file; see auo-panel(1).",
			  intel->connector->driver);
		return;
	}

	gain = try_correction(intel);
	if (!gain)
		return;

	notes_add(&audit->notes,
		  "A corrected VBT can %s. This writes one, installs nothing, and says how to try it:",
		  gain);
	notes_command(&audit->notes, "sudo auo-panel vbt --model %s /%s/" INTEL_VBT " fixed.vbt",
		      audit->model.compatible + strlen("auo,"), intel->connector->debugfs);
}

/* Fills in the rows that audit_list_sequence() and audit_list_dimming() made. */
void audit_intel(struct audit *audit, const struct connector *connector)
{
	struct intel_audit intel = { .audit = audit, .connector = connector };
	struct blob vbt;

	/* Behind a bridge, the driver's delays and its VBT concern the bridge and not the panel. */
	if (!connector_fits(connector, &audit->model)) {
		audit->incomplete = audit_dimming_is_hidden(audit, connector);
		return;
	}

	read_vbt(&intel, &vbt);
	intel_judge_delays(&intel);
	intel_judge_dimming(&intel);
	mention_override(audit, connector);
	advise(&intel);
	free(vbt.data);
}
