// SPDX-License-Identifier: GPL-2.0-only
/* Converting a board's tree: the order of the steps, and the panel's own node. */

#include <stdio.h>

#include "dt/conversion.h"
#include "util/model.h"

/* These describe the board, so they stay for any panel. backlight.c may replace some. */
static const char *const board_properties[] = {
	"compatible", "status", "phandle", "linux,phandle", "name", "reg", "#address-cells",
	"#size-cells", "bootph-*", "pinctrl-*", "power-supply", "enable-gpio", "enable-gpios",
	"ddc-i2c-bus", "rotation", "auo,bridge-restarts-video", "backlight", "pwms",
	"backlight-supply", "backlight-enable-gpios", "brightness-levels", "num-interpolated-steps",
	"default-brightness-level",
};

static bool stays(const struct conversion *job, struct dtb_property property)
{
	const char *name = property.name;
	bool edp = model_is_edp(job->limits);
	size_t i;

	if (dtb_matches(name, "hpd-gpio|hpd-gpios|no-hpd|hpd-reliable-delay-ms"))
		return edp;
	if (!strcmp(name, "data-mapping"))
		return !edp && dtb_matches(dtb_string(job->panel, name, 0) ?: "",
					   job->same_panel ? "jeida-18|jeida-24" : "jeida-18");
	if (!strcmp(name, "bus-width"))
		return !edp && job->same_panel;
	if (dtb_matches(name, "touch-supply|touch-enable-gpios"))
		return !job->model || job->model->touch.controller;
	if (dtb_matches(name, "auo,t[0-9]*-ms"))
		return job->same_panel;

	/* With no model named, the panel stays, and may be slower than the driver assumes. */
	if (!strcmp(name, "hpd-absent-delay-ms"))
		return job->same_panel ||
		       (!job->model && dtb_cell(property, 0) <= LONGEST_DELAY_MS &&
			dtb_cell(property, 0) * 1000 > auo_delay_us(job->limits, AUO_DELAY_HPD));

	for (i = 0; i < ARRAY_SIZE(board_properties); i++)
		if (dtb_matches(name, board_properties[i]))
			return true;

	return false;
}

static void drop_child(struct conversion *job, const char *name)
{
	const struct dtb_node *child = dtb_child(job->panel, name);

	if (child)
		edits_remove_node(&job->edits, child, "the old panel's");
}

static int drop_leftovers(struct conversion *job, struct error *error)
{
	struct dtb_property property = {};
	char wiring[128] = "";
	size_t len;

	if (dtb_check_node(job->panel, error))
		return -1;

	while (dtb_next_property(job->panel, &property)) {
		if (stays(job, property))
			continue;
		edits_remove(&job->edits, job->panel, property.name, "the old panel's");

		len = strlen(wiring);
		if (dtb_matches(property.name,
				"*-supply|*-gpio|*-gpios|clocks|power-domains|power-invert"))
			snprintf(wiring + len, sizeof(wiring) - len, "%s%s", len ? ", " : "",
				 property.name);
	}
	if (wiring[0])
		notes_add(&job->warnings,
			  "Nothing drives the old panel's %s any more. If the board needs that to show a picture, keep it on by other means.",
			  wiring);

	if (!job->same_panel)
		drop_child(job, "display-timings");
	/* With no model named, the panel stays, and its timing may be there to mend a flicker. */
	if (!job->same_panel && job->model)
		drop_child(job, "panel-timing");

	return 0;
}

static void name_panel(struct conversion *job)
{
	const char *compatible = job->model ? job->model->compatible : ANY_EDP_COMPATIBLE;
	char why[96];

	job->limits = job->model ?: &auo_unidentified_edp;
	job->same_panel = dtb_is_compatible(job->panel, compatible);

	snprintf(why, sizeof(why), "was \"%s\"", dtb_string(job->panel, "compatible", 0) ?: "");
	edits_set_string(&job->edits, job->panel, "compatible", compatible, why);
}

/* A boot loader or the kernel's EFI stub adds these. */
static bool has_been_booted(const struct dtb *dtb)
{
	const struct dtb_node *chosen = dtb_child(dtb->nodes, "chosen");
	struct dtb_property property = {};

	while (dtb_next_property(chosen, &property))
		if (dtb_matches(property.name, "linux,initrd-start|linux,uefi-*|*-seed") ||
		    dtb_matches(property.name, "u-boot,version|barebox-version"))
			return true;

	return dtb_child(dtb_child(dtb->nodes, "firmware"), "coreboot");
}

/**
 * conversion_run() - convert a tree in memory
 * @job: Filled in. Call conversion_free() even on failure.
 * @in: The tree, which must outlive @job.
 * @model: The panel fitted, or NULL if the user named none.
 * @hidden_encoder: See &struct conversion.
 * @error: Why the tree was refused.
 *
 * Return: 0, or -1.
 */
int conversion_run(struct conversion *job, const struct blob *in, const struct auo_model *model,
		   bool hidden_encoder, struct error *error)
{
	*job = (struct conversion){ .model = model, .hidden_encoder = hidden_encoder };
	if (dtb_open(&job->dtb, in, error) || convert_find_panel(job, error))
		return -1;

	name_panel(job);
	if (convert_check_link(job, error) || drop_leftovers(job, error) ||
	    convert_controller(job, error) || convert_backlight(job, error) ||
	    convert_check_voltages(job, error) || convert_rise_time(job, error) ||
	    convert_off_time(job, error))
		return -1;

	convert_check_unused_supply(job);
	if (has_been_booted(&job->dtb))
		notes_add(&job->warnings,
			  "This tree comes from a running system, and holds that boot's addresses and command line. To boot with, convert the kernel's own .dtb instead.");

	return edits_apply(&job->edits, &job->dtb, &job->result, error);
}

void conversion_free(struct conversion *job)
{
	free(job->result.data);
	edits_free(&job->edits);
	dtb_close(&job->dtb);
}
