/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_DISPLAY_H
#define PANEL_AUO_DISPLAY_H

#include <linux/mutex.h>
#include <linux/notifier.h>

struct device;
struct drm_device;

/* Where a display driver's video lies among its calls to the panel */
enum auo_video_order {
	/* It starts between prepare and enable, and stops between disable and unprepare. */
	AUO_VIDEO_BETWEEN,
	/* It starts before prepare, and stops after unprepare. */
	AUO_VIDEO_FIRST,
	/* It starts after enable, and stops before disable. */
	AUO_VIDEO_LAST,
};

/**
 * struct auo_display - our order with the display driver
 * @dev: The panel's device.
 * @aux_host: The device that provides our AUX bus, or NULL.
 * @video_order: See above.
 * @restarts_video: It does not carry on the boot loader's video.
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
	enum auo_video_order video_order;
	bool restarts_video;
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
