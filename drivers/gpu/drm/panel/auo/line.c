// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO output, taken over at whatever level the boot loader left it. */

#include <linux/device.h>

#include "compat.h"
#include "line.h"

int auo_line_get(struct auo_line *line, struct device *dev, const char *name, const char *what)
{
	struct gpio_desc *gpio = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	int value, ret;

	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio), "cannot get %s-gpios\n", name);

	*line = (struct auo_line){ .dev = dev, .what = what, .gpio = gpio };
	if (!gpio)
		return 0;

	/* An output-only GPIO cannot be read. Driving it now might put out a picture. */
	value = gpiod_get_value_cansleep(gpio);
	if (value < 0) {
		line->level = AUO_LEVEL_UNKNOWN;
		return 0;
	}

	line->level = value ? AUO_LEVEL_HIGH : AUO_LEVEL_LOW;
	ret = gpiod_direction_output(gpio, value);

	return ret ? dev_err_probe(dev, ret, "cannot take over %s-gpios\n", name) : 0;
}

static int drive(struct auo_line *line, bool high)
{
	int ret = 0;

	if (line->level == AUO_LEVEL_UNKNOWN)
		ret = gpiod_direction_output(line->gpio, high);

	return ret ?: auo_gpiod_set(line->gpio, high);
}

/* Does nothing if there is no line, or if it is at that level already. */
int auo_line_set(struct auo_line *line, bool high)
{
	enum auo_level level = high ? AUO_LEVEL_HIGH : AUO_LEVEL_LOW;
	int tries = high ? 1 : AUO_OFF_TRIES;
	int ret;

	if (!line->gpio || line->level == level)
		return 0;

	do {
		ret = drive(line, high);
		if (ret)
			dev_err(line->dev, "cannot %s the %s enable line: %pe\n",
				high ? "raise" : "lower", line->what, ERR_PTR(ret));
	} while (ret && --tries);

	if (!ret)
		line->level = level;

	return ret;
}
