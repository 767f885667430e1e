/* SPDX-License-Identifier: GPL-2.0-only */
/* Intel's tables are little-endian, and their fields are not aligned. */
#ifndef BYTES_H
#define BYTES_H

#include <linux/types.h>

static inline u32 get_le16(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline u32 get_le32(const u8 *bytes)
{
	return get_le16(bytes) | get_le16(bytes + 2) << 16;
}

static inline u64 get_le64(const u8 *bytes)
{
	return get_le32(bytes) | (u64)get_le32(bytes + 4) << 32;
}

static inline void put_le16(u8 *bytes, u32 value)
{
	bytes[0] = value;
	bytes[1] = value >> 8;
}

#endif
