// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO controller that is wired to the simulated panel as a real board's
 * lines are. Each property is a mask of lines:
 *
 * test,PIN-lines	PIN is high while all of these are active. With none, it
 *			is tied high; without the property, it is left alone.
 * test,active-low	these are active when low
 * test,left-active	the boot loader left these active
 */

#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/property.h>

#include "sim.h"
#include "sim-compat.h"

static const char * const properties[NUM_PINS] = {
	[PIN_VDD] = "test,vdd-lines",
	[PIN_VLED] = "test,vled-lines",
	[PIN_PWM] = "test,pwm-lines",
	[PIN_ENABLE] = "test,enable-lines",
	[PIN_LIGHT] = "test,light-lines",
	[PIN_VTSP] = "test,vtsp-lines",
	[PIN_TP_EN] = "test,tp_en-lines",
};

static u32 pin_lines[NUM_PINS], active_low;
static unsigned long levels;

static bool is_high(enum sim_pin pin)
{
	return ((levels ^ active_low) & pin_lines[pin]) == pin_lines[pin];
}

static int wires_output(struct gpio_chip *chip, unsigned int line, int value)
{
	enum sim_pin pin;

	assign_bit(line, &levels, value);
	for (pin = 0; pin < NUM_PINS; pin++)
		if (pin_lines[pin] & BIT(line))
			sim_panel_pin(pin, is_high(pin));

	return 0;
}

#if SIM_KERNEL_BEFORE(6, 17)
static void wires_set(struct gpio_chip *chip, unsigned int line, int value)
{
	wires_output(chip, line, value);
}
#else
#define wires_set	wires_output
#endif

/* An open-drain line is let go by making it an input, and is then pulled up. */
static int wires_input(struct gpio_chip *chip, unsigned int line)
{
	return wires_output(chip, line, 1);
}

static int wires_get(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, &levels);
}

static int wires_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static void preset_pins(struct device *dev)
{
	u32 left_active = 0;
	enum sim_pin pin;

	device_property_read_u32(dev, "test,active-low", &active_low);
	device_property_read_u32(dev, "test,left-active", &left_active);
	levels = left_active ^ active_low;

	for (pin = 0; pin < NUM_PINS; pin++)
		if (properties[pin] &&
		    !device_property_read_u32(dev, properties[pin], &pin_lines[pin]) &&
		    is_high(pin))
			sim_panel_preset(pin, !pin_lines[pin]);
}

static int wires_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	preset_pins(&pdev->dev);
	*chip = (struct gpio_chip){
		.label = "wires",
		.parent = &pdev->dev,
		.base = -1,
		.ngpio = BITS_PER_TYPE(active_low),
		.can_sleep = true,
		.get = wires_get,
		.set = wires_set,
		.get_direction = wires_get_direction,
		.direction_input = wires_input,
		.direction_output = wires_output,
	};

	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

static SIM_DRIVER(wires_driver, "sim-wires", "test,wires", .probe = wires_probe);
module_platform_driver(wires_driver);

MODULE_DESCRIPTION("A real board's lines, on the simulated laptop");
MODULE_LICENSE("GPL");
