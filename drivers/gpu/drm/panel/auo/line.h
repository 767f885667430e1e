/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_LINE_H
#define PANEL_AUO_LINE_H

#include <linux/types.h>

/* Nobody can act on an error while switching off, so each such step is tried this often. */
#define AUO_OFF_TRIES	3

struct device;

enum auo_level {
	AUO_LEVEL_LOW,
	AUO_LEVEL_HIGH,
	/* The GPIO cannot be read, and we have not driven it yet. */
	AUO_LEVEL_UNKNOWN,
};

/**
 * struct auo_line - one GPIO output
 * @dev: For the log.
 * @what: What it enables, for the log.
 * @gpio: NULL if the board has no such line.
 * @level: Its logical level; low if there is no line.
 */
struct auo_line {
	struct device *dev;
	const char *what;
	struct gpio_desc *gpio;
	enum auo_level level;
};

int auo_line_get(struct auo_line *line, struct device *dev, const char *name, const char *what);
int auo_line_set(struct auo_line *line, bool high);

#endif
