// SPDX-License-Identifier: GPL-2.0-only
/* A PWM controller that takes each setting at once, unless a knob says otherwise. */

#include <linux/math64.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "sim.h"

static struct pwm_state pwm_hardware;
static bool pwm_has_inverter;

/* A disabled output rests low, which behind an inverter is full brightness. */
static u64 pwm_active_ns(void)
{
	const struct pwm_state *state = &pwm_hardware;
	u64 high_ns = state->duty_cycle;

	if (state->polarity == PWM_POLARITY_INVERSED)
		high_ns = state->period - high_ns;
	if (!state->enabled)
		high_ns = 0;

	return pwm_has_inverter ? state->period - high_ns : high_ns;
}

static u64 whole_ticks(u64 ns)
{
	return div_u64(ns, knobs.pwm_tick_ns) * knobs.pwm_tick_ns;
}

static int pwm_hardware_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			      const struct pwm_state *state)
{
	if (sim_fault(FAULT_PWM, pwm_active_ns()))
		return -EIO;
	if (state->enabled && !whole_ticks(state->period))
		return -EINVAL;

	pwm_hardware = *state;
	pwm_hardware.period = whole_ticks(state->period);
	pwm_hardware.duty_cycle = whole_ticks(state->duty_cycle);
	sim_panel_pwm(pwm_hardware.period, pwm_active_ns());

	return 0;
}

static int pwm_hardware_get(struct pwm_chip *chip, struct pwm_device *pwm, struct pwm_state *state)
{
	*state = pwm_hardware;

	return 0;
}

static int pwm_probe(struct platform_device *pdev)
{
	static const struct pwm_ops blind_ops = { .apply = pwm_hardware_apply };
	static const struct pwm_ops ops = {
		.apply = pwm_hardware_apply,
		.get_state = pwm_hardware_get,
	};
	struct pwm_chip *chip = devm_pwmchip_alloc(&pdev->dev, 1, 0);
	u32 left_on[2] = { NSEC_PER_MSEC, 0 };

	if (IS_ERR(chip) || sim_is_absent(pdev))
		return -ENODEV;

	pwm_has_inverter = device_property_read_bool(&pdev->dev, "test,inverter");
	device_property_read_u32_array(&pdev->dev, "test,left-running", left_on, 2);
	pwm_hardware = (struct pwm_state){
		.period = left_on[0],
		.duty_cycle = left_on[1],
		.polarity = pwm_has_inverter ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL,
		.enabled = left_on[1] || pwm_has_inverter,
	};
	if (left_on[1])
		sim_panel_preset(PIN_PWM, false);
	sim_panel_pwm(pwm_hardware.period, pwm_active_ns());

	chip->ops = knobs.pwm_blind ? &blind_ops : &ops;

	return devm_pwmchip_add(&pdev->dev, chip);
}

SIM_DRIVER(sim_pwm_driver, "sim-pwm", "test,pwm", .probe = pwm_probe);
