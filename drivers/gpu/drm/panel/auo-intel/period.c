// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sets the period of an Intel laptop's backlight PWM before i915 probes.
 *
 * i915 keeps the period that it finds, scales the brightness to it, and writes
 * it again after suspend and hibernation. So the work is done once, at load.
 * Nothing loads this module but the rule that "auo-panel apply" installs.
 */

#define pr_fmt(fmt) "panel-auo-intel: " fmt

#include <linux/bitfield.h>
#include <linux/io.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/pci.h>

#include "chipsets.h"

/* In the GPU's first BAR */
#define CPU_PWM_CONTROL		0x48250
#define   CPU_PWM_ENABLE	BIT(31)
#define CPU_PWM_DUTY		0x48254
#define PWM_CONTROL		0xc8250
#define   PWM_IGNORE_CPU	BIT(30)
#define PWM_PERIOD		0xc8254
#define   NARROW_PERIOD		GENMASK(31, 16)
#define   NARROW_DUTY		GENMASK(15, 0)
#define CNP_PWM_DUTY		0xc8258
#define REGISTERS_SIZE		0xc9000

static unsigned int pwm_hz;
module_param(pwm_hz, uint, 0444);
MODULE_PARM_DESC(pwm_hz, "The backlight PWM's frequency, in Hz");

static unsigned int clock_hz;
module_param(clock_hz, uint, 0444);
MODULE_PARM_DESC(clock_hz, "Result: how fast the PWM counts, in Hz");

static unsigned int period;
module_param(period, uint, 0444);
MODULE_PARM_DESC(period, "Result: the period that was set, in ticks of clock_hz");

static unsigned int old_period;
module_param(old_period, uint, 0444);
MODULE_PARM_DESC(old_period, "Result: the period that the firmware had left");

static const struct chipset * __init find_chipset(const struct pci_dev *gpu)
{
	const struct chipset *chipset = NULL;
	struct pci_dev *bridge = NULL;

	while (!chipset && (bridge = pci_get_class(PCI_CLASS_BRIDGE_ISA << 8, bridge)))
		if (bridge->vendor == PCI_VENDOR_ID_INTEL)
			chipset = chipset_find(bridge->device, gpu->device);
	pci_dev_put(bridge);

	return chipset;
}

/* Rounds up, so that a dim backlight neither goes out nor falls below the panel's least duty. */
static u32 __init scale_duty(u32 duty)
{
	if (duty >= old_period)
		return duty ? period : 0;

	return DIV_ROUND_UP_ULL((u64)duty * period, old_period);
}

/* Between the two writes, the duty must be no lower than it was. */
static void __init write_both(void __iomem *period_reg, u32 period_value,
			      void __iomem *duty_reg, u32 duty_value)
{
	if (period > old_period) {
		writel(duty_value, duty_reg);
		writel(period_value, period_reg);
	} else {
		writel(period_value, period_reg);
		writel(duty_value, duty_reg);
	}
}

/* Before Cannon Point, one register holds both the period and the duty. */
static void __init write_narrow(void __iomem *regs, enum chipset_family family)
{
	u32 old = readl(regs + PWM_PERIOD);
	u32 both;

	old_period = FIELD_GET(NARROW_PERIOD, old);
	both = FIELD_PREP(NARROW_PERIOD, period) | scale_duty(old & NARROW_DUTY);

	/* Haswell's firmware may drive the duty from a register of the CPU's instead. */
	if (family == CHIPSET_LYNX_POINT && !(readl(regs + PWM_CONTROL) & PWM_IGNORE_CPU) &&
	    (readl(regs + CPU_PWM_CONTROL) & CPU_PWM_ENABLE)) {
		u32 cpu = readl(regs + CPU_PWM_DUTY);

		cpu = (cpu & ~NARROW_DUTY) | scale_duty(cpu & NARROW_DUTY);
		write_both(regs + PWM_PERIOD, both, regs + CPU_PWM_DUTY, cpu);
	} else {
		writel(both, regs + PWM_PERIOD);
	}
}

static void __init write_wide(void __iomem *regs)
{
	old_period = readl(regs + PWM_PERIOD);
	write_both(regs + PWM_PERIOD, period, regs + CNP_PWM_DUTY,
		   scale_duty(readl(regs + CNP_PWM_DUTY)));
}

static int __init set_period(void __iomem *regs, const struct chipset *chipset)
{
	/* A device that is asleep or disabled reads as all ones. */
	if (readl(regs + PWM_CONTROL) == U32_MAX) {
		pr_err("the GPU's registers do not answer\n");
		return -EIO;
	}

	clock_hz = chipset_clock_hz(chipset, readl(regs + chipset_clock_register(chipset)));
	period = chipset_pwm_period(chipset, clock_hz, pwm_hz);
	if (!period) {
		pr_err("pwm_hz=%u is out of reach of a PWM that counts at %u Hz\n",
		       pwm_hz, clock_hz);
		return -ERANGE;
	}

	if (chipset->family == CHIPSET_CANNON_POINT)
		write_wide(regs);
	else
		write_narrow(regs, chipset->family);
	pr_info("backlight PWM set to %u Hz, with %u steps\n",
		DIV_ROUND_CLOSEST(clock_hz, period), period);

	return 0;
}

/* The caller holds the device's lock, so no driver can probe meanwhile. */
static int __init set_period_if_unbound(struct pci_dev *gpu, const struct chipset *chipset)
{
	void __iomem *regs;
	int ret;

	if (gpu->dev.driver) {
		pr_err("%s already drives the GPU; the frequency can only be set before it loads\n",
		       gpu->dev.driver->name);
		return -EBUSY;
	}

	regs = pci_resource_len(gpu, 0) < REGISTERS_SIZE ? NULL : pci_iomap(gpu, 0, REGISTERS_SIZE);
	if (!regs) {
		pr_err("cannot map the GPU's registers\n");
		return -ENOMEM;
	}

	ret = set_period(regs, chipset);
	pci_iounmap(gpu, regs);

	return ret;
}

static int __init panel_auo_intel_init(void)
{
	const struct chipset *chipset;
	struct pci_dev *gpu;
	int ret = -ENODEV;

	if (!pwm_hz) {
		pr_err("pwm_hz is not set; see \"auo-panel apply --pwm-hz\"\n");
		return -EINVAL;
	}

	gpu = pci_get_domain_bus_and_slot(0, 0, PCI_DEVFN(2, 0));
	chipset = gpu ? find_chipset(gpu) : NULL;
	if (!gpu || gpu->vendor != PCI_VENDOR_ID_INTEL ||
	    gpu->class >> 16 != PCI_BASE_CLASS_DISPLAY) {
		pr_err("there is no integrated Intel GPU\n");
	} else if (!chipset) {
		pr_err("only the Lynx, Sunrise and Cannon Point chipset families are supported\n");
	} else {
		device_lock(&gpu->dev);
		ret = set_period_if_unbound(gpu, chipset);
		device_unlock(&gpu->dev);
	}
	pci_dev_put(gpu);

	return ret;
}
module_init(panel_auo_intel_init);

/* The period stays as it is, since i915 may be using it. */
static void __exit panel_auo_intel_exit(void)
{
}
module_exit(panel_auo_intel_exit);

MODULE_DESCRIPTION("Backlight PWM frequency of Intel laptops, set before i915 probes");
MODULE_LICENSE("GPL");
