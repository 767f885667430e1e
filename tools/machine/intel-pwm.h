/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INTEL_PWM_H
#define INTEL_PWM_H

#include "machine/audit.h"

/* What panel-auo-intel was asked for, and its clock. Both are 0 unless its period is in force. */
struct pwm_module {
	u32 hz;
	u32 clock_hz;
};

s64 intel_pwm_period(const struct connector *connector);
struct pwm_module intel_pwm_module(const struct connector *connector);
struct readings intel_pwm_readings(const struct connector *connector);
struct readings intel_pwm_settle(const struct readings *hz, u32 firmware_hz);

#endif
