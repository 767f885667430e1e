/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef INSTALL_H
#define INSTALL_H

#include "machine/applied.h"

/* These work in the tree that tree_enter() was given. */
int install_apply(const struct applied *applied, const struct blob *table, struct error *error);
bool install_is_present(void);
int install_undo(struct error *error);

#endif
