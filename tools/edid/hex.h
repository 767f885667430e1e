/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HEX_H
#define HEX_H

#include <linux/types.h>

#define EDID_HEADER		"\x00\xff\xff\xff\xff\xff\xff\x00"
#define EDID_HEADER_SIZE	8

/* 32 blocks; a panel's EDID has one or two. */
#define HEX_RUN_SIZE		4096

/**
 * struct hex_run - unbroken hex that starts with an EDID header
 * @bytes: Its value.
 * @size: How many of @bytes are filled.
 * @end: Where in the text it stopped.
 */
struct hex_run {
	u8 bytes[HEX_RUN_SIZE];
	size_t size;
	const char *end;
};

void hex_flatten(u8 *data, size_t size);
bool hex_find_run(const char *text, const char *from, struct hex_run *run);

#endif
