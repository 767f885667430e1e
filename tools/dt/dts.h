/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DTS_H
#define DTS_H

#include <stdio.h>

#include "data/models.h"

void dts_print(FILE *stream, const struct auo_model *model);

#endif
