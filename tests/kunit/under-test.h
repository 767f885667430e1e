/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef UNDER_TEST_H
#define UNDER_TEST_H

#include <kunit/test.h>

#include "panel-auo-limits.h"
#include "panel-auo-match.h"

/* A model, with the two witnesses that are independent of its descriptor. */
struct panel_case {
	const char *name;
	const struct auo_model *model;
	const u8 *edid;
};

extern const struct panel_case panel_cases[AUO_NUM_MODELS];

static inline void panel_case_name(const struct panel_case *panel, char *name)
{
	strscpy(name, panel->name, KUNIT_PARAM_DESC_SIZE);
}

#endif
