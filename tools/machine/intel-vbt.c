// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which video BIOS table i915 or xe is using, and which one the firmware has.
 *
 * With vbt_firmware set, each read of i915_vbt loads that file anew. It may
 * show a file that the driver could not load when it started or, once the file
 * is gone, the firmware's table although the driver is using the file.
 */

#include <stdlib.h>

#include <linux/string.h>

#include "machine/applied.h"
#include "machine/intel-vbt.h"
#include "machine/keys.h"
#include "machine/loading.h"
#include "machine/tree.h"
#include "util/text.h"
#include "vbt/vbt-find.h"

static const char * const delay_keys[VBT_NUM_DELAYS] = {
	[VBT_POWER_UP] = "Panel power up delay",
	[VBT_BACKLIGHT_ON] = "Backlight on delay",
	[VBT_BACKLIGHT_OFF] = "Backlight off delay",
	[VBT_POWER_DOWN] = "Panel power down delay",
	[VBT_POWER_CYCLE] = "Panel power cycle delay",
};

static bool read_override(const struct connector *connector, char *name, size_t size)
{
	tree_line(name, size, "sys/module/%s/parameters/" INTEL_VBT_OVERRIDE, connector->driver);
	if (!strcmp(name, "(null)"))
		name[0] = '\0';

	return name[0];
}

bool intel_vbt_is_overridden(const struct connector *connector)
{
	char name[64];

	return read_override(connector, name, sizeof(name));
}

bool intel_vbt_was_given(const struct connector *connector, const char *name)
{
	char override[64];

	return read_override(connector, override, sizeof(override)) && !strcmp(override, name);
}

/* Cuts @file down to the table at @offset, if there is one. */
static int keep_table_at(struct blob *file, size_t offset, struct error *error)
{
	struct blob rest = { file->data + offset, file->size - offset };

	if (vbt_measure(&rest, &file->size, error))
		return -1;

	memmove(file->data, rest.data, file->size);

	return 0;
}

static bool read_opregion(const struct connector *connector, struct blob *table)
{
	struct vbt_place place;
	struct error ignored;
	struct blob file;

	if (tree_read(&file, &ignored, "%s/" INTEL_OPREGION, connector->debugfs) ||
	    vbt_find(&file, &place, &ignored) || place.doubt ||
	    keep_table_at(&file, place.offset, &ignored)) {
		free(file.data);
		return false;
	}

	free(table->data);
	*table = file;

	return true;
}

/* @table comes in as i915_vbt. */
static int find_firmware_table(const struct connector *connector, struct blob *table,
			       struct error *error)
{
	struct error cause;
	char override[64];
	size_t first_size;

	if (vbt_measure(table, &first_size, &cause))
		return fail(error, INTEL_VBT ": %.200s", cause.text);

	if (read_override(connector, override, sizeof(override))) {
		/* i915_opregion leaves out a large table, so apply's file ends with a copy. */
		if (read_opregion(connector, table) || !keep_table_at(table, first_size, &cause))
			return 0;
		/* Without that ending, this is not apply's file, so the driver fell back. */
		if (!strstarts(override, APPLIED_TABLE_PREFIX))
			return fail(error,
				    "the VBT \"%s\" hides the firmware's own; reboot without vbt_firmware",
				    override);
	}
	table->size = first_size;

	return 0;
}

/* The firmware's own table, without padding. Free @table->data, even after a failure. */
int intel_vbt_of_firmware(const struct connector *connector, struct blob *table,
			  struct error *error)
{
	if (tree_read(table, error, "%s/" INTEL_VBT, connector->debugfs))
		return -1;

	return find_firmware_table(connector, table, error);
}

static void read_delays(const struct connector *connector, struct intel_vbt *table)
{
	struct blob file = {};
	enum vbt_field field;

	if (connector->link == CONNECTOR_EDP)
		tree_read_text(&file, &table->delays_error, "%s/%s/" INTEL_TIMINGS,
			       connector->debugfs, connector->name);
	for (field = 0; field < VBT_NUM_DELAYS; field++)
		table->delays[field] = keys_figure(tree_text(&file), delay_keys[field]);
	free(file.data);
}

static bool asks_for_more(const struct intel_vbt *table)
{
	enum vbt_field field;

	for (field = 0; field < VBT_NUM_DELAYS; field++)
		if (table->delays[field] != NO_FIGURE &&
		    table->delays[field] < vbt_figure(field, vbt_lowest(&table->vbt, field)))
			return true;

	return false;
}

static bool override_is_proven(const struct intel_vbt *table, const struct vbt *firmware)
{
	const struct vbt *vbt = &table->vbt;
	enum vbt_field field;
	s64 asked;

	/* apply's script names the file only if it is in reach as the driver loads. */
	if (applied_table_is_whole(table->override) && !loading_has_own_table())
		return vbt->size != firmware->size || memcmp(vbt->data, firmware->data, vbt->size);

	/* Otherwise a delay must be in force that only the file asks for. */
	for (field = 0; field < VBT_NUM_DELAYS && vbt->edp; field++) {
		asked = DIV_ROUND_UP(vbt_figure(field, vbt_lowest(vbt, field)), MILLI) * MILLI;
		if (table->delays[field] == asked &&
		    asked >= vbt_figure(field, vbt_highest(firmware, field)) + MILLI)
			return true;
	}

	return false;
}

static void weigh(const struct connector *connector, struct intel_vbt *table)
{
	struct error ignored;
	struct vbt firmware;
	bool has_firmware;
	struct blob file;

	has_firmware = !intel_vbt_of_firmware(connector, &file, &ignored) &&
		       !vbt_parse(&file, connector->link == CONNECTOR_EDP, &firmware, &ignored);
	if (has_firmware)
		table->firmware_hz = vbt_pwm_hz(&firmware);

	if (asks_for_more(table))
		table->state = VBT_IDLE;
	else if (table->override[0] && !(has_firmware && override_is_proven(table, &firmware)))
		table->state = VBT_UNPROVEN;
	else
		table->state = VBT_IN_FORCE;
	free(file.data);
}

void intel_vbt_read(const struct connector *connector, struct intel_vbt *table)
{
	*table = (struct intel_vbt){ .state = VBT_UNREADABLE };
	read_override(connector, table->override, sizeof(table->override));
	read_delays(connector, table);
	if (tree_read(&table->file, &table->error, "%s/" INTEL_VBT, connector->debugfs))
		return;

	table->state = VBT_UNUSABLE;
	if (vbt_parse(&table->file, connector->link == CONNECTOR_EDP, &table->vbt, &table->error))
		return;

	if (connector->shares_card)
		fail(&table->error,
		     "with two built-in panels, it is not known which entry is this one's");
	else
		weigh(connector, table);
}

void intel_vbt_free(struct intel_vbt *table)
{
	free(table->file.data);
}
