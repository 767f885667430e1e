/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The headers in this directory are just enough of the kernel's for the
 * driver's models, match and limits files to compile in user space.
 */
#ifndef SHIM_LINUX_TYPES_H
#define SHIM_LINUX_TYPES_H

/* The C library needs the exported header that this one hides. */
#include_next <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s64 s64;

#endif
