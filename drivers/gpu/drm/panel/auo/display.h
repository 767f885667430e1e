/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_DISPLAY_H
#define PANEL_AUO_DISPLAY_H

#include <linux/mutex.h>
#include <linux/notifier.h>

struct device;
struct drm_device;

/**
 * struct auo_display - our order with the display driver
 * @dev: The panel's device.
 * @aux_host: The device that provides our AUX bus, or NULL.
 * @notifier: Tells when the panel's probe is over.
 * @lock: Guards the rest.
 * @device: The display driver's device, once we have met it. We hold a reference.
 * @order_only: Our unbinding must not unbind the display driver.
 * @probed: The driver core counts the panel as bound.
 * @linked: The display is our consumer.
 */
struct auo_display {
	struct device *dev;
	struct device *aux_host;
	struct notifier_block notifier;
	struct mutex lock; /* see above */
	struct device *device;
	bool order_only;
	bool probed;
	bool linked;
};

int auo_display_init(struct auo_display *display, struct device *dev, struct device *aux_host);
void auo_display_meet(struct auo_display *display, struct drm_device *drm);
void auo_display_stop_video(struct auo_display *display);

#endif
