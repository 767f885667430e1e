/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SEARCH_H
#define SEARCH_H

#include "edid/displays.h"
#include "util/file.h"

/* Adds every EDID in @blob to @displays, whole or damaged. Overwrites @blob. */
int edid_search(struct blob *blob, struct displays *displays, struct error *error);

#endif
