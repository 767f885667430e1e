/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_HPD_H
#define PANEL_AUO_HPD_H

#include "clock.h"

/**
 * struct auo_hpd - the ways that a board has to see an eDP panel's HPD pin
 * @dev: For the log.
 * @clock: Where VDD's edge is, and where HPD's goes.
 * @aux: The bridge's AUX channel, or NULL.
 * @gpio: From "hpd-gpios", or NULL.
 * @readable: One of those two can tell HPD's level.
 */
struct auo_hpd {
	struct device *dev;
	struct auo_clock *clock;
	struct drm_dp_aux *aux;
	struct gpio_desc *gpio;
	bool readable;
};

int auo_hpd_get(struct auo_hpd *hpd, struct device *dev, struct auo_clock *clock,
		struct drm_dp_aux *aux);
int auo_hpd_wait(struct auo_hpd *hpd, const struct auo_profile *profile);

#endif
