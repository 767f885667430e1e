/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INTEL_VBT_H
#define INTEL_VBT_H

#include "machine/connector.h"
#include "vbt/vbt.h"

/**
 * enum vbt_state - how far the table that the driver shows can be trusted
 * @VBT_UNREADABLE: There is no such file.
 * @VBT_UNUSABLE: Its layout is unknown, or which of its entries is this panel's.
 * @VBT_IDLE: It asks for more than is in force, so the driver did not start with it.
 * @VBT_UNPROVEN: vbt_firmware is set, and nothing shows that the driver started with this table.
 * @VBT_IN_FORCE: The driver uses it.
 */
enum vbt_state { VBT_UNREADABLE, VBT_UNUSABLE, VBT_IDLE, VBT_UNPROVEN, VBT_IN_FORCE };

/**
 * struct intel_vbt - the video BIOS table and the delays, as i915 or xe shows them
 * @state: Of @vbt.
 * @error: Why it is unreadable or unusable.
 * @file: Holds @vbt's bytes.
 * @vbt: The table in i915_vbt, unless it is unreadable or unusable.
 * @override: The driver's vbt_firmware parameter; empty if that is not set.
 * @firmware_hz: The PWM frequency in the firmware's own table; 0 if not known.
 * @delays: In force, by VBT field; NO_FIGURE where i915_panel_timings is silent.
 * @delays_error: Why that file could not be read; empty if it could.
 */
struct intel_vbt {
	enum vbt_state state;
	struct error error;
	struct blob file;
	struct vbt vbt;
	char override[64];
	u32 firmware_hz;
	s64 delays[VBT_NUM_DELAYS];
	struct error delays_error;
};

void intel_vbt_read(const struct connector *connector, struct intel_vbt *table);
void intel_vbt_free(struct intel_vbt *table);
bool intel_vbt_is_overridden(const struct connector *connector);
bool intel_vbt_was_given(const struct connector *connector, const char *name);
int intel_vbt_of_firmware(const struct connector *connector, struct blob *table,
			  struct error *error);

static inline bool intel_vbt_is_parsed(const struct intel_vbt *table)
{
	return table->state > VBT_UNUSABLE;
}

#endif
