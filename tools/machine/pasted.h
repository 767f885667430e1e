/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PASTED_H
#define PASTED_H

#include "util/file.h"

/* Both work in place, and take a blob that is empty. */
void pasted_decode(struct blob *blob);
void pasted_tidy(struct blob *blob);

#endif
