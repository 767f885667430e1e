/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LOADING_H
#define LOADING_H

#include "machine/snapshot.h"

bool loading_is_turned_off(void);
bool loading_has_own_table(void);
void loading_save(struct snapshot *snapshot);
int loading_find_rival(const char *driver, struct error *error);

#endif
