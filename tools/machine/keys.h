/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KEYS_H
#define KEYS_H

#include <linux/types.h>

bool keys_text(const char *file, const char *key, char *value, size_t size);
bool keys_has(const char *file, const char *key, const char *value);
s64 keys_figure(const char *file, const char *key);
s64 keys_parse_figure(const char *text);

#endif
