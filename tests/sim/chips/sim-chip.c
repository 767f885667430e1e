// SPDX-License-Identifier: GPL-2.0-only
/*
 * A memory-mapped PWM block, for the kernel's own driver to program. It starts
 * and stops at once, and takes any other change when its period ends.
 *
 * The node's "test,registers" holds pairs of offset and value for the state at
 * boot. UML does not preempt, so nothing here needs a lock.
 */

#include <linux/logic_iomem.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_address.h>
#include <linux/timekeeping.h>
#include <linux/workqueue.h>

#include "sim-chip.h"
#include "sim.h"

u32 sim_registers[SIM_NUM_REGISTERS];

static const struct sim_chip *chip;
static struct resource region;
static u32 clock_hz;
static struct sim_wave on_pin;
static ktime_t period_began;
static bool written;

static u64 to_ns(u64 cycles)
{
	return div_u64(cycles * NSEC_PER_SEC, clock_hz);
}

static void put_on_pin(struct sim_wave wave)
{
	on_pin = wave;
	period_began = ktime_get_boottime();
	if (wave.period)
		sim_panel_pwm(to_ns(wave.period), to_ns(min(wave.high, wave.period)));
	else
		sim_panel_pwm(NSEC_PER_MSEC, wave.high ? NSEC_PER_MSEC : 0);
}

static void run_periods(struct work_struct *work)
{
	ktime_t began;
	u64 gone_ns;

	while (written && on_pin.period) {
		began = period_began;
		div64_u64_rem(ktime_get_boottime() - began, to_ns(on_pin.period), &gone_ns);
		sim_sleep_us(div_u64(to_ns(on_pin.period) - gone_ns, NSEC_PER_USEC));

		/* Unless it has been restarted meanwhile */
		if (began == period_began) {
			written = chip->period_ends && chip->period_ends();
			put_on_pin(chip->wave());
		}
	}
}

static DECLARE_WORK(period_work, run_periods);

static unsigned long chip_read(void *unused, unsigned int offset, int size)
{
	return sim_registers[offset / 4];
}

static void chip_write(void *unused, unsigned int offset, int size, unsigned long value)
{
	struct sim_wave wave;

	if (chip->write)
		chip->write(offset, value);
	else
		sim_registers[offset / 4] = value;

	wave = chip->wave();
	if (preemptible() && (!wave.period || !on_pin.period))
		put_on_pin(wave);

	written = true;
	queue_work(system_highpri_wq, &period_work);
}

static long chip_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		     void **priv)
{
	static const struct logic_iomem_ops chip_ops = { .read = chip_read, .write = chip_write };

	*ops = &chip_ops;

	return offset;
}

static void preset_registers(const struct device_node *node)
{
	u32 offset, value;
	unsigned int i;

	for (i = 0; !of_property_read_u32_index(node, "test,registers", i, &offset) &&
	     !of_property_read_u32_index(node, "test,registers", i + 1, &value); i += 2)
		sim_registers[offset / 4 % SIM_NUM_REGISTERS] = value;

	if (chip->wave().high)
		sim_panel_preset(PIN_PWM, false);
	put_on_pin(chip->wave());
}

/* A region cannot be taken back, so this module has no exit. */
static int __init sim_chip_init(void)
{
	static const struct logic_iomem_region_ops region_ops = { .map = chip_map };
	const struct of_device_id *match;
	struct device_node *node __free(device_node) =
		of_find_matching_node_and_match(NULL, sim_chips, &match);
	struct device_node *clock __free(device_node) = of_parse_phandle(node, "clocks", 0);

	if (!clock || of_property_read_u32(clock, "clock-frequency", &clock_hz) ||
	    of_address_to_resource(node, 0, &region) ||
	    resource_size(&region) > sizeof(sim_registers))
		return -ENODEV;

	chip = match->data;
	region.name = KBUILD_MODNAME;
	preset_registers(node);

	return logic_iomem_add_region(&region, &region_ops);
}
module_init(sim_chip_init);

MODULE_DESCRIPTION("Simulated PWM blocks for testing panel-auo");
MODULE_LICENSE("GPL");
