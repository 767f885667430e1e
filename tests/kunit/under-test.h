/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UNDER_TEST_H
#define UNDER_TEST_H

#include <kunit/test.h>

#include "profile.h"

/* A file in tests/edid. It and the checker's row of that name are independent of the driver. */
struct panel_case {
	const char *name;
	const char *compatible;
	u8 edid[AUO_EDID_BLOCK_SIZE];
};

#include "edids.gen.h"

static inline void panel_case_name(const struct panel_case *panel, char *name)
{
	strscpy(name, panel->name, KUNIT_PARAM_DESC_SIZE);
}

/* Both give NULL for NULL. */
const struct auo_model *model_of(const char *compatible);
const u8 *edid_of(const char *compatible);

/* For cases about one particular panel */
#define HAT	"auo,b156hat01.0"
#define HAN	"auo,b140han01.2"
#define XTK	"auo,b156xtk01.0"
#define ZAN	"auo,b156zan03.1"
#define XW	"auo,b156xw01-v1"

#endif
