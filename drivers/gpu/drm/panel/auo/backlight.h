/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_BACKLIGHT_H
#define PANEL_AUO_BACKLIGHT_H

#include "scale.h"

struct device;

/**
 * struct auo_backlight - the driver's own device in /sys/class/backlight
 * @device: NULL unless it has been registered.
 * @set_level: Called for each new brightness, with 0 while the device is blanked.
 */
struct auo_backlight {
	struct backlight_device *device;
	int (*set_level)(struct auo_backlight *backlight, unsigned int level);
};

int auo_backlight_register(struct auo_backlight *backlight, struct device *dev,
			   const struct auo_scale *scale, unsigned int level);
void auo_backlight_unblank(struct auo_backlight *backlight);

#endif
