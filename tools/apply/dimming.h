/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DIMMING_H
#define DIMMING_H

#include "apply/plan.h"

int dimming_plan(const struct request *request, struct plan *plan, const struct vbt *vbt,
		 struct error *error);

#endif
