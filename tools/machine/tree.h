/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TREE_H
#define TREE_H

#include <glob.h>
#include <stdarg.h>

#include "util/file.h"

#define TREE_DEBUGFS	"sys/kernel/debug"
#define TREE_RELEASE	"proc/sys/kernel/osrelease"
/* Only a tree that save wrote has this file. */
#define TREE_SAVED_BY	"sys/saved-by"

/* Paths are printf formats, relative to the root that tree_enter() was given. */
int tree_enter(const char *root, struct error *error);
const char *tree_root(void);
bool tree_leads_outside(const char *path);
__printf(3, 4) int tree_read(struct blob *blob, struct error *error, const char *path, ...);
__printf(3, 4) int tree_read_text(struct blob *blob, struct error *error, const char *path, ...);
__printf(3, 4) bool tree_line(char *line, size_t size, const char *path, ...);
__printf(1, 2) bool tree_has(const char *pattern, ...);
__printf(3, 4) bool tree_find_one(char *path, size_t size, const char *pattern, ...);
void tree_list(const char *pattern, glob_t *found);
__printf(2, 0) void tree_vlist(glob_t *found, const char *format, va_list args);
s64 tree_figure(const char *directory, const char *name);
bool tree_link(char *last, size_t size, const char *directory, const char *name);
bool tree_uevent(char *value, size_t size, const char *device, const char *key);
bool tree_driver(char *driver, size_t size, const char *device);
bool tree_kernel_is_before(const char *version);

/* A file that could not be read counts as empty. */
static inline const char *tree_text(const struct blob *blob)
{
	return (const char *)blob->data ?: "";
}

#endif
