// SPDX-License-Identifier: GPL-2.0-only
/*
 * VDD's declared rise time. Some boards put the old panel's start-up delay
 * there. An LVDS panel must have data soon after VDD, and cannot wait that long.
 */

#include "dt/conversion.h"
#include "util/model.h"
#include "util/text.h"

/* LVDS's T2: VDD up to the start of data */
#define T_VDD_TO_DATA	2

int convert_rise_time(struct conversion *job, struct error *error)
{
	const struct dtb_node *vdd = dtb_follow(&job->dtb, job->panel, "power-supply");
	const char *name = dtb_has(vdd, "regulator-enable-ramp-delay") ?
			   "regulator-enable-ramp-delay" : "startup-delay-us";
	u32 longest_us = job->limits->t[T_VDD_TO_DATA].max_us;
	u32 rise_us = auo_delay_us(job->limits, AUO_DELAY_VDD_RISE);
	u32 declared_us = dtb_u32(vdd, name);
	char why[96];

	if (model_is_edp(job->limits) || declared_us <= longest_us ||
	    dtb_has(vdd, "regulator-always-on"))
		return 0;

	if (!dtb_is_compatible(vdd, "regulator-fixed") || convert_has_other_users(job, vdd)) {
		notes_add(&job->warnings,
			  "VDD's %s is %s ms, and %s must have data within %s ms of power. It is left as it is, since %s may need it.",
			  name, text_figure(declared_us).text, job->model->name,
			  text_figure(longest_us).text,
			  convert_has_other_users(job, vdd) ? "another user" : "the regulator");
		return 0;
	}

	if (dtb_check_node(vdd, error))
		return -1;
	snprintf(why, sizeof(why), "was %u, which would hold the data back past T%d", declared_us,
		 T_VDD_TO_DATA);
	edits_set_u32(&job->edits, vdd, name, rise_us, why);
	notes_add(&job->warnings,
		  "VDD's %s of %s ms is taken to be the old panel's, and is cut to %s. Check that the supply rises within that.",
		  name, text_figure(declared_us).text, text_figure(rise_us).text);

	return 0;
}
