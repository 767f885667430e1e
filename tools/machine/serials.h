/* SPDX-License-Identifier: GPL-2.0-only */
/* Takes serial numbers out of the files that go into a bug report. */
#ifndef SERIALS_H
#define SERIALS_H

#include "data/match.h"
#include "util/file.h"

#define MAX_SERIALS	128

/* The serial numbers known so far, as text or as raw bytes. */
struct serials {
	struct serial {
		u8 bytes[64];
		size_t size;
		bool is_text;
	} list[MAX_SERIALS];
	unsigned int count;
};

/* A base block, and at most one extension of our making. */
struct clean_edid {
	u8 bytes[2 * AUO_EDID_BLOCK_SIZE];
	size_t size;
};

/* Wherever a known one turns up: serials.c */
void serials_add_text(struct serials *serials, const char *text);
void serials_add_number(struct serials *serials, const u8 *little_endian);
void serials_add_dmi(struct serials *serials);
void serials_mask(const struct serials *serials, u8 *data, size_t size);
u8 serials_checksum(const u8 *data, size_t size);

/* Wherever a format has a place for one: serials-edid.c and serials-vbt.c */
void serials_add_edid(struct serials *serials, struct blob *file);
bool serials_clean_edid(const struct serials *serials, struct blob *file, struct clean_edid *edid);
bool serials_clean_vbt(const struct serials *serials, struct blob *file);

#endif
