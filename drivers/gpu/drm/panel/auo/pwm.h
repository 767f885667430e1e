/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_PWM_H
#define PANEL_AUO_PWM_H

#include <linux/ktime.h>

#include "profile.h"

struct device;
struct device_node;

/**
 * struct auo_pwm - the dimming signal
 * @dev: For the log.
 * @device: NULL if the board gives no "pwms".
 * @found_period_ns: The period that it had at probe, or 0.
 * @settles_at: When the last request is certain to have reached the pin.
 * @untimed: Its period is a scale and not a time, and cannot be changed.
 * @no_readback: It cannot say what it made of a request.
 * @sleeps_disabled: It does not get through a system suspend while enabled.
 * @profile: The limits that the rest of this struct was worked out for.
 * @choice: How far we have come in the list of periods to try.
 * @logged_choice: How far the log has been told of that.
 * @period_ns: The period that we ask for.
 * @floor_ns: The least duty that we ask for, which allows for rounding.
 * @floor_tested: The hardware has been seen to keep the floor at @period_ns.
 * @lags: Its readback has been seen to follow a request late.
 * @was_busy: It has refused a period for the time being.
 * @undimmable: It has no period within the panel's range.
 * @running: The output carries a signal, or may do so.
 */
struct auo_pwm {
	struct device *dev;
	struct pwm_device *device;
	u64 found_period_ns;
	ktime_t settles_at;
	bool untimed;
	bool no_readback;
	bool sleeps_disabled;

	const struct auo_profile *profile;
	unsigned int choice;
	unsigned int logged_choice;
	u32 period_ns;
	u32 floor_ns;
	bool floor_tested;
	bool lags;
	bool was_busy;
	bool undimmable;
	bool running;
};

bool auo_pwm_provider_is_untimed(const struct device_node *provider);
int auo_pwm_get(struct auo_pwm *pwm, struct device *dev);
u64 auo_pwm_latch_ns(const struct auo_pwm *pwm);
void auo_pwm_use_profile(struct auo_pwm *pwm, const struct auo_profile *profile);
void auo_pwm_check(const struct auo_pwm *pwm);
int auo_pwm_inherit(struct auo_pwm *pwm);
int auo_pwm_set(struct auo_pwm *pwm, unsigned int level);
void auo_pwm_stop(struct auo_pwm *pwm, bool may_disable);
void auo_pwm_disable(struct auo_pwm *pwm);
bool auo_pwm_is_inverted(const struct auo_pwm *pwm);

#endif
