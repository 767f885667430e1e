// SPDX-License-Identifier: GPL-2.0-only
/* Modes and timings: from "panel-timing", else the EDID, else the descriptor. */

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>

#include "panel-auo.h"
#include "panel-auo-compat.h"

int auo_modes_init(struct auo_panel *auo)
{
	struct device_node *np = auo->dev->of_node;
	struct display_timing timing;
	struct videomode videomode;
	int ret;

	auo->orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
	if (!IS_ENABLED(CONFIG_OF) || !np)
		return 0;

	ret = drm_of_get_panel_orientation(np, &auo->orientation);
	if (ret)
		return dev_err_probe(auo->dev, ret, "rotation must be 0, 90, 180 or 270\n");

	if (!IS_ENABLED(CONFIG_VIDEOMODE_HELPERS))
		return 0;

	ret = of_get_display_timing(np, "panel-timing", &timing);
	if (ret == -ENOENT)
		return 0;
	if (ret)
		return dev_err_probe(auo->dev, ret, "cannot parse panel-timing\n");

	videomode_from_timing(&timing, &videomode);
	drm_display_mode_from_videomode(&videomode, &auo->timing_override);

	return 0;
}

static void include(struct auo_range *range, u32 value)
{
	range->min = min(range->min, value);
	range->max = max(range->max, value);
}

struct mode_bounds {
	struct auo_range clock_khz, hblank, vblank;
};

/* Where the table gives no bound, the panel's own modes are all that we know to work. */
static void get_bounds(const struct auo_model *model, struct mode_bounds *bounds)
{
	const struct auo_range *given[] = { &model->clock_khz, &model->hblank, &model->vblank };
	struct auo_range *bound[] = { &bounds->clock_khz, &bounds->hblank, &bounds->vblank };
	const struct auo_mode *mode;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(given); i++) {
		bound[i]->min = given[i]->min ?: given[i]->typ;
		bound[i]->max = given[i]->max ?: given[i]->typ;
	}

	for (mode = model->modes; mode < model->modes + model->num_modes; mode++) {
		include(&bounds->clock_khz, mode->clock_khz);
		include(&bounds->hblank, mode->h.total - mode->h.active);
		include(&bounds->vblank, mode->v.total - mode->v.active);
	}
}

static bool within(const struct auo_range *range, int value)
{
	return value >= range->min && value <= range->max;
}

/* Return: what is wrong with the override for the model in force, or NULL. */
static const char *override_fault(const struct auo_panel *auo)
{
	const struct drm_display_mode *mode = &auo->timing_override;
	const struct auo_mode *native = &auo->model.modes[0];
	struct mode_bounds bounds;

	if (!auo_is_known(auo))
		return auo->edid_blocks ? "panel" : NULL;

	get_bounds(&auo->model, &bounds);
	if (mode->hdisplay != native->h.active || mode->vdisplay != native->v.active)
		return "resolution";
	if (!within(&bounds.clock_khz, mode->clock))
		return "pixel clock";
	if (!within(&bounds.hblank, mode->htotal - mode->hdisplay))
		return "horizontal blanking";
	if (!within(&bounds.vblank, mode->vtotal - mode->vdisplay))
		return "vertical blanking";

	return NULL;
}

void auo_modes_check_override(struct auo_panel *auo)
{
	const char *fault = auo->timing_override.clock ? override_fault(auo) : NULL;

	if (fault && auo_is_known(auo))
		dev_err(auo->dev, "panel-timing ignored: its %s is outside %s's limits\n", fault,
			auo->model.name);
	else if (fault)
		dev_err(auo->dev, "panel-timing ignored: an unknown panel has no limits to check it by\n");
}

static int add_mode(struct auo_panel *auo, struct drm_connector *connector,
		    const struct drm_display_mode *template, bool preferred)
{
	struct drm_display_mode *mode = drm_mode_duplicate(connector->dev, template);

	if (!mode)
		return 0;

	mode->type = DRM_MODE_TYPE_DRIVER | (preferred ? DRM_MODE_TYPE_PREFERRED : 0);
	mode->width_mm = auo->model.width_mm;
	mode->height_mm = auo->model.height_mm;
	drm_mode_set_name(mode);
	drm_mode_probed_add(connector, mode);

	return 1;
}

static int add_descriptor_modes(struct auo_panel *auo, struct drm_connector *connector)
{
	unsigned int i;
	int count = 0;

	for (i = 0; i < auo->model.num_modes; i++) {
		const struct auo_axis *h = &auo->model.modes[i].h, *v = &auo->model.modes[i].v;
		const struct drm_display_mode mode = {
			.clock = auo->model.modes[i].clock_khz,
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

		count += add_mode(auo, connector, &mode, i == 0);
	}

	return count;
}

static int copy_edid_block(void *context, u8 *buf, unsigned int block, size_t len)
{
	struct auo_panel *auo = context;

	if (block >= auo->edid_blocks || len > AUO_EDID_BLOCK_SIZE)
		return -ENODATA;
	memcpy(buf, auo->edid[block], len);

	return 0;
}

/* After the EDID, whose parsing resets all this. */
static void describe_display(struct auo_panel *auo, struct drm_display_info *info)
{
	static const u32 lvds_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG;

	if (auo_is_known(auo)) {
		info->bpc = auo->model.bpc;
		info->width_mm = auo->model.width_mm;
		info->height_mm = auo->model.height_mm;
	}

	if (auo_is_lvds(auo)) {
		drm_display_info_set_bus_formats(info, &lvds_format, 1);
		info->bus_flags = DRM_BUS_FLAG_DE_HIGH;
	}
}

int auo_modes_add(struct auo_panel *auo, struct drm_connector *connector)
{
	bool use_override = auo->timing_override.clock && !override_fault(auo);
	const struct drm_edid *edid;
	int count;

	/* Through DRM's reader, so that drm.edid_firmware still has its say. */
	edid = drm_edid_read_custom(connector, copy_edid_block, auo);
	count = auo_connector_set_edid(connector, edid, !use_override);
	drm_edid_free(edid);

	if (use_override)
		count = add_mode(auo, connector, &auo->timing_override, true);
	else if (!count)
		count = add_descriptor_modes(auo, connector);

	describe_display(auo, &connector->display_info);

	/* For drivers that never ask; DRM takes no new property once registered. */
	if (!connector->dev->registered)
		drm_connector_set_panel_orientation(connector, auo->orientation);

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
	struct mode_bounds bounds;

	get_bounds(model, &bounds);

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
