/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef ERROR_H
#define ERROR_H

#include <linux/kernel.h>

/* Why a call failed, in words for the user. Only the commands print. */
struct error {
	char text[256];
};

/* Returns -1, as does every function that takes a struct error and fails. */
__printf(2, 3) int fail(struct error *error, const char *format, ...);

#endif
