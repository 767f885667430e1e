// SPDX-License-Identifier: GPL-2.0-only
/* The simulated laptop's module: its knobs, and fault injection. */

#include <linux/delay.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "sim.h"

/* A glitch, as opposed to stuck hardware, under which no driver could keep the order. */
#define MAX_FAULTS_SWITCHING_OFF	2

struct sim_state sim = { .lock = __MUTEX_INITIALIZER(sim.lock) };
EXPORT_SYMBOL_GPL(sim);

/* The supplies are as slow as the datasheets permit. */
struct sim_knobs knobs = {
	.model = "",
	.edid = "",
	.absent = "",
	.on_order = "",
	.off_order = "",
	.edid_stuck_as = 0xff,
	.aux_pwm_bits = 8,
	.ramp_up_us = 10000,
	.ramp_down_us = 10000,
	.hpd_us = 100000,
	.training_us = 5000,
	.pwm_tick_ns = 1,
};

module_param_named(model, knobs.model, charp, 0644);
MODULE_PARM_DESC(model, "which datasheet the panel follows");
module_param_array_named(listed, knobs.listed_ms, uint, NULL, 0444);
MODULE_PARM_DESC(listed, "with model=listed, its delays in ms; see enum sim_listed");
module_param_named(edid, knobs.edid, charp, 0644);
MODULE_PARM_DESC(edid, "its EDID in hex; empty for none");
module_param_named(absent, knobs.absent, charp, 0644);
MODULE_PARM_DESC(absent, "the node whose driver does not bind");
module_param_named(ramp_up_us, knobs.ramp_up_us, uint, 0644);
MODULE_PARM_DESC(ramp_up_us, "how long every supply takes to rise");
module_param_named(ramp_down_us, knobs.ramp_down_us, uint, 0644);
MODULE_PARM_DESC(ramp_down_us, "and to fall");
module_param_named(hpd_us, knobs.hpd_us, uint, 0644);
MODULE_PARM_DESC(hpd_us, "from the VDD switch to HPD");
module_param_named(hpd_glitch_us, knobs.hpd_glitch_us, uint, 0644);
MODULE_PARM_DESC(hpd_glitch_us, "a false HPD pulse at each power-up");
module_param_named(dead_power_ups, knobs.dead_power_ups, uint, 0644);
MODULE_PARM_DESC(dead_power_ups, "this many power-ups bring no HPD");
module_param_named(edid_failures, knobs.edid_failures, uint, 0644);
MODULE_PARM_DESC(edid_failures, "this many EDID reads are refused");
module_param_named(edid_slow_us, knobs.edid_slow_us, uint, 0644);
MODULE_PARM_DESC(edid_slow_us, "added to each EDID read");
module_param_named(edid_bad_reads, knobs.edid_bad_reads, uint, 0644);
MODULE_PARM_DESC(edid_bad_reads, "this many reads of one block have a wrong bit");
module_param_named(edid_bad_block, knobs.edid_bad_block, uint, 0644);
MODULE_PARM_DESC(edid_bad_block, "which block that is");
module_param_named(edid_stuck, knobs.edid_stuck, uint, 0644);
MODULE_PARM_DESC(edid_stuck, "the EDID is stuck until VDD has fallen this often");
module_param_named(edid_stuck_as, knobs.edid_stuck_as, uint, 0644);
MODULE_PARM_DESC(edid_stuck_as, "what each byte then reads as; 256 for no answer");
module_param_named(unreadable_lines, knobs.unreadable_lines, uint, 0644);
MODULE_PARM_DESC(unreadable_lines, "a bit for each GPIO that is output-only");
module_param_named(restarts_video, knobs.restarts_video, bool, 0644);
MODULE_PARM_DESC(restarts_video, "the bridge stops the boot loader's video and trains anew");
module_param_named(aux_backlight, knobs.aux_backlight, bool, 0644);
MODULE_PARM_DESC(aux_backlight, "the panel dims over AUX");
module_param_named(aux_pwm_bits, knobs.aux_pwm_bits, uint, 0444);
MODULE_PARM_DESC(aux_pwm_bits, "with this bit count at first; it advertises 8");
module_param_named(on_order, knobs.on_order, charp, 0644);
MODULE_PARM_DESC(on_order, "the bridge calls the panel itself, in this order; see run_steps()");
module_param_named(off_order, knobs.off_order, charp, 0644);
MODULE_PARM_DESC(off_order, "and in this order to switch off");
module_param_named(bridge_wake_us, knobs.bridge_wake_us, uint, 0644);
MODULE_PARM_DESC(bridge_wake_us, "the bridge takes this long before it looks at HPD");
module_param_named(deferrals, knobs.deferrals, uint, 0644);
MODULE_PARM_DESC(deferrals, "its probe defers this often, after the panel's has run");
module_param_named(training_us, knobs.training_us, uint, 0644);
MODULE_PARM_DESC(training_us, "link training time");
module_param_named(start_delay_us, knobs.start_delay_us, uint, 0644);
MODULE_PARM_DESC(start_delay_us, "the bridge dawdles before video");
module_param_named(stop_delay_us, knobs.stop_delay_us, uint, 0644);
MODULE_PARM_DESC(stop_delay_us, "and after it");
module_param_named(hpd_unchecked, knobs.hpd_unchecked, bool, 0644);
MODULE_PARM_DESC(hpd_unchecked, "the bridge says HPD is high without looking");
module_param_named(aux_needs_video, knobs.aux_needs_video, bool, 0644);
MODULE_PARM_DESC(aux_needs_video, "its AUX works only while it is enabled");
module_param_named(pwm_tick_ns, knobs.pwm_tick_ns, uint, 0644);
MODULE_PARM_DESC(pwm_tick_ns, "the PWM rounds down to this");
module_param_named(pwm_blind, knobs.pwm_blind, bool, 0644);
MODULE_PARM_DESC(pwm_blind, "and cannot be read back");
module_param_named(fault_kinds, knobs.fault_kinds, uint, 0644);
MODULE_PARM_DESC(fault_kinds, "what fails: 1 regulator, 2 GPIO, 4 PWM, 8 AUX");
module_param_named(fault_skip, knobs.fault_skip, uint, 0644);
MODULE_PARM_DESC(fault_skip, "after this many good calls");
module_param_named(fault_count, knobs.fault_count, uint, 0644);
MODULE_PARM_DESC(fault_count, "this many times");
module_param_named(fault_stuck, knobs.fault_stuck, bool, 0644);
MODULE_PARM_DESC(fault_stuck, "even switching off fails every time");

bool sim_fault(enum sim_fault_kind kind, bool switching_off)
{
	guard(mutex)(&sim.lock);

	if (!(knobs.fault_kinds & kind) || !knobs.fault_count)
		return false;
	if (knobs.fault_skip) {
		knobs.fault_skip--;
		return false;
	}

	if (switching_off && !knobs.fault_stuck)
		knobs.fault_count = min(knobs.fault_count, MAX_FAULTS_SWITCHING_OFF);
	knobs.fault_count--;
	sim.faults++;

	return true;
}

bool sim_is_absent(struct platform_device *pdev)
{
	return sysfs_streq(dev_name(&pdev->dev), knobs.absent);
}

void sim_sleep_us(unsigned long us)
{
	usleep_range(us, us + 1);
}
EXPORT_SYMBOL_GPL(sim_sleep_us);

static int leak(const char *text, const struct kernel_param *param)
{
	return kstrdup(text, GFP_KERNEL) ? 0 : -ENOMEM;
}

static const struct kernel_param_ops leak_ops = { .set = leak };
module_param_cb(leak, &leak_ops, NULL, 0200);
MODULE_PARM_DESC(leak, "lose some memory, to show that the leak check can fail");

static struct platform_driver * const drivers[] = {
	&sim_gpio_driver,
	&sim_pmic_driver,
	&sim_pwm_driver,
	&sim_i2c_driver,
	&sim_dsi_driver,
	/* First, because the other would match the device by its name. */
	&sim_own_bridge_driver,
	&sim_bridge_driver,
	&sim_follower_driver,
	&sim_neighbour_driver,
};

static int __init sim_init(void)
{
	int ret = sim_panel_init();

	if (!ret)
		ret = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (!ret)
		sim_report_init();

	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	sim_report_exit();
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated laptop for testing panel-auo");
MODULE_LICENSE("GPL");
