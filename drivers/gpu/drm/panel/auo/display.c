// SPDX-License-Identifier: GPL-2.0-only
/*
 * Only the display driver can stop the video, so it has to suspend, shut down
 * and unbind before the panel does. A device link gives that order. Where no
 * link can, we ask DRM to switch the display off before we cut the power.
 */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/property.h>
#include <linux/string.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include "display.h"

/* DRM does not tell a panel when its video starts, so these go by the source's compatible. */
static const struct {
	const char *prefix;
	enum auo_video_order order;
} unusual_sources[] = {
	{ "allwinner,", AUO_VIDEO_FIRST },
	{ "st,stm32mp", AUO_VIDEO_FIRST },
	{ "analogix,anx6345", AUO_VIDEO_LAST },
	{ "qcom,mdp4", AUO_VIDEO_LAST },
};

static enum auo_video_order find_video_order(struct device *dev)
{
	struct device_node *source = of_graph_get_remote_node(dev->of_node, 0, -1);
	enum auo_video_order order = AUO_VIDEO_BETWEEN;
	const char *compatible = "";
	unsigned int i;

	/* Nothing switches an encoder that has no node, so it runs whenever the CRTC does. */
	if (device_property_present(dev, "bus-width"))
		order = AUO_VIDEO_FIRST;

	of_property_read_string(source, "compatible", &compatible);
	for (i = 0; i < ARRAY_SIZE(unusual_sources); i++)
		if (strstarts(compatible, unusual_sources[i].prefix))
			order = unusual_sources[i].order;
	of_node_put(source);

	return order;
}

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
	display->video_order = find_video_order(dev);
	display->restarts_video = display->video_order == AUO_VIDEO_LAST ||
				  device_property_read_bool(dev, "auo,bridge-restarts-video");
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
 * We find the DRM device through its minor, which exists only while it is registered.
 * drm_dev_get() will not do: our reference could outlive the display's module, and
 * dropping it would then call into that module. DRM does not export the minor's type.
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
