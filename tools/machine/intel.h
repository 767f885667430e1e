/* SPDX-License-Identifier: GPL-2.0-only */
/* The two halves of the audit of i915 and xe, which have the same display code. */
#ifndef INTEL_H
#define INTEL_H

#include "machine/audit.h"
#include "machine/intel-vbt.h"

/* Each returns whether a corrected VBT would mend one of its rows. */
bool intel_judge_delays(struct audit *audit, const struct connector *connector,
			const struct intel_vbt *table);
bool intel_judge_dimming(struct audit *audit, const struct connector *connector,
			 const struct intel_vbt *table);

const char *intel_pin_doubt(const struct audit *audit, const struct connector *connector,
			    const struct vbt *vbt);

#endif
