// SPDX-License-Identifier: GPL-2.0-only
/* The board's GPIO, PWM, I2C and regulator hardware, under the kernel's own frameworks. */

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"
#include "sim-compat.h"
#include "sim-lines.h"

#define SN65DSI86_ADDRESS	0x2c
#define I2C_US_PER_BYTE		23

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
};

static bool is_absent(struct platform_device *pdev)
{
	return sysfs_streq(dev_name(&pdev->dev), knobs.absent);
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

	if (!chip || is_absent(pdev))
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
	bool was_off = !sim.high[PIN_VDD] && !sim.high[PIN_VLED];

	sim_panel_pin(PIN_VDD, true);
	pr_info("auo-sim: firmware found the panel %s\n", was_off ? "off" : "ON");
}

SIM_DRIVER(sim_gpio_driver, "sim-gpio", "test,gpio", .probe = gpio_probe,
	   .shutdown = gpio_shutdown);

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

	if (IS_ERR(chip) || is_absent(pdev))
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

/* An eDP panel's EDID runs from VDD; the LVDS panel's has a supply of its own. */
static int i2c_message(struct i2c_msg *msg)
{
	sim_sleep_us((msg->len + 1) * I2C_US_PER_BYTE);

	if (msg->addr == SN65DSI86_ADDRESS)
		return sim_sn65dsi86_transfer(msg);
	if (sim_fault(FAULT_AUX, false))
		return -EIO;

	return sim.sheet->lvds || sim_panel_hpd() ? sim_panel_ddc(msg) : -ENXIO;
}

static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret = 0;

	for (i = 0; i < count && !ret; i++)
		ret = i2c_message(&msgs[i]);

	return ret ?: count;
}

static u32 i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static int i2c_probe(struct platform_device *pdev)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = i2c_xfer,
		.functionality = i2c_functionality,
	};
	struct i2c_adapter *adapter = devm_kzalloc(&pdev->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter || is_absent(pdev))
		return -ENODEV;

	strscpy(adapter->name, "sim");
	adapter->algo = &algorithm;
	adapter->dev.parent = &pdev->dev;
	adapter->dev.of_node = pdev->dev.of_node;

	return devm_i2c_add_adapter(&pdev->dev, adapter);
}

SIM_DRIVER(sim_i2c_driver, "sim-i2c", "test,i2c", .probe = i2c_probe);

/* A PMIC's switch: unlike regulator-fixed, it can fail. */
static int pmic_switch(struct regulator_dev *rdev, bool on)
{
	if (sim_fault(FAULT_REGULATOR, !on))
		return -EIO;
	sim_drive_line(rdev_get_id(rdev), on);

	return 0;
}

static int pmic_enable(struct regulator_dev *rdev)
{
	return pmic_switch(rdev, true);
}

static int pmic_disable(struct regulator_dev *rdev)
{
	return pmic_switch(rdev, false);
}

static int pmic_is_enabled(struct regulator_dev *rdev)
{
	return test_bit(rdev_get_id(rdev), &lines);
}

static int pmic_probe(struct platform_device *pdev)
{
	static const struct regulator_ops ops = {
		.enable = pmic_enable,
		.disable = pmic_disable,
		.is_enabled = pmic_is_enabled,
	};
	struct device *dev = &pdev->dev;
	struct regulator_desc *desc = devm_kzalloc(dev, sizeof(*desc), GFP_KERNEL);
	struct regulator_config config = { .dev = dev, .of_node = dev->of_node };

	if (!desc || is_absent(pdev))
		return -ENODEV;

	desc->name = dev_name(dev);
	desc->ops = &ops;
	desc->n_voltages = 1;
	device_property_read_u32(dev, "test,line", &desc->id);
	device_property_read_u32(dev, "regulator-min-microvolt", &desc->fixed_uV);
	config.init_data = of_get_regulator_init_data(dev, dev->of_node, desc);

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, desc, &config));
}

SIM_DRIVER(sim_pmic_driver, "sim-pmic", "test,pmic", .probe = pmic_probe);
