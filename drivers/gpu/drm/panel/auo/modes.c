// SPDX-License-Identifier: GPL-2.0-only
/* What DRM is told about the panel's modes. */

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_device.h>

#include "compat.h"
#include "modes.h"

/* @requested is set to as much of "panel-timing" as the profile needs to check it. */
int auo_modes_get(struct auo_modes *modes, struct device *dev, struct auo_mode *requested)
{
	struct drm_display_mode *mode = &modes->timing;
	struct device_node *np = dev->of_node;
	struct display_timing timing;
	struct videomode videomode;
	int ret;

	modes->orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
	if (!IS_ENABLED(CONFIG_OF) || !np)
		return 0;

	ret = drm_of_get_panel_orientation(np, &modes->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "rotation must be 0, 90, 180 or 270\n");

	if (!IS_ENABLED(CONFIG_VIDEOMODE_HELPERS))
		return 0;

	ret = of_get_display_timing(np, "panel-timing", &timing);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(dev, ret, "cannot parse panel-timing\n");

	videomode_from_timing(&timing, &videomode);
	drm_display_mode_from_videomode(&videomode, mode);
	*requested = (struct auo_mode){
		.clock_khz = mode->clock,
		.h = { .active = mode->hdisplay, .total = mode->htotal },
		.v = { .active = mode->vdisplay, .total = mode->vtotal },
	};

	return 0;
}

static int add_mode(struct drm_connector *connector, const struct drm_display_mode *template,
		    bool preferred)
{
	struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, template);

	if (!mode)
		return 0;

	mode->type = DRM_MODE_TYPE_DRIVER | (preferred ? DRM_MODE_TYPE_PREFERRED : 0);
	mode->width_mm = connector->display_info.width_mm;
	mode->height_mm = connector->display_info.height_mm;
	drm_mode_set_name(mode);
	drm_mode_probed_add(connector, mode);

	return 1;
}

static int add_own_modes(struct drm_connector *connector, const struct auo_mode *modes,
			 unsigned int num_modes)
{
	unsigned int i;
	int count = 0;

	for (i = 0; i < num_modes; i++) {
		const struct auo_axis *h = &modes[i].h, *v = &modes[i].v;
		const struct drm_display_mode mode = {
			.clock = modes[i].clock_khz,
			.hdisplay = h->active,
			.hsync_start = h->active + h->front_porch,
			.hsync_end = h->active + h->front_porch + h->sync,
			.htotal = h->total,
			.vdisplay = v->active,
			.vsync_start = v->active + v->front_porch,
			.vsync_end = v->active + v->front_porch + v->sync,
			.vtotal = v->total,
			.flags = (h->sync_positive ? DRM_MODE_FLAG_PHSYNC : DRM_MODE_FLAG_NHSYNC) |
				 (v->sync_positive ? DRM_MODE_FLAG_PVSYNC : DRM_MODE_FLAG_NVSYNC),
		};

		count += add_mode(connector, &mode, i == 0);
	}

	return count;
}

/* Call this after DRM has parsed the EDID, because that resets @info. */
static void describe_display(const struct auo_profile *profile, struct drm_display_info *info)
{
	static const u32 lvds_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG;

	if (auo_has_datasheet(profile)) {
		info->bpc = profile->model.bpc;
		info->width_mm = profile->model.width_mm;
		info->height_mm = profile->model.height_mm;
	}

	if (auo_is_lvds(profile)) {
		drm_display_info_set_bus_formats(info, &lvds_format, 1);
		info->bus_flags = DRM_BUS_FLAG_DE_HIGH;
	}
}

/*
 * The first of these that has any modes gives them all: "panel-timing", the
 * catalogue's correction, the EDID, the descriptor. Return: how many.
 */
int auo_modes_add(const struct auo_modes *modes, const struct auo_profile *profile,
		  struct auo_edid *edid, struct drm_connector *connector)
{
	bool use_edid = !profile->use_board_timing && !profile->catalogue_mode;
	const struct drm_edid *drm_edid;
	int count;

	/* Go through DRM's reader, so that drm.edid_firmware still works. */
	drm_edid = drm_edid_read_custom(connector, auo_edid_copy_block, edid);
	count = auo_connector_set_edid(connector, drm_edid, use_edid);
	drm_edid_free(drm_edid);

	describe_display(profile, &connector->display_info);

	if (profile->use_board_timing)
		count = add_mode(connector, &modes->timing, true);
	else if (profile->catalogue_mode)
		count = add_own_modes(connector, profile->catalogue_mode, 1);
	else if (!count)
		count = add_own_modes(connector, profile->model.modes, profile->model.num_modes);

	/* Some display drivers never ask for it. DRM takes no new property once registered. */
	if (!connector->dev->registered)
		drm_connector_set_panel_orientation(connector, modes->orientation);

	return count;
}

/*
 * The datasheets bound only the whole blanking, so the back porch takes the
 * slack, and the sync and front porch give way when it has none left.
 */
static void spread_blanking(const struct auo_axis *axis, const struct auo_range *blank,
			    struct timing_entry *front, struct timing_entry *sync,
			    struct timing_entry *back)
{
	u32 typ = axis->total - axis->active, excess = typ - blank->min, cut;
	struct timing_entry *parts[] = { back, sync, front };
	unsigned int i;

	front->typ = axis->front_porch;
	sync->typ = axis->sync;
	back->typ = typ - front->typ - sync->typ;

	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		cut = min(excess, parts[i]->typ - 1);
		excess -= cut;
		parts[i]->min = parts[i]->typ - cut;
		parts[i]->max = parts[i]->typ;
	}
	back->max += blank->max - typ;
}

void auo_modes_timing(const struct auo_model *model, struct display_timing *timing)
{
	const struct auo_mode *mode = &model->modes[0];
	struct auo_mode_bounds bounds;

	auo_mode_bounds(model, &bounds);

	*timing = (struct display_timing){
		.pixelclock = { bounds.clock_khz.min * 1000, mode->clock_khz * 1000,
				bounds.clock_khz.max * 1000 },
		.hactive = { mode->h.active, mode->h.active, mode->h.active },
		.vactive = { mode->v.active, mode->v.active, mode->v.active },
		.flags = DISPLAY_FLAGS_DE_HIGH,
	};
	timing->flags |= mode->h.sync_positive ? DISPLAY_FLAGS_HSYNC_HIGH : DISPLAY_FLAGS_HSYNC_LOW;
	timing->flags |= mode->v.sync_positive ? DISPLAY_FLAGS_VSYNC_HIGH : DISPLAY_FLAGS_VSYNC_LOW;

	spread_blanking(&mode->h, &bounds.hblank, &timing->hfront_porch, &timing->hsync_len,
			&timing->hback_porch);
	spread_blanking(&mode->v, &bounds.vblank, &timing->vfront_porch, &timing->vsync_len,
			&timing->vback_porch);
}
