/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SCRIPTS_H
#define SCRIPTS_H

#include "util/error.h"

/* The text of prepare.sh, and of packaging/initramfs */
extern const char prepare_script[];
extern const char initramfs_script[];

int initramfs_run(const char *root, const char *words, struct error *error);

#endif
