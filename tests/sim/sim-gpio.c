// SPDX-License-Identifier: GPL-2.0-only
/* The board's GPIO controller, whose lines also switch the supplies. */

#include <linux/gpio/driver.h>
#include <linux/property.h>

#include "sim.h"
#include "sim-compat.h"
#include "sim-lines.h"

static unsigned long lines;

static const int line_pins[NUM_LINES] = {
	[LINE_VDD] = PIN_VDD,
	[LINE_VLED] = PIN_VLED,
	[LINE_ENABLE] = PIN_ENABLE,
	[LINE_HPD] = SIM_NONE,
	[LINE_VTSP] = PIN_VTSP,
	[LINE_TP_EN] = PIN_TP_EN,
	[LINE_VDD_GATE] = PIN_VDD,
	[LINE_BRIDGE_EN] = SIM_NONE,
	[LINE_PARENT] = SIM_NONE,
};

bool sim_line_is_high(unsigned int line)
{
	return test_bit(line, &lines);
}

static bool has_vdd(unsigned long high)
{
	return high & BIT(LINE_VDD) && high & BIT(LINE_VDD_GATE);
}

void sim_drive_line(unsigned int line, bool high)
{
	assign_bit(line, &lines, high);

	if (line == LINE_BRIDGE_EN)
		sim_sn65dsi86_enable(high);
	else if (line_pins[line] == PIN_VDD)
		sim_panel_pin(PIN_VDD, has_vdd(lines));
	else if (line_pins[line] != SIM_NONE)
		sim_panel_pin(line_pins[line], high);
}

/* The switches are spared: regulator-fixed would not pass their errors on. */
int sim_gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	if ((line == LINE_ENABLE || line == LINE_TP_EN || line == LINE_VDD_GATE) &&
	    sim_fault(FAULT_GPIO, !value))
		return -EIO;
	sim_drive_line(line, value);

	return 0;
}

static int gpio_input(struct gpio_chip *chip, unsigned int line)
{
	return 0;
}

static int gpio_get(struct gpio_chip *chip, unsigned int line)
{
	if (knobs.unreadable_lines & BIT(line))
		return -EIO;
	if (line != LINE_HPD)
		return test_bit(line, &lines);

	return sim_fault(FAULT_GPIO, false) ? -EIO : sim_panel_hpd();
}

static int gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	return line == LINE_HPD ? GPIO_LINE_DIRECTION_IN : GPIO_LINE_DIRECTION_OUT;
}

static void preset_lines(struct device *dev)
{
	u32 tied = 0, left_on = 0;
	unsigned int line;

	device_property_read_u32(dev, "test,tied-high", &tied);
	device_property_read_u32(dev, "test,left-high", &left_on);
	lines = tied | left_on;

	if (has_vdd(lines))
		sim_panel_preset(PIN_VDD, has_vdd(tied));
	for_each_set_bit(line, &lines, NUM_LINES)
		if (line_pins[line] != SIM_NONE && line_pins[line] != PIN_VDD)
			sim_panel_preset(line_pins[line], tied & BIT(line));
	if (device_property_read_bool(dev, "test,video-left-on"))
		sim_panel_preset(PIN_VIDEO, false);
}

static int gpio_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip || sim_is_absent(pdev))
		return -ENODEV;

	preset_lines(&pdev->dev);
	*chip = (struct gpio_chip){
		.label = "sim",
		.parent = &pdev->dev,
		.base = -1,
		.ngpio = NUM_LINES,
		.can_sleep = true,
		.get = gpio_get,
		.set = sim_compat_gpio_set,
		.get_direction = gpio_get_direction,
		.direction_input = gpio_input,
		.direction_output = sim_gpio_output,
	};

	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

/* Shuts down after everything that it supplies. The reset is instant, and so is firmware. */
static void gpio_shutdown(struct platform_device *pdev)
{
	bool was_off = !sim.high[PIN_VDD] && (!sim.high[PIN_VLED] || sim.tied & BIT(PIN_VLED));

	sim_panel_pin(PIN_VDD, true);
	pr_info("auo-sim: firmware found the panel %s\n", was_off ? "off" : "ON");
}

SIM_DRIVER(sim_gpio_driver, "sim-gpio", "test,gpio", .probe = gpio_probe,
	   .shutdown = gpio_shutdown);
