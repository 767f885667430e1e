// SPDX-License-Identifier: GPL-2.0-only
/*
 * Only the display driver can stop the video, so it has to suspend, shut down
 * and unbind before the panel does. A device link gives that order. Where no
 * link can, we ask DRM to switch the display off before we cut the power.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include "display.h"

/*
 * Some bridges (ps8640, anx7625) bring the display up from inside our probe. A
 * link made then would stay dormant and never unbind it, so wait for the probe's end.
 */
static void link_when_possible(struct auo_display *display)
{
	u32 flags = display->order_only ? DL_FLAG_STATELESS : DL_FLAG_AUTOPROBE_CONSUMER;

	/* The driver core refuses a link to an ancestor of ours. */
	if (display->device && display->probed)
		display->linked = device_link_add(display->device, display->dev, flags);
}

static int bus_event(struct notifier_block *notifier, unsigned long event, void *dev)
{
	struct auo_display *display = container_of(notifier, struct auo_display, notifier);

	if (dev != display->dev || event != BUS_NOTIFY_BOUND_DRIVER)
		return NOTIFY_DONE;

	mutex_lock(&display->lock);
	display->probed = true;
	link_when_possible(display);
	mutex_unlock(&display->lock);

	return NOTIFY_OK;
}

static void release(void *data)
{
	struct auo_display *display = data;

	bus_unregister_notifier(display->dev->bus, &display->notifier);

	mutex_lock(&display->lock);
	/* The driver core deletes a managed link by itself. */
	if (display->linked && display->order_only)
		device_link_remove(display->device, display->dev);
	put_device(display->device);
	display->device = NULL;
	display->probed = false;
	mutex_unlock(&display->lock);
}

int auo_display_init(struct auo_display *display, struct device *dev, struct device *aux_host)
{
	display->dev = dev;
	display->aux_host = aux_host;
	display->notifier.notifier_call = bus_event;
	mutex_init(&display->lock);

	return bus_register_notifier(dev->bus, &display->notifier) ?:
	       devm_add_action_or_reset(dev, release, display);
}

/*
 * A display driver that provides the AUX bus itself (msm) may delete our device
 * while it unbinds, and would deadlock if that tried to unbind it in turn.
 * Built-in drivers have no module to compare, but there the host's driver is
 * named after the DRM driver, as in "msm-dp-display".
 */
static bool provides_our_bus(const struct auo_display *display, const struct drm_device *drm)
{
	const struct device_driver *host = display->aux_host ? display->aux_host->driver : NULL;

	if (!host || host->owner != drm->dev->driver->owner)
		return false;

	return host->owner || strstarts(host->name, drm->driver->name);
}

/* A panel first learns who drives it when it is asked for its modes. */
void auo_display_meet(struct auo_display *display, struct drm_device *drm)
{
	mutex_lock(&display->lock);
	if (!display->device && drm->dev->driver) {
		display->device = get_device(drm->dev);
		display->order_only = provides_our_bus(display, drm);
		link_when_possible(display);
	}
	mutex_unlock(&display->lock);
}

/*
 * A DRM device has child devices only while it is registered. Going through them
 * saves us from holding a reference that could outlive the display's module.
 */
static int shut_down_if_drm(struct device *child, void *unused)
{
	struct drm_minor *minor = dev_get_drvdata(child);

	if (!child->type || !child->type->name || strcmp(child->type->name, "drm_minor") ||
	    !minor || !drm_drv_uses_atomic_modeset(minor->dev))
		return 0;

	if (IS_REACHABLE(CONFIG_DRM_KMS_HELPER))
		drm_atomic_helper_shutdown(minor->dev);

	return 1;
}

/* Switch the display off, which disables and unprepares the panel in the usual way. */
void auo_display_stop_video(struct auo_display *display)
{
	struct device *device;
	bool has_shut_down;

	mutex_lock(&display->lock);
	device = display->device;
	has_shut_down = display->linked && system_state > SYSTEM_RUNNING;
	mutex_unlock(&display->lock);

	/* After its own shutdown, its hardware may no longer answer. */
	if (device && !has_shut_down)
		device_for_each_child(device, NULL, shut_down_if_drm);
}
