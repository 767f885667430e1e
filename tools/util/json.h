/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef JSON_H
#define JSON_H

#include <linux/types.h>

/* One document on standard output. @key is NULL inside an array and at the top. */
void json_begin_object(const char *key);
void json_end_object(void);
void json_begin_array(const char *key);
void json_end_array(void);

/* A NULL or empty @value and NO_FIGURE are written as null. */
void json_string(const char *key, const char *value);
void json_figure(const char *key, s64 figure);
void json_integer(const char *key, s64 value);
void json_bool(const char *key, bool value);

#endif
