/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INTEL_PWM_H
#define INTEL_PWM_H

#include "machine/audit.h"

/* panel-auo-intel's parameters. All are 0 unless its period is in force. */
struct pwm_module {
	u32 hz;
	u32 clock_hz;
	u32 old_period;
};

/* The period that the firmware leaves, and the most that its frequency may be. 0 if not known. */
struct firmware_pwm {
	s64 period;
	u32 highest_hz;
};

s64 intel_pwm_period(const struct connector *connector);
struct pwm_module intel_pwm_module(const struct connector *connector);
struct readings intel_pwm_readings(const struct connector *connector);
struct readings intel_pwm_settle(const struct readings *hz, u32 firmware_hz);
struct firmware_pwm intel_pwm_of_firmware(const struct connector *connector, u32 table_hz);

#endif
