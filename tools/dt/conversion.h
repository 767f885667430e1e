/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CONVERSION_H
#define CONVERSION_H

#include "dt/edits.h"
#include "dt/source.h"
#include "data/limits.h"
#include "util/notes.h"

#define ANY_EDP_COMPATIBLE	"auo,edp-panel"

/* The driver refuses a longer auo,tN-ms. */
#define LONGEST_DELAY_MS	10000U

/**
 * struct conversion - a board's tree on its way to panel-auo
 * @dtb: The input.
 * @model: The panel fitted, or NULL to leave that to its EDID.
 * @hidden_encoder: The user says that an LVDS encoder, not in the tree, feeds the panel.
 * @limits: @model, or what the driver assumes until it has read the EDID.
 * @panel: The panel's node.
 * @source: What feeds it.
 * @same_panel: That node already names @model, so its delays and timing stay.
 * @backlight: The backlight node that the panel replaces, or NULL.
 * @edits: What changes.
 * @warnings: What may keep the panel from working.
 * @remarks: What was left as it is, and why.
 * @result: The converted tree.
 */
struct conversion {
	struct dtb dtb;
	const struct auo_model *model;
	bool hidden_encoder;
	const struct auo_model *limits;
	const struct dtb_node *panel;
	struct source source;
	bool same_panel;
	const struct dtb_node *backlight;
	struct edits edits;
	struct notes warnings;
	struct notes remarks;
	struct blob result;
};

int conversion_run(struct conversion *job, const struct blob *in, const struct auo_model *model,
		   bool hidden_encoder, struct error *error);
void conversion_free(struct conversion *job);

/* Its steps, in order. */
int convert_find_panel(struct conversion *job, struct error *error);
int convert_check_link(struct conversion *job, struct error *error);
int convert_controller(struct conversion *job, struct error *error);
int convert_backlight(struct conversion *job, struct error *error);
int convert_check_voltages(struct conversion *job, struct error *error);
int convert_rise_time(struct conversion *job, struct error *error);
int convert_off_time(struct conversion *job, struct error *error);

bool convert_has_edid_bus(const struct conversion *job);
bool convert_has_other_users(const struct conversion *job, const struct dtb_node *vdd);
void convert_check_unused_supply(struct conversion *job);
void convert_pinctrl(struct conversion *job);

#endif
