/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MACHINE_H
#define MACHINE_H

#include "machine/audit.h"

#define MAX_PANELS	MAX_CONNECTORS

#define OUR_DRIVER		"panel-auo"

#define MACHINE_VENDOR		"sys/class/dmi/id/sys_vendor"
#define MACHINE_PRODUCT		"sys/class/dmi/id/product_name"
#define MACHINE_DEVICES		"sys/bus/{dp-aux,platform}/devices/*"
#define MACHINE_BOUND_DEVICES	"sys/bus/{dp-aux,platform}/drivers/" OUR_DRIVER "/*/uevent"
#define MACHINE_TIMING_FILES	"sys/kernel/debug/" OUR_DRIVER "/*/timing"

/**
 * struct machine - a computer and its built-in panels
 * @vendor: From DMI.
 * @product: From DMI.
 * @expected: The panel that this laptop is known to come with, or NULL.
 * @panels: An audit of each.
 * @num_panels: At least one; a machine with none gets an audit that says so.
 */
struct machine {
	char vendor[80];
	char product[80];
	const struct auo_model *expected;
	struct audit panels[MAX_PANELS];
	unsigned int num_panels;
};

bool machine_device_is_ours(const char *device);
void machine_examine(struct machine *machine);

#endif
