/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAN_H
#define PLAN_H

#include "apply/request.h"
#include "machine/applied.h"
#include "machine/audit.h"
#include "vbt/vbt-fix.h"

/**
 * struct plan - what apply would install on this machine
 * @obstacle: Why it cannot help here; empty if it can.
 * @connector: Where the panel is.
 * @audit: Which panel it is.
 * @model: That panel's limits, raised to the owner's figures.
 * @fix: The changes to the firmware's table.
 * @table: The file to install; empty if nothing in the table changes.
 * @hz_before: The PWM frequency in force, if the owner asks for another.
 * @applied: The settings to install.
 * @notes: What the owner should know besides.
 */
struct plan {
	struct error obstacle;
	struct connector connector;
	const struct audit *audit;
	struct auo_model model;
	struct vbt_fix fix;
	struct blob table;
	struct readings hz_before;
	struct applied applied;
	struct notes notes;
};

int plan_make(const struct request *request, struct plan *plan, struct error *error);

#endif
