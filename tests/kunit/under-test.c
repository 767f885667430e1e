// SPDX-License-Identifier: GPL-2.0-only
/* The driver's pure files, compiled in here so that it need export nothing for tests. */

#include <linux/module.h>

#include "panel-auo-limits.c"
#include "panel-auo-match.c"
#include "panel-auo-models.c"
#include "sim-datasheets.c"

#include "edids.gen.h"
#include "under-test.h"

const struct panel_case panel_cases[AUO_NUM_MODELS] = {
	{ "B156HAT01.0", &auo_models[AUO_B156HAT01_0], edid_B156HAT01_0 },
	{ "B140HAN01.2", &auo_models[AUO_B140HAN01_2], edid_B140HAN01_2 },
	{ "B156XTK01.0", &auo_models[AUO_B156XTK01_0], edid_B156XTK01_0 },
	{ "B156ZAN03.1", &auo_models[AUO_B156ZAN03_1], edid_B156ZAN03_1 },
	{ "B156XW01-V1", &auo_models[AUO_B156XW01_V1], edid_B156XW01_V1 },
};

MODULE_DESCRIPTION("KUnit tests of panel-auo's descriptors, arithmetic and matching");
MODULE_LICENSE("GPL");
