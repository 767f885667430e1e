// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight class device. It is not given to &drm_panel.backlight, because
 * the DRM core would enable it only after T8, and T13-T15 could then no longer
 * run inside that wait.
 */

#include <linux/backlight.h>

#include "backlight.h"

static int update_status(struct backlight_device *device)
{
	struct auo_backlight *backlight = bl_get_data(device);

	return backlight->set_level(backlight, backlight_get_brightness(device));
}

static const struct backlight_ops auo_backlight_ops = {
	.options = BL_CORE_SUSPENDRESUME,
	.update_status = update_status,
};

int auo_backlight_register(struct auo_backlight *backlight, struct device *dev,
			   const struct auo_scale *scale, unsigned int level)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.scale = scale->linear ? BACKLIGHT_SCALE_LINEAR : BACKLIGHT_SCALE_NON_LINEAR,
		.max_brightness = scale->max_level,
		.brightness = level,
	};
	struct backlight_device *device;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return dev_err_probe(dev, -EINVAL, "pwms needs CONFIG_BACKLIGHT_CLASS_DEVICE\n");

	device = devm_backlight_device_register(dev, dev_name(dev), dev, backlight,
						&auo_backlight_ops, &props);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "cannot register the backlight\n");
	backlight->device = device;

	return 0;
}

/* Undo bl_power and an fbdev blank, as the DRM core does for a board's backlight. */
void auo_backlight_unblank(struct auo_backlight *backlight)
{
	backlight_enable(backlight->device);
}
