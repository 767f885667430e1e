/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MODEL_H
#define MODEL_H

#include "panel-auo-limits.h"
#include "util/error.h"

const struct auo_model *model_find(const char *name, struct error *error);
bool model_is_edp(const struct auo_model *model);

/* The waits of a driver that sees a rail's switch, and not its voltage. */
u32 model_power_up_us(const struct auo_model *model);
u32 model_off_time_us(const struct auo_model *model);

u32 model_strictest_floor_percent(const struct auo_model *model);

#endif
