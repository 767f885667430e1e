/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBT_ADVICE_H
#define VBT_ADVICE_H

#include "util/notes.h"
#include "vbt/vbt-fix.h"

struct vbt_advice {
	struct notes limits;
	struct notes to_try;
	struct notes to_undo;
};

void vbt_advise(const struct auo_model *model, const struct vbt_fix *fix, const char *out,
		struct vbt_advice *advice);

#endif
