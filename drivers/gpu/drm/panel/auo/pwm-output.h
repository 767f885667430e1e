/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_PWM_OUTPUT_H
#define PANEL_AUO_PWM_OUTPUT_H

#include <linux/ktime.h>

struct device;
struct device_node;
struct pwm_state;

/**
 * struct auo_pwm_output - one channel of a PWM provider
 * @dev: For the log.
 * @device: NULL if the board gives no "pwms".
 * @found_period_ns: The period that it had at probe, or 0.
 * @settles_at: When the last request is certain to have reached the pin.
 * @untimed: Its period is a scale and not a time, and cannot be changed.
 * @blind: It cannot say what it made of a request.
 * @sleeps_disabled: It does not get through a system suspend while enabled.
 */
struct auo_pwm_output {
	struct device *dev;
	struct pwm_device *device;
	u64 found_period_ns;
	ktime_t settles_at;
	bool untimed;
	bool blind;
	bool sleeps_disabled;
};

bool auo_pwm_provider_is_untimed(const struct device_node *provider);
int auo_pwm_output_get(struct auo_pwm_output *output, struct device *dev);
int auo_pwm_output_apply(struct auo_pwm_output *output, const struct pwm_state *state);
u64 auo_pwm_output_latch_ns(const struct auo_pwm_output *output);
void auo_pwm_output_wait(const struct auo_pwm_output *output);
bool auo_pwm_is_refusal(int error);

#endif
