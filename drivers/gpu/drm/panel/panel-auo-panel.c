// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the bridge calls, and in what states that leaves the panel.
 *
 * Runtime PM only keeps the panel powered for a moment after an EDID read, for
 * the modeset that usually follows. Modesets switch VDD themselves: T10 is a
 * maximum, and must not depend on who else holds a runtime PM reference.
 */

#include <linux/backlight.h>
#include <linux/pm_runtime.h>
#include <linux/timekeeping.h>

#include <drm/drm_connector.h>
#include <drm/drm_device.h>

#include "panel-auo.h"
#include "panel-auo-compat.h"

#define EDID_TRIES	3

static struct auo_panel *to_auo(struct drm_panel *panel)
{
	return container_of(panel, struct auo_panel, base);
}

/* Returns when the bridge may stop the video. */
static void end_video(struct auo_panel *auo)
{
	if (!auo_is_high(auo, AUO_VIDEO))
		return;

	auo_light_off(auo);
	auo_wait(auo, AUO_LIGHT, auo->delay_us[AUO_DELAY_LIGHT_TO_VIDEO_END]);
	auo_edge(auo, AUO_VIDEO, false);
	auo->video_ended = true;
}

static void switch_off(struct auo_panel *auo)
{
	end_video(auo);
	auo_power_off(auo);
}

static int auo_prepare(struct drm_panel *panel)
{
	struct auo_panel *auo = to_auo(panel);
	bool was_prepared;
	int ret;

	pm_runtime_get_sync(auo->dev);

	mutex_lock(&auo->lock);
	was_prepared = auo->prepared;
	ret = auo_power_on(auo);
	if (!ret) {
		auo_touch_power_on(auo);
		auo_touch_enable(auo);
		auo->prepared = true;
	}
	mutex_unlock(&auo->lock);

	if (ret || was_prepared)
		pm_runtime_put(auo->dev);

	return ret;
}

static int auo_enable(struct drm_panel *panel)
{
	ktime_t video_at = ktime_get_boottime();
	struct auo_panel *auo = to_auo(panel);
	int ret = 0;

	mutex_lock(&auo->lock);
	if (auo->prepared) {
		/* Unless the boot loader's picture is on show, its video counts for nothing. */
		if (!auo_is_high(auo, AUO_LIGHT))
			auo_edge_inherit(auo, AUO_VIDEO, false, video_at);
		auo_edge_at(auo, AUO_VIDEO, true, video_at);
		auo->video_ended = false;

		/* Some bridges have no working AUX before this, and T8 hides the read. */
		if (auo_wants_edid(auo))
			auo_identify(auo, 1);

		/* A fault is logged. Failing for it would make the core skip disable. */
		auo_light_update(auo);
	} else {
		/* Bridges go on after a failed prepare; this keeps any light off. */
		ret = -ENODEV;
	}
	mutex_unlock(&auo->lock);

	return ret;
}

static int auo_disable(struct drm_panel *panel)
{
	struct auo_panel *auo = to_auo(panel);

	mutex_lock(&auo->lock);
	end_video(auo);
	mutex_unlock(&auo->lock);

	return 0;
}

/* Never fails: the core would go on thinking that the panel is prepared. */
static int auo_unprepare(struct drm_panel *panel)
{
	struct auo_panel *auo = to_auo(panel);
	bool was_prepared;

	mutex_lock(&auo->lock);
	was_prepared = auo->prepared;
	auo->prepared = false;
	switch_off(auo);
	mutex_unlock(&auo->lock);

	if (was_prepared)
		pm_runtime_put_sync_suspend(auo->dev);

	return 0;
}

/* Read the EDID unless we have it. Takes the lock itself. */
void auo_panel_read_edid(struct auo_panel *auo)
{
	pm_runtime_get_sync(auo->dev);
	mutex_lock(&auo->lock);

	/*
	 * Once video has ended, a slow read would hold up unprepare past T10. The
	 * LVDS panel's EDID has its own supply, and its VDD is for video only.
	 */
	if (auo_wants_edid(auo) && !auo->video_ended && (auo_is_lvds(auo) || !auo_power_on(auo))) {
		auo_identify(auo, EDID_TRIES);
		if (auo->edid_blocks)
			auo_light_update(auo);
	}

	mutex_unlock(&auo->lock);
	pm_runtime_mark_last_busy(auo->dev);
	pm_runtime_put_autosuspend(auo->dev);
}

/*
 * Only the display driver can stop the video, so it has to suspend, shut down
 * and unbind before we do. A driver that provides the AUX bus itself (msm) may
 * delete our device while it unbinds, and would deadlock if that unbound it in
 * turn: it gets the ordering alone. No link is possible to an ancestor.
 */
static void link_display(struct auo_panel *auo, struct device *display)
{
	struct device_driver *host = auo->aux ? auo->aux->dev->driver : NULL;
	bool order_only;

	if (auo->display || !display->driver)
		return;

	order_only = host && host->owner == display->driver->owner;
	auo->display = display;
	if (device_link_add(display, auo->dev,
			    order_only ? DL_FLAG_STATELESS : DL_FLAG_AUTOPROBE_CONSUMER))
		auo->display_link_is_ours = order_only;
}

static int auo_get_modes(struct drm_panel *panel, struct drm_connector *connector)
{
	struct auo_panel *auo = to_auo(panel);
	int count;

	link_display(auo, connector->dev->dev);

	if (auo_wants_edid(auo))
		auo_panel_read_edid(auo);

	mutex_lock(&auo->lock);
	count = auo_modes_add(auo, connector);
	mutex_unlock(&auo->lock);

	return count;
}

static int auo_get_timings(struct drm_panel *panel, unsigned int num_timings,
			   struct display_timing *timings)
{
	struct auo_panel *auo = to_auo(panel);
	int count;

	mutex_lock(&auo->lock);
	count = auo_is_known(auo);
	if (count && num_timings && timings)
		auo_modes_timing(&auo->model, timings);
	mutex_unlock(&auo->lock);

	return count;
}

static enum drm_panel_orientation auo_get_orientation(struct drm_panel *panel)
{
	return to_auo(panel)->orientation;
}

const struct drm_panel_funcs auo_panel_funcs = {
	.prepare = auo_prepare,
	.enable = auo_enable,
	.disable = auo_disable,
	.unprepare = auo_unprepare,
	.get_modes = auo_get_modes,
	.get_timings = auo_get_timings,
	.get_orientation = auo_get_orientation,
};

/* Drop power that no picture needs. Takes the lock itself, as do the next two. */
void auo_panel_idle(struct auo_panel *auo)
{
	mutex_lock(&auo->lock);
	if (!auo->prepared && !auo_is_high(auo, AUO_VIDEO))
		auo_power_off(auo);
	mutex_unlock(&auo->lock);
}

/* A prepared panel is the display driver's to switch off, after its video. */
void auo_panel_suspend(struct auo_panel *auo)
{
	mutex_lock(&auo->lock);
	if (!auo->prepared) {
		backlight_disable(auo->base.backlight);
		switch_off(auo);
	}
	mutex_unlock(&auo->lock);
}

/* Leave the panel off, and ready for anyone to switch on at once. */
void auo_panel_close(struct auo_panel *auo)
{
	bool prepared, enabled;

	mutex_lock(&auo->lock);
	auo->closing = true;
	prepared = auo->prepared;
	enabled = prepared && auo_is_high(auo, AUO_VIDEO);
	mutex_unlock(&auo->lock);

	/* Through the core, for the sake of followers and a board's backlight. */
	if (enabled) {
		dev_warn(auo->dev, "the display driver left the panel on; cutting power under its video\n");
		drm_panel_disable(&auo->base);
	}
	if (prepared)
		drm_panel_unprepare(&auo->base);

	auo_panel_suspend(auo);

	mutex_lock(&auo->lock);
	auo_power_wait_off_time(auo);
	mutex_unlock(&auo->lock);

	if (auo->display_link_is_ours)
		device_link_remove(auo->display, auo->dev);
	auo->display_link_is_ours = false;
}
