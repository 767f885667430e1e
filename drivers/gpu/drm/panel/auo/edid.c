// SPDX-License-Identifier: GPL-2.0-only
/*
 * The EDID, and the modes that DRM is given. We accept whatever DRM would, but
 * read the blocks ourselves. DRM's readers need a connector, which comes too late
 * to set the first off time. drm_edid_read_base_block() does not, but 6.1 lacks
 * it, and it hides whether a failure was the bus's or a blank EDID.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/string.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>
#include <video/videomode.h>

#include <drm/drm_device.h>

#include "compat.h"
#include "edid.h"

#define DDC_SEGMENT		0x30
#define RETRY_US		20000

#define FIRST_DESCRIPTOR	54
#define DESCRIPTOR_SIZE		18
#define NUM_EXTENSIONS		126
#define CHECKSUM		127

/* DRM repairs a header that has at least this many of its eight bytes right. */
#define HEADER_BYTES_NEEDED	6
/* Some panels promise an extension that they do not have, so stop asking in the end. */
#define EXTENSION_ROUNDS	4

static void put_adapter(void *adapter)
{
	i2c_put_adapter(adapter);
}

/* "ddc-i2c-bus" wins over @aux_bus, which may be NULL. */
int auo_edid_get(struct auo_edid *edid, struct device *dev, struct i2c_adapter *aux_bus)
{
	struct device_node *np = of_parse_phandle(dev->of_node, "ddc-i2c-bus", 0);

	edid->dev = dev;
	edid->bus = aux_bus;
	if (!np)
		return 0;

	edid->bus = of_get_i2c_adapter_by_node(np);
	of_node_put(np);
	if (!edid->bus)
		return dev_err_probe(dev, -EPROBE_DEFER, "cannot get ddc-i2c-bus\n");

	return devm_add_action_or_reset(dev, put_adapter, edid->bus);
}

static unsigned int num_blocks(const struct auo_edid *edid)
{
	return min(1 + edid->blocks[0][NUM_EXTENSIONS], AUO_MAX_EDID_BLOCKS);
}

static bool lacks_a_block(const struct auo_edid *edid)
{
	return hweight_long(edid->good) < num_blocks(edid);
}

static bool base_has_timing(const struct auo_edid *edid)
{
	const u8 *base = edid->blocks[0];
	unsigned int at;

	/* A descriptor is a timing if its pixel clock is not 0. */
	for (at = FIRST_DESCRIPTOR; at < NUM_EXTENSIONS; at += DESCRIPTOR_SIZE)
		if (base[at] || base[at + 1])
			return true;

	return false;
}

/* Return: whether the modes depend on a block that we lack, so that a power-up is worth it. */
bool auo_edid_is_needed(const struct auo_edid *edid)
{
	if (!auo_edid_has_base(edid))
		return edid->bus;

	return lacks_a_block(edid) && !base_has_timing(edid);
}

/* Return: whether a read is worth it while the panel is powered anyway. */
bool auo_edid_is_incomplete(const struct auo_edid *edid)
{
	return auo_edid_is_needed(edid) ||
	       (auo_edid_has_base(edid) && lacks_a_block(edid) &&
		edid->extension_rounds < EXTENSION_ROUNDS);
}

static int read_block(struct auo_edid *edid, unsigned int block)
{
	u8 segment = block / 2, offset = block % 2 * AUO_EDID_BLOCK_SIZE;
	struct i2c_msg msgs[] = {
		{ .addr = DDC_SEGMENT, .len = 1, .buf = &segment },
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .flags = I2C_M_RD, .len = AUO_EDID_BLOCK_SIZE,
		  .buf = edid->blocks[block] },
	};
	/* A panel with a small EDID does not answer on the segment address. */
	int first = !segment, count = ARRAY_SIZE(msgs) - first;
	int ret = i2c_transfer(edid->bus, msgs + first, count);

	if (ret != count)
		return ret < 0 ? ret : -EIO;

	return 0;
}

static bool read_base(struct auo_edid *edid)
{
	u8 *base = edid->blocks[0];

	edid->tried = true;
	edid->failure = read_block(edid, 0);
	edid->blank = !edid->failure && (!memchr_inv(base, 0xff, AUO_EDID_BLOCK_SIZE) ||
					 !memchr_inv(base, 0, AUO_EDID_BLOCK_SIZE));
	if (edid->failure)
		return false;

	/* The checksum is tested after the repair, as DRM does it. */
	if (!edid->blank && drm_edid_header_is_valid(base) >= HEADER_BYTES_NEEDED) {
		memset(base, 0, 8);
		memset(base + 1, 0xff, 6);
	}
	auo_match_edid(base, AUO_EDID_BLOCK_SIZE, &edid->match);

	return auo_edid_is_valid(&edid->match);
}

static bool read_extension(struct auo_edid *edid, unsigned int block, unsigned int tries)
{
	const u8 *data = edid->blocks[block];
	int ret;

	do {
		ret = read_block(edid, block);
		if (!ret && auo_edid_checksum_ok(data))
			return true;
	} while (--tries);

	/* So many CTA blocks have a wrong checksum that DRM uses them regardless. */
	return !ret && data[0] == CEA_EXT;
}

/* Read the blocks that we lack, each up to @tries times. The panel has to be powered. */
void auo_edid_read(struct auo_edid *edid, unsigned int tries)
{
	unsigned int attempt, block;

	for (attempt = 0; attempt < tries && !auo_edid_has_base(edid); attempt++) {
		if (attempt)
			usleep_range(RETRY_US, RETRY_US + 1000);
		edid->good = read_base(edid);
	}
	if (!auo_edid_has_base(edid))
		return;

	for (block = 1; block < num_blocks(edid); block++)
		if (!(edid->good & BIT(block)) && read_extension(edid, block, tries))
			edid->good |= BIT(block);
	edid->extension_rounds++;
}

/* Say why the last read gave no base block, but only the first time. */
void auo_edid_log_failure(struct auo_edid *edid)
{
	if (auo_edid_has_base(edid) || !edid->tried || edid->failure_logged)
		return;

	edid->failure_logged = true;
	if (edid->failure)
		dev_warn(edid->dev, "cannot read the EDID: %pe\n", ERR_PTR(edid->failure));
	else
		dev_warn(edid->dev, "corrupt EDID: %s\n", auo_edid_reason(edid->match.verdict));
}

/* For drm_edid_read_custom(), which gets the good blocks as if there were no others. */
static int copy_block(void *context, u8 *buf, unsigned int index, size_t len)
{
	const struct auo_edid *edid = context;
	unsigned int block;
	u8 extensions;

	if (len != AUO_EDID_BLOCK_SIZE)
		return -EINVAL;

	for_each_set_bit(block, &edid->good, AUO_MAX_EDID_BLOCKS) {
		if (index--)
			continue;

		memcpy(buf, edid->blocks[block], len);
		if (!block) {
			extensions = hweight_long(edid->good) - 1;
			buf[CHECKSUM] += buf[NUM_EXTENSIONS] - extensions;
			buf[NUM_EXTENSIONS] = extensions;
		}
		return 0;
	}

	return -ENODATA;
}

/* @requested is set to as much of "panel-timing" as the profile needs to check it. */
int auo_modes_get(struct auo_modes *modes, struct device *dev, struct auo_mode *requested)
{
	struct drm_display_mode *mode = &modes->timing;
	struct device_node *np = dev->of_node;
	struct display_timing timing;
	struct videomode videomode;
	u32 bus_width;
	int ret;

	modes->dev = dev;
	modes->orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
	modes->lvds_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG;
	if (!IS_ENABLED(CONFIG_OF) || !np)
		return 0;

	ret = drm_of_get_panel_orientation(np, &modes->orientation);
	if (ret)
		return dev_err_probe(dev, ret, "rotation must be 0, 90, 180 or 270\n");

	/* stm's LVDS encoder has no 18-bit order, and this one contains the panel's. */
	if (of_property_match_string(np, "data-mapping", "jeida-24") >= 0)
		modes->lvds_format = MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA;

	/* A controller that feeds an LVDS encoder with no node needs the parallel format. */
	if (!of_property_read_u32(np, "bus-width", &bus_width)) {
		if (bus_width == 18)
			modes->lvds_format = MEDIA_BUS_FMT_RGB666_1X18;
		else if (bus_width == 24)
			modes->lvds_format = MEDIA_BUS_FMT_RGB888_1X24;
		else
			dev_warn(dev, "bus-width ignored: it must be 18 or 24\n");
	}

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
static void describe_display(const struct auo_modes *modes, const struct auo_profile *profile,
			     struct drm_display_info *info)
{
	if (auo_has_datasheet(profile)) {
		info->bpc = profile->model.bpc;
		info->width_mm = profile->model.width_mm;
		info->height_mm = profile->model.height_mm;
		/* All five datasheets give an RGB stripe. */
		info->subpixel_order = SubPixelHorizontalRGB;
	}

	if (auo_is_lvds(profile)) {
		drm_display_info_set_bus_formats(info, &modes->lvds_format, 1);
		info->bus_flags = DRM_BUS_FLAG_DE_HIGH;
	}
}

/* Return: whether the EDID prefers the resolution of "panel-timing". If not, say so once. */
static bool board_timing_fits(struct auo_modes *modes, struct drm_connector *connector)
{
	const struct drm_display_mode *mode;

	list_for_each_entry(mode, &connector->probed_modes, head)
		if (mode->type & DRM_MODE_TYPE_PREFERRED &&
		    mode->hdisplay == modes->timing.hdisplay &&
		    mode->vdisplay == modes->timing.vdisplay)
			return true;

	if (!modes->misfit_logged)
		dev_err(modes->dev, "panel-timing ignored: its resolution is not the EDID's\n");
	modes->misfit_logged = true;

	return false;
}

static int replace_modes(struct drm_connector *connector, const struct drm_display_mode *template)
{
	struct drm_display_mode *mode, *next;

	list_for_each_entry_safe(mode, next, &connector->probed_modes, head) {
		list_del(&mode->head);
		drm_mode_destroy(connector->dev, mode);
	}

	return add_mode(connector, template, true);
}

/*
 * The first of these that has any modes gives them all: "panel-timing", the
 * catalogue's correction, the EDID, the descriptor. Return: how many.
 */
int auo_modes_add(struct auo_modes *modes, const struct auo_profile *profile,
		  struct auo_edid *edid, struct drm_connector *connector)
{
	const struct drm_edid *drm_edid;
	int count;

	/* Go through DRM's reader, so that drm.edid_firmware still works. */
	drm_edid = drm_edid_read_custom(connector, copy_block, edid);
	count = auo_connector_set_edid(connector, drm_edid, !profile->catalogue_mode);
	drm_edid_free(drm_edid);

	describe_display(modes, profile, &connector->display_info);

	if (profile->catalogue_mode)
		count = add_own_modes(connector, profile->catalogue_mode, 1);
	else if (!count)
		count = add_own_modes(connector, profile->model.modes, profile->model.num_modes);

	if (profile->use_board_timing ||
	    (profile->try_board_timing && (!count || board_timing_fits(modes, connector))))
		count = replace_modes(connector, &modes->timing);

	/* Some display drivers never ask for it. DRM takes no new property once registered. */
	if (!connector->dev->registered) {
		drm_connector_set_panel_orientation(connector, modes->orientation);
		modes->orientation_settled = true;
	}

	return count;
}

/* Call this at a modeset, when it is too late for the display driver to ask. */
void auo_modes_log_lost_rotation(struct auo_modes *modes)
{
	if (!modes->orientation_settled && modes->orientation > DRM_MODE_PANEL_ORIENTATION_NORMAL)
		dev_warn(modes->dev, "rotation ignored: the display driver did not ask for it\n");
	modes->orientation_settled = true;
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
