/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The headers in this directory are just enough of the kernel's for the
 * driver's models, match and limits files to compile in user space.
 */
#ifndef SHIM_LINUX_TYPES_H
#define SHIM_LINUX_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* glibc needs the exported header that this one hides. With musl, it may not be installed. */
#ifdef __GLIBC__
#include_next <linux/types.h>
#endif

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;
typedef long long s64;

#endif
