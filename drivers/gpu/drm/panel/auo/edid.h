/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_EDID_H
#define PANEL_AUO_EDID_H

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>

#include "profile.h"

#define AUO_MAX_EDID_BLOCKS	8
/* As many as DRM gives each block. */
#define AUO_EDID_TRIES		4

struct display_timing;

/**
 * struct auo_edid - the panel's EDID, as far as it has been read
 * @dev: For the log.
 * @bus: Where it is, or NULL.
 * @blocks: Each block in its own place.
 * @good: Bit N is set if block N has been read and is valid.
 * @extension_rounds: How often we have gone through the missing extensions.
 * @tried: We have tried to read the base block.
 * @blank: The last read of it gave all ones, or all zeros.
 * @failure: The bus error of that read, or 0.
 * @failure_logged: So that each retry does not log it again.
 * @match: What the base block says.
 */
struct auo_edid {
	struct device *dev;
	struct i2c_adapter *bus;
	u8 blocks[AUO_MAX_EDID_BLOCKS][AUO_EDID_BLOCK_SIZE];
	unsigned long good;
	unsigned int extension_rounds;
	bool tried;
	bool blank;
	int failure;
	bool failure_logged;
	struct auo_edid_match match;
};

static inline bool auo_edid_has_base(const struct auo_edid *edid)
{
	return edid->good & 1;
}

int auo_edid_get(struct auo_edid *edid, struct device *dev, struct i2c_adapter *aux_bus);
bool auo_edid_is_needed(const struct auo_edid *edid);
bool auo_edid_is_incomplete(const struct auo_edid *edid);
void auo_edid_read(struct auo_edid *edid, unsigned int tries);
void auo_edid_log_failure(struct auo_edid *edid);

/**
 * struct auo_modes - what the board says about the picture
 * @dev: For the log.
 * @timing: From "panel-timing"; its clock is 0 if there is none.
 * @misfit_logged: The log has said that @timing is for another resolution.
 * @orientation: From "rotation".
 * @orientation_settled: The connector has it, or the log has said that it cannot.
 * @lvds_format: The bus format for an LVDS panel, which the board may change.
 */
struct auo_modes {
	struct device *dev;
	struct drm_display_mode timing;
	bool misfit_logged;
	enum drm_panel_orientation orientation;
	bool orientation_settled;
	u32 lvds_format;
};

int auo_modes_get(struct auo_modes *modes, struct device *dev, struct auo_mode *requested);
int auo_modes_add(struct auo_modes *modes, const struct auo_profile *profile,
		  struct auo_edid *edid, struct drm_connector *connector);
void auo_modes_log_lost_rotation(struct auo_modes *modes);
void auo_modes_timing(const struct auo_model *model, struct display_timing *timing);

#endif
