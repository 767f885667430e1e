// SPDX-License-Identifier: GPL-2.0-only
/* The driver's pure files, compiled in here so that it need export nothing for tests. */

#include <linux/module.h>

/* Built into a kernel, the suites link with the driver and the simulator themselves. */
#ifdef MODULE
#include "data/catalogue.c"
#include "data/limits.c"
#include "data/match.c"
#include "data/models.c"
#include "profile.c"
#endif
#if !IS_BUILTIN(CONFIG_DRM_PANEL_AUO_TIMING_KUNIT_TEST)
#include "sim-datasheets.c"
#endif

#include "under-test.h"

const struct auo_model *model_of(const char *compatible)
{
	return compatible ? auo_model_by_compatible(compatible) : NULL;
}

const u8 *edid_of(const char *compatible)
{
	unsigned int i;

	for (i = 0; compatible && i < ARRAY_SIZE(panel_cases); i++)
		if (!strcmp(panel_cases[i].compatible, compatible))
			return panel_cases[i].edid;

	return NULL;
}

MODULE_DESCRIPTION("KUnit tests of panel-auo's pure parts");
MODULE_LICENSE("GPL");
