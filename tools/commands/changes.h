/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CHANGES_H
#define CHANGES_H

#include "vbt/vbt-fix.h"

void changes_print(const struct vbt_fix *fix);
void changes_json(const struct vbt_fix *fix);

#endif
