/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef KMS_H
#define KMS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

noreturn void fail(const char *format, ...);
void first_match(const char *pattern, char *path, size_t size);
int write_text(const char *path, const char *text);
int write_number(const char *path, unsigned int value);
long long sim_state(const char *name);

void close_card(void);
void probe(bool print);
void set_active(bool on, bool async);
int set_brightness(unsigned int level);

void random_operations(unsigned int seed, unsigned int count);

#endif
