// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel under nouveau, whose brightness is the duty itself. The facts are
 * from nouveau_backlight.c and nvkm in Linux 6.12 and 7.3.
 */

#include "machine/audit.h"
#include "machine/tree.h"
#include "util/text.h"

/* Any other scale means AUX, or a chip from before 2007 whose steps are not documented. */
#define PERCENT_SCALE		(100 * MILLI)

/* From Turing on, nouveau may hand the brightness to the GPU's firmware to interpret. */
#define FIRST_TURING_DEVICE	0x1e00

static void judge_floor(struct audit *audit, const struct connector *connector, struct row *row)
{
	s64 duty = tree_figure(connector->backlight, "brightness");

	if (duty > 0 && duty < row->min && connector->pci_device < FIRST_TURING_DEVICE) {
		audit_judge_floor(audit, &(struct readings){ { duty }, 1 });
	} else {
		row->readings = (struct readings){ { MILLI }, 1 };
		row->verdict = VERDICT_ADVICE;
		row_explain(row,
			    "nouveau has no floor, so brightness 1 would ask for 1%%. No duty under the minimum is known to be in force now.");
	}

	notes_add(&audit->notes,
		  "nouveau's brightness is the duty in percent. Keep it at %s or more.",
		  text_figure(row->min).text);
}

void audit_nouveau(struct audit *audit, const struct connector *connector)
{
	struct row *row = audit_row(audit, "duty");

	audit->incomplete = true;
	notes_add(&audit->notes,
		  "Cannot see what timing nouveau uses, or its PWM frequency: it shows neither.");
	if (!row || audit_dimming_is_hidden(audit, connector) || !connector->backlight[0])
		return;

	if (tree_figure(connector->backlight, "max_brightness") == PERCENT_SCALE)
		judge_floor(audit, connector, row);
	else
		notes_add(&audit->notes,
			  "nouveau's brightness is not a duty in percent here. It may dim over AUX, so the PWM pin may be unused.");
}
