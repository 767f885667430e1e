/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "apply/request.h"

/* The exit status. Where several apply, the highest counts. */
enum status {
	STATUS_FINE,
	STATUS_NOT_FINE,
	STATUS_BAD_INPUT,
};

struct arguments {
	bool json;
	bool all;
	bool dts;
	bool lvds;
	bool dry_run;
	bool undo;
	const char *figures[NUM_REQUEST_FIGURES];
	const char *root;
	const char *model;
	char **operands;
	int num_operands;
};

enum status cmd_identify(const struct arguments *args);
enum status cmd_show(const struct arguments *args);
enum status cmd_check(const struct arguments *args);
enum status cmd_apply(const struct arguments *args);
enum status cmd_vbt(const struct arguments *args);
enum status cmd_save(const struct arguments *args);
enum status cmd_convert(const struct arguments *args);

/* Report input that stops a command. @subject may be NULL. */
enum status refuse(const struct arguments *args, const char *subject, const char *cause);

#endif
