// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel under amdgpu, which shows the duty of the moment and nothing else.
 * The facts are from its display core in Linux 6.12 and 7.3.
 */

#include <stdlib.h>

#include "machine/audit.h"
#include "machine/gpu-files.h"
#include "machine/tree.h"
#include "util/text.h"

/* The duty has 16 bits after the point. With the display off, the file holds -1. */
#define FULL_DUTY	0x10000

/* In 255ths. ACPI or a quirk may replace it, and no file says whether one did. */
#define DEFAULT_FLOOR	12

/* In thousandths of a percent; NO_FIGURE unless the backlight is on. */
static s64 read_duty(const struct connector *connector)
{
	char line[16], *end;
	unsigned long duty;

	tree_line(line, sizeof(line), "%s/%s/" AMDGPU_DUTY, connector->debugfs, connector->name);
	duty = strtoul(line, &end, 16);
	if (*end || !duty || duty > FULL_DUTY)
		return NO_FIGURE;

	return duty * 100 * MILLI / FULL_DUTY;
}

static void judge_default_floor(struct audit *audit, struct row *row)
{
	row->readings = (struct readings){ { DEFAULT_FLOOR * 100 * MILLI / 255 }, 1 };
	row->verdict = row_falls_short(row) ? VERDICT_ADVICE : VERDICT_UNSEEN;
	row_explain(row,
		    "This is amdgpu's default floor of %d/255, which is under %s%%. The firmware may have given it another, so it is not known to be in force.",
		    DEFAULT_FLOOR, text_figure(row->min).text);
	notes_add(&audit->notes,
		  "To see the floor in force on eDP, dim the screen all the way, and check again as root.");
}

static void judge_dimming(struct audit *audit, const struct connector *connector)
{
	struct row *row = audit_row(audit, "duty");
	s64 duty = read_duty(connector);
	bool is_lowest;

	if (duty != NO_FIGURE)
		notes_add(&audit->notes, "The duty is %s%% at this moment, by " AMDGPU_DUTY ".",
			  text_figure(duty).text);
	if (!row)
		return;

	/* The duty of the moment is the floor at brightness 0, and otherwise bounds it. */
	is_lowest = connector->backlight[0] && !tree_figure(connector->backlight, "brightness");
	if (duty != NO_FIGURE && (is_lowest || duty < row->min))
		audit_judge_floor(audit, &(struct readings){ { duty }, 1 });
	else if (connector->backlight[0] || duty != NO_FIGURE)
		judge_default_floor(audit, row);
	else
		notes_add(&audit->notes,
			  "No file shows the duty. amdgpu's default floor is %d/255, and this panel's is %s%%.",
			  DEFAULT_FLOOR, text_figure(row->min).text);
}

void audit_amdgpu(struct audit *audit, const struct connector *connector)
{
	audit->incomplete = true;
	notes_add(&audit->notes,
		  "Cannot see what timing amdgpu uses, or its PWM frequency: both come from the video BIOS.%s",
		  connector->link == CONNECTOR_EDP ?
		  " By its source, it also waits for HPD, and keeps VDD off for at least 500 ms." :
		  "");

	if (tree_figure(AMDGPU_PARAMETERS, AMDGPU_USE_AUX) == MILLI)
		notes_add(&audit->notes,
			  "amdgpu.backlight=1 dims over AUX, so the PWM pin may be unused.");
	else if (!audit_dimming_is_hidden(audit, connector))
		judge_dimming(audit, connector);
}
