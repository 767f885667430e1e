/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_PWM_H
#define PANEL_AUO_PWM_H

#include "panel-auo-profile.h"

struct device;

/**
 * struct auo_pwm - the dimming signal
 * @dev: For the log.
 * @device: NULL if the board gives no "pwms".
 * @profile: The limits that the rest of this struct was worked out for.
 * @period_ns: The period that we ask for.
 * @floor_ns: The least duty that we ask for; raised if the hardware rounds it down.
 * @fallbacks_used: How many other periods we have tried on this hardware.
 * @untimed: The provider's period is a scale and not a time, and cannot be changed.
 * @blind: The hardware cannot say what it made of a request.
 * @undimmable: It has no period within the panel's range.
 * @running: The output carries a signal, or may do so.
 */
struct auo_pwm {
	struct device *dev;
	struct pwm_device *device;
	const struct auo_profile *profile;
	u32 period_ns;
	u32 floor_ns;
	unsigned int fallbacks_used;
	bool untimed;
	bool blind;
	bool undimmable;
	bool running;
};

struct device_node;

bool auo_pwm_provider_is_untimed(const struct device_node *provider);
int auo_pwm_get(struct auo_pwm *pwm, struct device *dev);
void auo_pwm_use_profile(struct auo_pwm *pwm, const struct auo_profile *profile);
void auo_pwm_check(const struct auo_pwm *pwm);
int auo_pwm_inherit(struct auo_pwm *pwm);
int auo_pwm_set(struct auo_pwm *pwm, unsigned int level);
void auo_pwm_stop(struct auo_pwm *pwm);
void auo_pwm_disable(struct auo_pwm *pwm);
bool auo_pwm_is_inverted(const struct auo_pwm *pwm);

#endif
