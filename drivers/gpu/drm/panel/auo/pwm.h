/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_PWM_H
#define PANEL_AUO_PWM_H

#include "profile.h"
#include "pwm-output.h"

/**
 * struct auo_pwm - the dimming signal
 * @output: The provider's channel.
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
	struct auo_pwm_output output;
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

void auo_pwm_use_profile(struct auo_pwm *pwm, const struct auo_profile *profile);
void auo_pwm_check(const struct auo_pwm *pwm);
int auo_pwm_inherit(struct auo_pwm *pwm);
int auo_pwm_set(struct auo_pwm *pwm, unsigned int level);
void auo_pwm_stop(struct auo_pwm *pwm, bool may_disable);
void auo_pwm_disable(struct auo_pwm *pwm);
bool auo_pwm_is_inverted(const struct auo_pwm *pwm);

#endif
