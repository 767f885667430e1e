/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_MODES_H
#define PANEL_AUO_MODES_H

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "edid.h"
#include "profile.h"

struct display_timing;

/**
 * struct auo_modes - what the board says about the picture
 * @timing: From "panel-timing"; its clock is 0 if there is none.
 * @orientation: From "rotation".
 */
struct auo_modes {
	struct drm_display_mode timing;
	enum drm_panel_orientation orientation;
};

int auo_modes_get(struct auo_modes *modes, struct device *dev, struct auo_mode *requested);
int auo_modes_add(const struct auo_modes *modes, const struct auo_profile *profile,
		  struct auo_edid *edid, struct drm_connector *connector);
void auo_modes_timing(const struct auo_model *model, struct display_timing *timing);

#endif
