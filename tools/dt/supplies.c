// SPDX-License-Identifier: GPL-2.0-only
/* The panel's regulators: their voltages, and who keeps them on. */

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

	/* The driver leaves a harmful touch supply off and lights the panel, so that only warns. */
	return check_voltage(job, "VDD", dtb_follow(dtb, panel, "power-supply"), &model->vdd_mv,
			     auo_vdd_harmful_above_mv(model), error) ?:
	       check_voltage(job, "the LED supply", led, &model->led_mv, model->led_mv.max,
			     error) ?:
	       check_voltage(job, "the touch supply", dtb_follow(dtb, panel, "touch-supply"),
			     &model->touch.supply_mv, UINT32_MAX, error);
}

/* Whether the regulator core switches off @supply, or one that feeds it, for want of a user. */
static bool is_cut_when_unused(const struct dtb *dtb, const struct dtb_node *supply)
{
	int hops;

	for (hops = 0; supply && hops < LONGEST_CHAIN; hops++) {
		if (dtb_has(supply, "regulator-always-on"))
			return false;
		if (!dtb_is_compatible(supply, "regulator-fixed") ||
		    dtb_get_gpios(supply, "gpios").value)
			return true;
		supply = dtb_follow(dtb, supply, "vin-supply");
	}

	return false;
}

/* pwm-backlight held a lit backlight's supply with no display driver, and the panel cannot. */
void convert_check_unused_supply(struct conversion *job)
{
	const struct dtb *dtb = &job->dtb;
	const struct dtb_node *led = dtb_follow(dtb, job->backlight, "power-supply");
	const struct dtb_node *vdd = dtb_follow(dtb, job->panel, "power-supply");

	/* If nothing held VDD, the original tree went dark too. */
	if (!is_cut_when_unused(dtb, led) ||
	    (is_cut_when_unused(dtb, vdd) && !convert_has_other_users(job, vdd)))
		return;

	notes_add(&job->remarks,
		  "If the display driver or panel-auo does not load, as in a rescue shell, the kernel cuts the backlight's supply as unused after 30 s. Put both in the initramfs, boot with regulator_ignore_unused, or give %s regulator-always-on.",
		  dtb_path(led).text);
}
