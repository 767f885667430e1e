/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_POWER_H
#define PANEL_AUO_POWER_H

#include "hpd.h"
#include "touch.h"

/**
 * struct auo_power - the panel's logic supply, and what comes and goes with it
 * @clock: Where the edges are recorded.
 * @aux: The bridge's AUX channel, or NULL.
 * @vdd: The supply, gated by "enable-gpios".
 * @hpd: Unused on LVDS.
 * @touch: The touch sensor.
 */
struct auo_power {
	struct auo_clock *clock;
	struct drm_dp_aux *aux;
	struct auo_rail vdd;
	struct auo_hpd hpd;
	struct auo_sensor touch;
};

int auo_power_get(struct auo_power *power, struct device *dev, struct auo_clock *clock,
		  struct drm_dp_aux *aux, bool lvds);
int auo_power_check(const struct auo_power *power, const struct auo_profile *profile);
int auo_power_adopt(struct auo_power *power, const struct auo_profile *profile, bool lit);
void auo_power_forget(struct auo_power *power);

void auo_power_wait_off_time(struct auo_power *power, const struct auo_profile *profile);
int auo_power_on(struct auo_power *power, const struct auo_profile *profile);
int auo_power_wait_ready(struct auo_power *power, const struct auo_profile *profile);
void auo_power_off(struct auo_power *power);

#endif
