// SPDX-License-Identifier: GPL-2.0-only
/* The panel's regulators: their voltages, and VDD's off time. */

#include "dt/conversion.h"
#include "util/model.h"
#include "util/text.h"

/* A damaged tree may have regulators that feed each other. */
#define LONGEST_CHAIN	16

static int check_voltage(struct conversion *job, const char *what, const struct dtb_node *supply,
			 const struct auo_range *mv, u32 harmful_above_mv, struct error *error)
{
	const struct dtb_node *node = supply;
	u32 low, high;
	int hops = 0;

	/* A switch gives no voltage of its own, and passes on its input's. */
	while (node && !dtb_has(node, "regulator-min-microvolt") && hops++ < LONGEST_CHAIN)
		node = dtb_follow(&job->dtb, node, "vin-supply");
	low = dtb_u32(node, "regulator-min-microvolt") / 1000;
	high = max(low, dtb_u32(node, "regulator-max-microvolt") / 1000);

	if (!supply || !mv->max)
		return 0;
	if (low > harmful_above_mv)
		return fail(error, "harmful voltage: %s is %s V, and %s takes %s V at most (%s)",
			    what, text_figure(low).text, job->model->name,
			    text_figure(mv->max).text, dtb_path(supply).text);

	if (!high)
		notes_add(&job->remarks,
			  "The tree gives no voltage for %s, so it is unchecked. %s takes %s to %s V.",
			  what, job->model->name, text_figure(mv->min).text,
			  text_figure(mv->max).text);
	else if (high < mv->min)
		notes_add(&job->warnings,
			  "Too low a voltage: %s is %s V by this tree, and %s needs at least %s V.",
			  what, text_figure(high).text, job->model->name,
			  text_figure(mv->min).text);
	else if (high > mv->max)
		notes_add(&job->warnings,
			  "Measure %s before you connect the panel: this tree lets it reach %s V, and %s takes %s V at most.",
			  what, text_figure(high).text, job->model->name,
			  text_figure(mv->max).text);

	return 0;
}

int convert_check_voltages(struct conversion *job, struct error *error)
{
	static const char *const names[] = { "power-supply", "backlight-supply", "touch-supply" };
	const struct dtb_node *panel = job->panel, *led;
	const struct auo_model *model = job->model;
	const struct dtb *dtb = &job->dtb;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (dtb_has(panel, names[i]) && !dtb_follow(dtb, panel, names[i]))
			return fail(error, "damaged: %s of %s does not name a regulator", names[i],
				    dtb_path(panel).text);
	if (dtb_has(job->backlight, "power-supply") &&
	    !dtb_follow(dtb, job->backlight, "power-supply"))
		return fail(error, "damaged: power-supply of %s does not name a regulator",
			    dtb_path(job->backlight).text);

	/* With no model named, the panel is the one that the board was made for. */
	if (!model)
		return 0;

	if (dtb_has(panel, "pwms") && !job->backlight)
		led = dtb_follow(dtb, panel, "backlight-supply");
	else
		led = dtb_follow(dtb, dtb_follow(dtb, panel, "backlight"), "power-supply");

	return check_voltage(job, "VDD", dtb_follow(dtb, panel, "power-supply"), &model->vdd_mv,
			     auo_vdd_harmful_above_mv(model), error) ?:
	       check_voltage(job, "the LED supply", led, &model->led_mv, model->led_mv.max,
			     error) ?:
	       check_voltage(job, "the touch supply", dtb_follow(dtb, panel, "touch-supply"),
			     &model->touch.supply_mv, model->touch.supply_mv.max, error);
}

/* The last cell holds flags, which may differ between two users of one line. */
static bool is_same_line(struct dtb_property a, struct dtb_property b)
{
	return dtb_num_cells(a) > 1 && a.size == b.size &&
	       !memcmp(a.value, b.value, a.size - sizeof(fdt32_t));
}

/* Disabled nodes count, since a boot loader or an overlay may enable them. */
static const struct dtb_node *other_user(const struct conversion *job, const struct dtb_node *vdd)
{
	struct dtb_property line = dtb_get_gpios(vdd, "gpios"), property;
	const struct dtb_node *node;

	for (node = job->dtb.nodes; node < dtb_end(&job->dtb); node++) {
		if (node != vdd && dtb_is_compatible(node, "regulator-fixed") &&
		    is_same_line(line, dtb_get_gpios(node, "gpios")))
			return node;

		property = (struct dtb_property){};
		while (dtb_next_property(node, &property))
			if (dtb_cell(property, 0) == vdd->phandle &&
			    dtb_matches(property.name, "*-supply") &&
			    (node != job->panel || strcmp(property.name, "power-supply")))
				return node;
	}

	return NULL;
}

static u32 off_time_us(const struct conversion *job)
{
	const struct auo_model *limits = job->limits;
	u32 asked_ms = 0;
	char name[16];

	snprintf(name, sizeof(name), "auo,t%u-ms", auo_delay_t(limits->link, AUO_DELAY_OFF_TIME));
	if (job->same_panel && dtb_u32(job->panel, name) <= LONGEST_DELAY_MS)
		asked_ms = dtb_u32(job->panel, name);

	return auo_delay_us(limits, AUO_DELAY_VDD_FALL) +
	       max(auo_delay_us(limits, AUO_DELAY_OFF_TIME), asked_ms * 1000);
}

/* Why off-on-delay-us cannot stand for the panel's off time; NULL if it can. */
static const char *obstacle(const struct conversion *job, const struct dtb_node *vdd)
{
	if (!dtb_is_compatible(vdd, "regulator-fixed"))
		return "only a regulator-fixed reads it";
	if (dtb_get_gpios(job->panel, "enable-gpios").value)
		return "the panel has an enable line, whose off time the regulator cannot count";
	if (!dtb_get_gpios(vdd, "gpios").value)
		return "the supply has no switch of its own";
	if (other_user(job, vdd))
		return "it would hold up the supply's other users";

	/*
	 * Some panels need far less than the driver first assumes, and each of
	 * their wakes would wait for the figure. A board that declares T12
	 * already has that wait, and only lacks the time that VDD takes to fall.
	 */
	if (!job->model &&
	    dtb_u32(vdd, "off-on-delay-us") < auo_delay_us(job->limits, AUO_DELAY_OFF_TIME))
		return "no model is named, and it would slow each wake of a panel that needs less";

	return NULL;
}

/* The regulator core counts this delay from its own probe, which spares ours the wait. */
int convert_off_time(struct conversion *job, struct error *error)
{
	const struct dtb_node *vdd = dtb_follow(&job->dtb, job->panel, "power-supply");
	u32 declared_us = dtb_u32(vdd, "off-on-delay-us"), needed_us = off_time_us(job);
	const char *why_not;
	char why[96];

	if (!vdd || dtb_has(vdd, "regulator-always-on") || declared_us == needed_us)
		return 0;

	if (declared_us > needed_us) {
		if (job->model)
			notes_add(&job->remarks,
				  "VDD's off-on-delay-us stays at %s ms, though %s needs only %s. A wake straight after off waits for the longer.",
				  text_figure(declared_us).text, job->model->name,
				  text_figure(needed_us).text);
		return 0;
	}

	why_not = obstacle(job, vdd);
	if (why_not) {
		notes_add(&job->remarks,
			  "VDD gets no off-on-delay-us: %s. A panel found off at boot waits %s ms for its power.",
			  why_not, text_figure(needed_us).text);
		return 0;
	}

	if (dtb_check_node(vdd, error))
		return -1;
	snprintf(why, sizeof(why), "was %u; probe need not wait out the off time", declared_us);
	edits_set_u32(&job->edits, vdd, "off-on-delay-us", needed_us, why);

	return 0;
}
