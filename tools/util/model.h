/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef MODEL_H
#define MODEL_H

#include "data/catalogue.h"
#include "data/limits.h"
#include "util/error.h"

const struct auo_model *model_find(const char *name, struct error *error);

/* An entry's maker and product code, as `show` takes them: BOE:0x0715. */
struct catalogue_code {
	char text[16];
};

struct catalogue_code catalogue_code(const struct auo_catalogue_entry *entry);
int catalogue_find(const char *name, const struct auo_catalogue_entry **found, struct error *error);
const struct auo_catalogue_entry *catalogue_next_twin(const struct auo_catalogue_entry *entry,
						      const struct auo_catalogue_entry *last);

bool model_is_edp(const struct auo_model *model);

/* The waits of a driver that sees a supply's switch, and not its voltage. */
u32 model_power_up_us(const struct auo_model *model);
u32 model_off_time_us(const struct auo_model *model);

u32 model_floor_percent(const struct auo_model *model, u32 hz);

#endif
