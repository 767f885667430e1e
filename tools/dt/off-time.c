// SPDX-License-Identifier: GPL-2.0-only
/*
 * off-on-delay-us for VDD. The regulator core counts it from the regulator's
 * own probe, which spares our probe the off time. Every later wake waits for it too.
 */

#include "dt/conversion.h"
#include "util/model.h"
#include "util/text.h"

/**
 * struct off_times - for how long the driver keeps VDD off, with its fall
 * @fall_us: The fall alone.
 * @wake_us: Once it knows the panel.
 * @probe_us: Until then.
 */
struct off_times {
	u32 fall_us;
	u32 wake_us;
	u32 probe_us;
};

static struct off_times off_times(const struct conversion *job)
{
	struct auo_model limits = *job->limits;
	struct off_times times = { .fall_us = auo_delay_us(&limits, AUO_DELAY_VDD_FALL) };
	u32 asked_us = 0;
	char name[16];

	snprintf(name, sizeof(name), "auo,t%u-ms", auo_delay_t(limits.link, AUO_DELAY_OFF_TIME));
	if (job->same_panel && dtb_u32(job->panel, name) <= LONGEST_DELAY_MS)
		asked_us = dtb_u32(job->panel, name) * 1000;
	times.wake_us = times.fall_us + max(auo_delay_us(&limits, AUO_DELAY_OFF_TIME), asked_us);

	/* Where it can read an EDID, the driver does not take the compatible's word. */
	if (convert_has_edid_bus(job))
		auo_raise_to_standard(&limits);
	times.probe_us = times.fall_us + max(auo_delay_us(&limits, AUO_DELAY_OFF_TIME), asked_us);

	return times;
}

/* Here and below, disabled nodes count, since a boot loader or an overlay may enable them. */
static bool shares_its_line(const struct dtb *dtb, const struct dtb_node *vdd)
{
	struct dtb_property line = dtb_get_gpios(vdd, "gpios");
	const struct dtb_node *node;

	for (node = dtb->nodes; node < dtb_end(dtb); node++)
		if (node != vdd && dtb_is_compatible(node, "regulator-fixed") &&
		    dtb_is_same_line(line, dtb_get_gpios(node, "gpios")))
			return true;

	return false;
}

bool convert_has_other_users(const struct conversion *job, const struct dtb_node *vdd)
{
	struct dtb_property property;
	const struct dtb_node *node;

	for (node = job->dtb.nodes; node < dtb_end(&job->dtb); node++) {
		property = (struct dtb_property){};
		while (dtb_next_property(node, &property))
			if (dtb_cell(property, 0) == vdd->phandle &&
			    dtb_matches(property.name, "*-supply") &&
			    (node != job->panel || strcmp(property.name, "power-supply")))
				return true;
	}

	return false;
}

/* Return: why VDD should not get the probe's off time, or NULL. */
static const char *obstacle(const struct conversion *job, const struct dtb_node *vdd,
			    struct off_times times)
{
	if (!dtb_is_compatible(vdd, "regulator-fixed"))
		return "only a regulator-fixed reads it";
	if (!dtb_get_gpios(vdd, "gpios").value)
		return "the supply has no switch of its own";
	if (shares_its_line(&job->dtb, vdd))
		return "another regulator switches the same line";

	/* Everything on the supply has this wait already, and gains only VDD's fall. */
	if (dtb_u32(vdd, "off-on-delay-us") >= times.probe_us - times.fall_us)
		return NULL;

	if (convert_has_other_users(job, vdd))
		return "it would hold up the supply's other users";
	if (times.probe_us > times.wake_us)
		return "it would slow each wake, as this panel needs less once its EDID is read";

	return NULL;
}

int convert_off_time(struct conversion *job, struct error *error)
{
	const struct dtb_node *vdd = dtb_follow(&job->dtb, job->panel, "power-supply");
	u32 declared_us = dtb_u32(vdd, "off-on-delay-us"), result_us = declared_us;
	struct off_times times = off_times(job);
	const char *why_not;
	char why[96];

	if (!vdd || dtb_has(vdd, "regulator-always-on"))
		return 0;

	if (declared_us < times.probe_us) {
		why_not = obstacle(job, vdd, times);
		if (why_not)
			notes_add(&job->remarks,
				  "VDD's off-on-delay-us is not %s: %s. A panel found off at boot waits %s ms for its power.",
				  declared_us ? "raised" : "set", why_not,
				  text_figure(times.probe_us).text);
		else
			result_us = times.probe_us;
	}

	if (job->model && result_us > times.wake_us && dtb_is_compatible(vdd, "regulator-fixed"))
		notes_add(&job->remarks,
			  "VDD's off-on-delay-us is %s ms, though %s needs only %s. A wake straight after off waits for the longer.",
			  text_figure(result_us).text, job->model->name,
			  text_figure(times.wake_us).text);
	if (result_us == declared_us)
		return 0;

	if (dtb_check_node(vdd, error))
		return -1;
	snprintf(why, sizeof(why), "was %u; probe need not wait out the off time", declared_us);
	edits_set_u32(&job->edits, vdd, "off-on-delay-us", result_us, why);

	return 0;
}
