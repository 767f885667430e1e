// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dimming under i915 and xe, from intel_backlight.c and intel_dp_aux_backlight.c.
 *
 * While the chip's own PWM pin dims the light, max_brightness is the PWM's
 * period register, and the lowest duty is the VBT's. The VBT's frequency counts
 * only if the firmware left that register empty, so it is never judged.
 */

#include <stdint.h>
#include <stdlib.h>

#include "machine/edid-hdr.h"
#include "machine/gpu-files.h"
#include "machine/intel.h"
#include "machine/tree.h"
#include "util/text.h"

/* The scale in nits that i915 assumes where the EDID gives none. */
#define DEFAULT_NITS	512

/* The VBT's frequency is taken to be a reading's if they are this close. */
#define AGREE_PERCENT	2

static bool vbt_uses_pin(const struct vbt *vbt)
{
	unsigned int entry;

	for (entry = vbt->first_entry; entry <= vbt->last_entry; entry++)
		if (!vbt_dims_by_own_pin(vbt, entry))
			return false;

	return true;
}

static bool panel_has_hdr(const struct connector *connector)
{
	struct error error;
	struct blob edid;
	bool has_hdr;

	tree_read(&edid, &error, "%s/edid", connector->sysfs);
	has_hdr = edid_find_hdr(&edid);
	free(edid.data);

	return has_hdr;
}

/* Over AUX, the scale is in nits, or is a number of bits that are all set. */
static bool is_aux_scale(s64 scale)
{
	return scale == DEFAULT_NITS || (scale && !(scale & (scale + 1)));
}

/* Return: the sign that the PWM pin may be unused, or NULL. */
static const char *find_doubt(const struct intel_audit *intel, s64 scale)
{
	const struct connector *connector = intel->connector;
	char parameters[64];
	s64 use_aux;

	if (intel->has_vbt && !vbt_uses_pin(&intel->vbt))
		return "the VBT";

	/* The default of -1 lets the driver choose, 0 forbids AUX, and more asks for it. */
	snprintf(parameters, sizeof(parameters), "sys/module/%s/parameters", connector->driver);
	use_aux = tree_figure(parameters, INTEL_USE_AUX);
	if (connector->link != CONNECTOR_EDP || !use_aux)
		return NULL;
	if (use_aux > 0)
		return "the parameter " INTEL_USE_AUX;
	if (panel_has_hdr(connector))
		return "the EDID's HDR data";

	/* Linux 7.3 tries AUX on any eDP 1.5 panel, and only a datasheet rules that out. */
	if (is_aux_scale(scale) && !(intel->has_vbt && audit_has_datasheet(intel->audit)))
		return "the scale of its brightness";

	return NULL;
}

static void explain_readings(const struct intel_audit *intel, const struct readings *hz)
{
	struct readings asked = {};
	char hint[80] = "";
	unsigned int i;

	if (intel->has_vbt)
		asked = intel_vbt_readings(intel, VBT_PWM_HZ);
	for (i = 0; i < hz->count && asked.count == 1; i++)
		if (llabs(hz->values[i] - asked.values[0]) * 100 <= asked.values[0] * AGREE_PERCENT)
			snprintf(hint, sizeof(hint), " The VBT agrees with %s Hz.",
				 text_figure(hz->values[i]).text);

	notes_add(&intel->audit->notes,
		  "The PWM's period has more than one reading, because nothing here shows which clock and divider are in use.%s",
		  hint);
}

static void judge_frequency(const struct intel_audit *intel, s64 period)
{
	struct audit *audit = intel->audit;
	struct readings hz = {};
	bool wants_change;

	if (period)
		hz = intel_pwm_frequency(intel->connector, period);
	if (!hz.count) {
		notes_add(&audit->notes, "Cannot tell the PWM frequency without %s.",
			  period ? "the chipset and its clock, from debugfs" :
				   "the backlight's max_brightness");
		return;
	}

	wants_change = audit_judge_frequency(audit, &hz);
	if (hz.count > 1)
		explain_readings(intel, &hz);
	if (wants_change)
		notes_add(&audit->notes,
			  "%s keeps the frequency that the firmware set, so another VBT does not change it. Look for a firmware setting or update.",
			  intel->connector->driver);
}

/* i915 rounds the VBT's floor to a step of the @period, which is 0 if unknown. */
static struct readings floor_in_force(const struct intel_audit *intel, s64 period)
{
	s64 steps = period ?: VBT_FULL_BRIGHTNESS, level, duty;
	const struct vbt *vbt = &intel->vbt;
	s64 lowest = INT64_MAX, highest = 0;
	struct readings percent = {};
	unsigned int entry;

	for (entry = vbt->first_entry; entry <= vbt->last_entry; entry++) {
		level = vbt_get(vbt, entry, VBT_MIN_BRIGHTNESS);
		level = (level * steps + VBT_FULL_BRIGHTNESS / 2) / VBT_FULL_BRIGHTNESS;
		duty = level * 100 * MILLI / steps;
		lowest = min(lowest, duty);
		highest = max(highest, duty);
	}
	readings_add(&percent, lowest);
	readings_add(&percent, highest);

	return percent;
}

void intel_judge_dimming(struct intel_audit *intel)
{
	const struct connector *connector = intel->connector;
	struct audit *audit = intel->audit;
	struct row *duty = audit_row(audit, "duty");
	struct readings floor;
	const char *doubt;
	s64 scale = 0;

	if (connector->backlight[0])
		scale = tree_figure(connector->backlight, "max_brightness") / MILLI;

	doubt = find_doubt(intel, scale);
	if (doubt)
		notes_add(&audit->notes,
			  "By %s, the light may not be dimmed from the graphics chip's PWM pin, but over AUX, over DSI or by another chip. So its frequency and floor cannot be seen.",
			  doubt);
	if (doubt || audit_dimming_is_hidden(audit, connector)) {
		audit->incomplete |= !!duty;
		return;
	}

	judge_frequency(intel, scale);
	if (duty && intel->has_vbt && !intel->vbt_is_idle) {
		floor = floor_in_force(intel, scale);
		audit_judge_floor(audit, &floor);
		intel->falls_short[VBT_MIN_BRIGHTNESS] = row_falls_short(duty);
	}
}
