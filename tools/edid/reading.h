/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef READING_H
#define READING_H

#include "data/match.h"

#define EDID_HEADER		"\x00\xff\xff\xff\xff\xff\xff\x00"
#define EDID_HEADER_SIZE	(sizeof(EDID_HEADER) - 1)
#define EDID_BLOCK_SIZE		((size_t)AUO_EDID_BLOCK_SIZE)
#define EDID_EXTENSION_COUNT	126

/* A panel's EDID has one or two blocks. Any after these are not looked at. */
#define READING_MAX_BLOCKS	8

/* Its own, and one by chance. Giving up after more keeps a file of headers quick to search. */
#define READING_MAX_HEADERS	2

/**
 * struct reading - the bytes that follow an EDID header, by one way to read the file
 * @size: How many of @bytes are filled.
 * @headers: How many headers are among them.
 * @stop: Where in the text the reader could not go on, or NULL.
 * @bytes: The header and what follows it.
 */
struct reading {
	size_t size;
	unsigned int headers;
	const char *stop;
	u8 bytes[READING_MAX_BLOCKS * EDID_BLOCK_SIZE];
};

static inline void reading_start(struct reading *reading)
{
	reading->size = 0;
	reading->headers = 0;
	reading->stop = NULL;
}

static inline bool reading_has_header(const struct reading *reading)
{
	return reading->size >= EDID_HEADER_SIZE;
}

const u8 *edid_find_header(const u8 *from, const u8 *end);
void reading_from_bytes(struct reading *reading, const u8 *header, const u8 *end);
bool reading_append(struct reading *reading, u8 byte);
bool reading_is_valid(const struct reading *reading);
unsigned int reading_good_blocks(const struct reading *reading);
unsigned int reading_blocks_announced(const struct reading *reading);
size_t reading_block_size(const struct reading *reading, unsigned int block);
void reading_keep_better(struct reading *best, const struct reading *other);

#endif
