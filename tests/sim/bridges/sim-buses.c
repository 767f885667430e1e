// SPDX-License-Identifier: GPL-2.0-only
/*
 * How a driver reaches the chip that the device tree names: I2C or memory, two
 * GPIOs, and an interrupt that never fires. UML does not preempt, so nothing needs a lock.
 */

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/logic_iomem.h>
#include <linux/module.h>
#include <linux/regmap.h>

#include "sim-bridges.h"
#include "sim-compat.h"
#include "sim.h"

#define MEMORY_BASE	0xd0000000
#define I2C_US_PER_BYTE	23
/* The chip is held in reset while this line is low. The other line does nothing. */
#define LINE_RUN	0

static unsigned int wake_ms;
module_param(wake_ms, uint, 0644);
MODULE_PARM_DESC(wake_ms, "after a reset, the chip has no HPD and no AUX for this long");

u32 sim_registers[SIM_NUM_REGISTERS];

static const struct sim_bridge_chip *chip;
static bool running;
static ktime_t awake_at;

bool sim_chip_is_awake(void)
{
	return ktime_get_boottime() >= awake_at;
}

static void write_register(unsigned int reg, u32 value)
{
	sim_registers[reg] = value;
	chip->written(reg, value);
}

static int gpio_output(struct gpio_chip *gpio, unsigned int line, int high)
{
	if (line != LINE_RUN || running == !!high)
		return 0;

	running = high;
	awake_at = ktime_add_ms(ktime_get_boottime(), wake_ms);
	memset(sim_registers, 0, sizeof(sim_registers));
	sim_link_video(false);
	sim_link_drop();

	return 0;
}

#if SIM_KERNEL_BEFORE(6, 17)
static void gpio_set(struct gpio_chip *gpio, unsigned int line, int high)
{
	gpio_output(gpio, line, high);
}
#else
#define gpio_set	gpio_output
#endif

static int gpio_direction(struct gpio_chip *gpio, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct i2c_msg *msg;
	unsigned int i;
	u8 number = 0;

	for (msg = msgs; msg < msgs + count; msg++) {
		sim_sleep_us((msg->len + 1) * I2C_US_PER_BYTE);
		if (!running)
			return -ENXIO;

		for (i = 0; i < msg->len; i++) {
			if (msg->flags & I2C_M_RD)
				msg->buf[i] = chip->read(msg->addr << 8 | number++);
			else if (i == 0)
				number = msg->buf[0];
			else
				write_register(msg->addr << 8 | number++, msg->buf[i]);
		}
	}

	return count;
}

static u32 i2c_functions(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static unsigned long memory_read(void *unused, unsigned int offset, int size)
{
	return chip->read(offset);
}

static void memory_write(void *unused, unsigned int offset, int size, unsigned long value)
{
	write_register(offset, value);
}

static long memory_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		       void **priv)
{
	static const struct logic_iomem_ops memory = { .read = memory_read, .write = memory_write };

	*ops = &memory;

	return offset;
}

static int map_read(void *unused, unsigned int reg, unsigned int *value)
{
	*value = chip->read(reg);

	return 0;
}

static int map_write(void *unused, unsigned int reg, unsigned int value)
{
	write_register(reg, value);

	return 0;
}

/* Kbuild gives mtk_dp this in place of regmap-mmio. */
typeof(__devm_regmap_init_mmio_clk) sim_regmap_init;

struct regmap *sim_regmap_init(struct device *dev, const char *clock, void __iomem *base,
			       const struct regmap_config *config, struct lock_class_key *key,
			       const char *name)
{
	static const struct regmap_bus bus = { .reg_read = map_read, .reg_write = map_write };

	return __devm_regmap_init(dev, &bus, NULL, config, key, name);
}
EXPORT_SYMBOL_GPL(sim_regmap_init);

static int interrupt_map(struct irq_domain *domain, unsigned int irq, irq_hw_number_t number)
{
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);

	return 0;
}

static int buses_probe(struct platform_device *pdev)
{
	static const struct irq_domain_ops interrupts = {
		.map = interrupt_map,
		.xlate = irq_domain_xlate_onecell,
	};
	static const struct logic_iomem_region_ops memory = { .map = memory_map };
	static const struct i2c_algorithm algorithm = {
		.master_xfer = i2c_xfer,
		.functionality = i2c_functions,
	};
	static struct i2c_adapter adapter = { .name = "sim-bridge", .algo = &algorithm };
	static struct gpio_chip gpio = {
		.label = "sim-bridge",
		.base = -1,
		.ngpio = 2,
		.set = gpio_set,
		.get_direction = gpio_direction,
		.direction_output = gpio_output,
	};
	static struct resource region = {
		.name = KBUILD_MODNAME,
		.start = MEMORY_BASE,
		.end = MEMORY_BASE + SIM_NUM_REGISTERS - 1,
		.flags = IORESOURCE_MEM,
	};
	const struct of_device_id *match;
	struct device *dev = &pdev->dev;

	of_node_put(of_find_matching_node_and_match(NULL, sim_bridge_chips, &match));
	if (!match)
		return -ENODEV;

	chip = match->data;
	running = sim.high[PIN_VIDEO];
	sim_link_init();

	if (!irq_domain_create_tree(dev_fwnode(dev), &interrupts, NULL))
		return -ENOMEM;

	gpio.parent = dev;
	adapter.dev.parent = dev;
	adapter.dev.of_node = dev->of_node;

	return logic_iomem_add_region(&region, &memory) ?: gpiochip_add_data(&gpio, NULL) ?:
	       i2c_add_adapter(&adapter);
}

static SIM_DRIVER(buses_driver, "sim-bridge-buses", "test,bridge-buses", .probe = buses_probe,
		  .driver.suppress_bind_attrs = true);

/* A memory region cannot be taken back, so this module has no exit. */
static int __init buses_init(void)
{
	return platform_driver_register(&buses_driver);
}
module_init(buses_init);

MODULE_DESCRIPTION("Simulated bridge chips for testing panel-auo");
MODULE_LICENSE("GPL");
