// SPDX-License-Identifier: GPL-2.0-only
/* Which files go into a bug report: all that check may read, and no others. */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/string.h>

#include "machine/applied-state.h"
#include "machine/gpu-files.h"
#include "machine/intel-chipset.h"
#include "machine/intel-vbt.h"
#include "machine/loading.h"
#include "machine/machine.h"
#include "machine/module.h"
#include "machine/snapshot.h"
#include "machine/tree.h"

#define BACKLIGHT_FILES	"{max_brightness,brightness}"

static void visit_matches(struct snapshot *snapshot, const char *pattern,
			  void (*visit)(struct snapshot *snapshot, char *path))
{
	glob_t found;
	size_t i;

	tree_list(pattern, &found);
	for (i = 0; i < found.gl_pathc; i++)
		visit(snapshot, found.gl_pathv[i]);
	globfree(&found);
}

static void learn_serials(struct snapshot *snapshot, char *path)
{
	struct error error;
	struct blob edid;

	tree_read(&edid, &error, "%s", path);
	serials_add_edid(&snapshot->serials, &edid);
	free(edid.data);
}

/* Written anew from the values that check uses, which also saves what links would tell. */
static void save_uevent(struct snapshot *snapshot, const char *device, const char *slot)
{
	char path[PATH_MAX], text[256], value[64];
	int len = 0;

	if (tree_driver(value, sizeof(value), device))
		len += sprintf(text + len, "DRIVER=%s\n", value);
	if (tree_uevent(value, sizeof(value), device, "PCI_ID"))
		len += sprintf(text + len, "PCI_ID=%s\n", value);
	if (strchr(slot, ':'))
		len += sprintf(text + len, "PCI_SLOT_NAME=%.32s\n", slot);

	snprintf(path, sizeof(path), "%s/uevent", device);
	serials_mask(&snapshot->serials, (u8 *)text, len);
	snapshot_add(snapshot, path, text, len);
}

static void save_connector(struct snapshot *snapshot, char *path)
{
	char device[PATH_MAX], slot[32];

	snapshot_copy(snapshot, "%s/{edid,status}", path);

	/* What is left is the card's path. */
	*strchr(kbasename(path), '-') = '\0';
	connector_card_slot(slot, sizeof(slot), path);
	snprintf(device, sizeof(device), "%s/device", path);
	save_uevent(snapshot, device, slot);
}

/* Of the OpRegion, only the firmware's table, and only where i915_vbt may be another. */
static void save_firmware_table(struct snapshot *snapshot, const struct connector *connector)
{
	struct blob table = {};
	char path[PATH_MAX];
	struct error error;

	snprintf(path, sizeof(path), "%s/" INTEL_OPREGION, connector->debugfs);
	if (intel_vbt_is_overridden(connector) &&
	    !intel_vbt_of_firmware(connector, &table, &error) &&
	    serials_clean_vbt(&snapshot->serials, &table))
		snapshot_add(snapshot, path, table.data, table.size);
	free(table.data);
}

static void save_gpu_files(struct snapshot *snapshot, const struct connector *connector)
{
	static const char * const card_files[] = { INTEL_VBT, INTEL_CAPS_FILES };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(card_files); i++)
		snapshot_copy(snapshot, "%s/%s", connector->debugfs, card_files[i]);
	save_firmware_table(snapshot, connector);
	intel_chipset_save(snapshot, connector);
	snapshot_copy(snapshot, "%s/%s/{" INTEL_TIMINGS "," AMDGPU_DUTY "}", connector->debugfs,
		      connector->name);
	if (connector->backlight[0])
		snapshot_copy(snapshot, "%s/" BACKLIGHT_FILES, connector->backlight);
}

static void save_device(struct snapshot *snapshot, char *device)
{
	if (!machine_device_is_ours(device))
		return;

	snapshot_copy(snapshot, "%s/of_node/compatible", device);
	save_uevent(snapshot, device, "");
}

static void save_binding(struct snapshot *snapshot, char *uevent)
{
	snapshot_add(snapshot, uevent, "", 0);
}

/* Of the tree that tree_enter() was given. */
void snapshot_take(struct snapshot *snapshot)
{
	struct connector connectors[MAX_CONNECTORS];
	unsigned int count, i;

	serials_add_dmi(&snapshot->serials);
	visit_matches(snapshot, CONNECTOR_PATTERN "/edid", learn_serials);

	/* check knows a saved tree by its sys folder, even if nothing else is found. */
	snapshot_add(snapshot, TREE_SAVED_BY, "auo-panel " VERSION "\n",
		     strlen("auo-panel " VERSION "\n"));
	snapshot_copy(snapshot, "{" TREE_RELEASE "," MACHINE_VENDOR "," MACHINE_PRODUCT "}");
	module_save(snapshot);
	applied_save(snapshot);
	loading_save(snapshot);

	visit_matches(snapshot, MACHINE_DEVICES, save_device);
	visit_matches(snapshot, MACHINE_BOUND_DEVICES, save_binding);
	snapshot_copy(snapshot, MACHINE_TIMING_FILES);

	visit_matches(snapshot, CONNECTOR_PATTERN, save_connector);
	count = connectors_find(connectors);
	for (i = 0; i < count; i++)
		save_gpu_files(snapshot, &connectors[i]);
	snapshot_stand_in(snapshot, "/present", BACKLIGHT_CLASS);
	snapshot_copy(snapshot, BACKLIGHT_CLASS "/*/" BACKLIGHT_FILES);
	snapshot_copy(snapshot, "sys/module/{i915,xe}/parameters/{%s,%s}", INTEL_VBT_OVERRIDE,
		      INTEL_USE_AUX);
	snapshot_copy(snapshot, PWM_MODULE_PARAMETERS "/{pwm_hz,clock_hz,period,old_period}");
	snapshot_copy(snapshot, AMDGPU_PARAMETERS "/" AMDGPU_USE_AUX);

	if (!tree_has(TREE_DEBUGFS "/*"))
		snapshot_gap(snapshot, "Nothing in /" TREE_DEBUGFS,
			     "run this as root, with debugfs mounted there");
}
