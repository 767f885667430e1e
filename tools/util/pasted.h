/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PASTED_H
#define PASTED_H

#include "util/file.h"

struct substitute {
	const char *from;
	const char *to;
};

/* Return: the entry of @table whose text is at @at, or NULL. */
const struct substitute *pasted_find(const char *at, const struct substitute *table, size_t count);

/* Both work in place, and take a blob that is empty. */
void pasted_decode(struct blob *blob);
void pasted_tidy(struct blob *blob);

#endif
