/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TREE_H
#define TREE_H

#include <glob.h>

#include "util/file.h"

/* Paths are printf formats, relative to the root that tree_enter() was given. */
int tree_enter(const char *root, struct error *error);
__printf(3, 4) int tree_read(struct blob *blob, struct error *error, const char *path, ...);
__printf(3, 4) bool tree_line(char *line, size_t size, const char *path, ...);
__printf(1, 2) bool tree_has(const char *pattern, ...);
void tree_list(const char *pattern, glob_t *found);
bool tree_driver(char *driver, size_t size, const char *device);

#endif
