/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EDID_HDR_H
#define EDID_HDR_H

#include "util/file.h"

#define EDID_CTA_EXTENSION	0x02
#define EDID_CTA_DATA		4

/* A CTA data block starts with a byte that holds its tag and the length of the rest. */
static inline size_t edid_cta_block_size(const u8 *block)
{
	return 1 + (block[0] & 0x1f);
}

const u8 *edid_find_hdr(const struct blob *edid);

#endif
