/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files that audit i915 and xe share. The two drivers have the same display code. */
#ifndef INTEL_H
#define INTEL_H

#include "machine/audit.h"
#include "vbt/vbt.h"

/**
 * struct intel_audit - one panel under i915 or xe
 * @audit: The rows and notes to fill in.
 * @connector: Where the panel is.
 * @vbt: The video BIOS table, if @has_vbt.
 * @has_vbt: It was there, and its layout is known.
 * @vbt_is_idle: It asks for more than is in force, so the driver did not start with it.
 * @falls_short: By VBT field, whether a higher value would help.
 */
struct intel_audit {
	struct audit *audit;
	const struct connector *connector;
	struct vbt vbt;
	bool has_vbt;
	bool vbt_is_idle;
	bool falls_short[VBT_NUM_FIELDS];
};

struct readings intel_vbt_readings(const struct intel_audit *intel, enum vbt_field field);
void intel_judge_delays(struct intel_audit *intel);
void intel_judge_dimming(struct intel_audit *intel);
struct readings intel_pwm_frequency(const struct connector *connector, s64 period);

#endif
