/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_POWER_H
#define PANEL_AUO_POWER_H

#include "regulator.h"

/**
 * struct auo_power - the panel's logic supply, and what comes and goes with it
 * @timing: Where the edges are recorded.
 * @aux: The bridge's AUX channel, or NULL.
 * @vdd: The supply, gated by "enable-gpios".
 * @hpd: From "hpd-gpios", or NULL.
 * @hpd_was_late: The log has said so.
 * @touch_supply: VTSP, which is optional.
 * @touch_enable: TP_EN, which is optional.
 * @touch_refused: One of the two is unusable or would do harm, so both stay off.
 */
struct auo_power {
	struct auo_timing *timing;
	struct drm_dp_aux *aux;
	struct auo_supply vdd;
	struct gpio_desc *hpd;
	bool hpd_was_late;
	struct auo_supply touch_supply;
	struct auo_gpio touch_enable;
	bool touch_refused;
};

int auo_power_get(struct auo_power *power, struct auo_timing *timing, struct drm_dp_aux *aux,
		  bool lvds);
int auo_power_check(struct auo_power *power, const struct auo_profile *profile);
int auo_power_adopt(struct auo_power *power, const struct auo_profile *profile, bool lit);
bool auo_aux_answers(const struct auo_power *power);

int auo_power_on(struct auo_power *power, const struct auo_profile *profile, u32 hpd_timeout_us);
void auo_touch_on(struct auo_power *power, const struct auo_profile *profile);
void auo_power_off(struct auo_power *power);

#endif
