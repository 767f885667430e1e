// SPDX-License-Identifier: GPL-2.0-only
/* A PWM controller that takes each setting at once and exactly, unless a knob says otherwise. */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/timekeeping.h>
#include <linux/workqueue.h>

#include "sim.h"

#define MAX_QUEUE	4

static unsigned int pwm_queue, pwm_period_step_ns, pwm_refuses_ns[2], pwm_only_ns;
static bool pwm_lags, pwm_refuses_zero, pwm_never_zero, pwm_refuses_sleep, pwm_odd_disable;
static bool pwm_busy, pwm_left_idle, pwm_enabled;

module_param(pwm_queue, uint, 0444);
MODULE_PARM_DESC(pwm_queue, "the PWM queues this many settings, and takes one a period");
module_param(pwm_lags, bool, 0444);
MODULE_PARM_DESC(pwm_lags, "it reads back what is on the pin, not what was written");
module_param(pwm_period_step_ns, uint, 0444);
MODULE_PARM_DESC(pwm_period_step_ns, "it rounds the period alone down to this");
module_param_array(pwm_refuses_ns, uint, NULL, 0644);
MODULE_PARM_DESC(pwm_refuses_ns, "it refuses periods from the first of these to the second");
module_param(pwm_only_ns, uint, 0644);
MODULE_PARM_DESC(pwm_only_ns, "it refuses every period but this");
module_param(pwm_busy, bool, 0444);
MODULE_PARM_DESC(pwm_busy, "it refuses another period while it is enabled");
module_param(pwm_refuses_zero, bool, 0444);
MODULE_PARM_DESC(pwm_refuses_zero, "it refuses a duty under one tick");
module_param(pwm_never_zero, bool, 0444);
MODULE_PARM_DESC(pwm_never_zero, "it makes one tick of such a duty");
module_param(pwm_refuses_sleep, bool, 0444);
MODULE_PARM_DESC(pwm_refuses_sleep, "it aborts a suspend while enabled");
module_param(pwm_odd_disable, bool, 0444);
MODULE_PARM_DESC(pwm_odd_disable, "a disable that follows no enable switches it on");
module_param(pwm_left_idle, bool, 0444);
MODULE_PARM_DESC(pwm_left_idle, "the boot loader left it enabled, with a duty of 0");
module_param(pwm_enabled, bool, 0444);
MODULE_PARM_DESC(pwm_enabled, "shows whether it is enabled");

static DEFINE_MUTEX(pwm_lock);
static struct pwm_state written, on_pin, queue[MAX_QUEUE];
static unsigned int queued;
static ktime_t latches_at;
static bool pwm_has_inverter, enabled_by_kernel;

/* A disabled output rests low, which behind an inverter is full brightness. */
static u64 pwm_active_ns(void)
{
	u64 high_ns = on_pin.duty_cycle;

	if (on_pin.polarity == PWM_POLARITY_INVERSED)
		high_ns = on_pin.period - high_ns;
	if (!on_pin.enabled)
		high_ns = 0;

	return pwm_has_inverter ? on_pin.period - high_ns : high_ns;
}

static void put_on_pin(const struct pwm_state *state)
{
	on_pin = *state;
	sim_panel_pwm(on_pin.period, pwm_active_ns());
}

/* The worst case: a period had only just begun. */
static void begin_period(void)
{
	latches_at = ktime_add_ns(ktime_get_boottime(), queue[0].period - 2 * NSEC_PER_USEC);
}

static void drain_queue(struct work_struct *work)
{
	s64 us;

	guard(mutex)(&pwm_lock);

	while (queued) {
		us = ktime_us_delta(latches_at, ktime_get_boottime());
		if (us > 0) {
			mutex_unlock(&pwm_lock);
			sim_sleep_us(us);
			mutex_lock(&pwm_lock);
			continue;
		}

		put_on_pin(&queue[0]);
		memmove(queue, queue + 1, --queued * sizeof(*queue));
		if (queued)
			begin_period();
	}
}

static DECLARE_WORK(latch_work, drain_queue);

/* A full queue loses its newest entry, so a queue of one is a shadow register. */
static void latch(const struct pwm_state *state)
{
	guard(mutex)(&pwm_lock);

	written = *state;
	pwm_enabled = state->enabled;
	if (!pwm_queue || !state->enabled) {
		queued = 0;
		put_on_pin(state);
		return;
	}

	if (queued == min(pwm_queue, MAX_QUEUE)) {
		queue[queued - 1] = *state;
		return;
	}

	queue[queued++] = *state;
	if (queued == 1)
		begin_period();
	queue_work(system_highpri_wq, &latch_work);
}

static u64 round_down_to(u64 ns, unsigned int step_ns)
{
	return div_u64(ns, step_ns) * step_ns;
}

static bool refuses_period(u64 ns)
{
	return (pwm_only_ns && ns != pwm_only_ns) ||
	       (ns >= pwm_refuses_ns[0] && ns <= pwm_refuses_ns[1]);
}

static int pwm_hardware_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			      const struct pwm_state *state)
{
	struct pwm_state real = *state;

	if (sim_fault(FAULT_PWM, pwm_active_ns()))
		return -EIO;

	real.period = round_down_to(state->period, pwm_period_step_ns ?: knobs.pwm_tick_ns);
	real.duty_cycle = min(round_down_to(state->duty_cycle, knobs.pwm_tick_ns), real.period);
	if (state->enabled && (!real.period || refuses_period(state->period) ||
			       (pwm_refuses_zero && !real.duty_cycle)))
		return -EINVAL;
	if (pwm_busy && pwm_enabled && state->enabled && real.period != written.period)
		return -EBUSY;

	if (pwm_never_zero && !real.duty_cycle)
		real.duty_cycle = knobs.pwm_tick_ns;
	if (pwm_odd_disable && !enabled_by_kernel)
		real.enabled = true;
	enabled_by_kernel = real.enabled;
	latch(&real);

	return 0;
}

static int pwm_hardware_get(struct pwm_chip *chip, struct pwm_device *pwm, struct pwm_state *state)
{
	guard(mutex)(&pwm_lock);
	*state = pwm_lags ? on_pin : written;
	state->enabled = written.enabled;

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
	written = (struct pwm_state){
		.period = left_on[0],
		.duty_cycle = left_on[1],
		.polarity = pwm_has_inverter ? PWM_POLARITY_INVERSED : PWM_POLARITY_NORMAL,
		.enabled = left_on[1] || pwm_has_inverter || pwm_left_idle,
	};
	pwm_enabled = written.enabled;
	if (left_on[1])
		sim_panel_preset(PIN_PWM, false);
	put_on_pin(&written);

	chip->ops = knobs.pwm_blind ? &blind_ops : &ops;

	return devm_pwmchip_add(&pdev->dev, chip);
}

static void pwm_remove(struct platform_device *pdev)
{
	flush_work(&latch_work);
}

static int pwm_suspend(struct device *dev)
{
	return pwm_refuses_sleep && pwm_enabled ? -EBUSY : 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(pwm_pm_ops, pwm_suspend, NULL);

SIM_DRIVER(sim_pwm_driver, "sim-pwm", "test,pwm", .probe = pwm_probe, .remove = pwm_remove,
	   .driver.pm = &pwm_pm_ops);
