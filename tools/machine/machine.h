/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MACHINE_H
#define MACHINE_H

#include "machine/audit.h"

#define MAX_PANELS	MAX_CONNECTORS

/**
 * struct machine - a computer and its built-in panels
 * @vendor: From DMI, of which nothing else is read.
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

void machine_examine(struct machine *machine);

#endif
