/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_DEBUGFS_H
#define PANEL_AUO_DEBUGFS_H

#include "panel.h"

void auo_debugfs_init(void);
void auo_debugfs_exit(void);
void auo_debugfs_add(struct auo_panel *auo);
void auo_debugfs_remove(struct auo_panel *auo);

#endif
