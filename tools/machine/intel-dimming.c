// SPDX-License-Identifier: GPL-2.0-only
/*
 * Dimming under i915 and xe, from intel_backlight.c and intel_dp_aux_backlight.c.
 *
 * While the chip's own PWM pin dims the backlight, max_brightness is its
 * period register, and the lowest duty is the VBT's. The VBT's frequency counts
 * only if the firmware left that register empty, so it is never judged.
 */

#include <stdlib.h>

#include "machine/edid-hdr.h"
#include "machine/gpu-files.h"
#include "machine/intel.h"
#include "machine/intel-pwm.h"
#include "machine/tree.h"
#include "util/text.h"

/* The scale in nits that i915 assumes where the EDID gives none. */
#define DEFAULT_NITS	512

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

/* Return: the sign that the PWM pin may be unused, or NULL. @vbt may be NULL. */
const char *intel_pin_doubt(const struct audit *audit, const struct connector *connector,
			    const struct vbt *vbt)
{
	char parameters[64];
	s64 use_aux;

	if (vbt && !vbt_uses_pin(vbt))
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
	if (is_aux_scale(intel_pwm_period(connector)) && !(vbt && audit_has_datasheet(audit)) &&
	    !intel_pwm_module(connector).hz)
		return "the scale of its brightness";

	return NULL;
}

static void judge_frequency(struct audit *audit, const struct connector *connector, u32 firmware_hz)
{
	struct readings all = intel_pwm_readings(connector);
	struct readings hz = intel_pwm_settle(&all, firmware_hz);
	bool wants_change;

	if (!hz.count) {
		notes_add(&audit->notes, "Cannot tell the PWM frequency without %s.",
			  intel_pwm_period(connector) ? "the chipset and its clock, from debugfs" :
							"the backlight's max_brightness");
		return;
	}

	wants_change = audit_judge_frequency(audit, &hz);
	if (hz.count > 1)
		notes_add(&audit->notes,
			  "The PWM's period has more than one reading, because the register that chooses its clock cannot be read here.");
	else if (all.count > 1)
		notes_add(&audit->notes,
			  "The PWM's period could mean %s Hz. The firmware sets it from its VBT, which agrees with %s Hz.",
			  readings_text(&all).text, readings_text(&hz).text);
	if (wants_change)
		notes_add(&audit->notes,
			  "%s keeps the frequency that the firmware set, so another VBT does not change it. On most eDP laptops from Haswell to Comet Lake, auo-panel apply --pwm-hz does.",
			  connector->driver);
}

bool intel_judge_dimming(struct audit *audit, const struct connector *connector,
			 const struct intel_vbt *table)
{
	const struct vbt *vbt = intel_vbt_is_parsed(table) ? &table->vbt : NULL;
	const char *doubt = intel_pin_doubt(audit, connector, vbt);
	struct row *duty = audit_row(audit, "duty");
	s64 period = intel_pwm_period(connector);
	struct readings floor = {};

	if (doubt)
		notes_add(&audit->notes,
			  "By %s, the backlight may not be dimmed from the graphics chip's PWM pin, but over AUX, over DSI or by another chip. So its frequency and floor cannot be seen.",
			  doubt);
	if (doubt || audit_dimming_is_hidden(audit, connector)) {
		audit->incomplete |= !!duty;
		return false;
	}

	judge_frequency(audit, connector, table->firmware_hz);
	if (!duty || table->state != VBT_IN_FORCE)
		return false;

	readings_add(&floor, vbt_floor_duty(vbt_lowest(vbt, VBT_MIN_BRIGHTNESS), period));
	readings_add(&floor, vbt_floor_duty(vbt_highest(vbt, VBT_MIN_BRIGHTNESS), period));
	audit_judge_floor(audit, &floor);

	return row_falls_short(duty);
}
