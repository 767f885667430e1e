/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INPUT_H
#define INPUT_H

#include "util/file.h"

int input_check_wrapping(const struct blob *blob, const char *path, struct error *error);
int input_read_tree(const char *path, struct blob *blob, struct error *error);

#endif
