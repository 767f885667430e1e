/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FUZZ_H
#define FUZZ_H

#include <stdlib.h>
#include <string.h>

#include "util/file.h"

/* libFuzzer's entry point, under a name in the kernel's style. */
int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

/* As file_read() gives it, with no slack that would hide an overrun. */
static inline struct blob fuzz_blob(const u8 *data, size_t size)
{
	struct blob blob = { .data = calloc(size + 1, 1), .size = size };

	memcpy(blob.data, data, size);

	return blob;
}

#endif
