/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INTEL_CHIPSET_H
#define INTEL_CHIPSET_H

#include "../auo-intel/chipsets.h"
#include "machine/connector.h"
#include "machine/snapshot.h"

const struct chipset *intel_chipset_find(const struct connector *connector);
u32 intel_chipset_clock_hz(const struct connector *connector);
void intel_chipset_save(struct snapshot *snapshot, const struct connector *connector);

#endif
