// SPDX-License-Identifier: GPL-2.0-only
/* Collects the bytes of one EDID, and tells the right reading of a text from the wrong ones. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "edid/reading.h"

#define EDID_VERSION		18
#define EDID_DESCRIPTORS	54
#define EDID_DESCRIPTOR_SIZE	18
#define EDID_LOWEST_VESA_TAG	0xf7

const u8 *edid_find_header(const u8 *from, const u8 *end)
{
	return memmem(from, end - from, EDID_HEADER, EDID_HEADER_SIZE);
}

bool reading_is_valid(const struct reading *reading)
{
	return reading->size >= EDID_BLOCK_SIZE && auo_edid_checksum_ok(reading->bytes);
}

/* The base block included. The reading must be valid. */
unsigned int reading_blocks_announced(const struct reading *reading)
{
	return min(1 + reading->bytes[EDID_EXTENSION_COUNT], READING_MAX_BLOCKS);
}

/* Whether the reading has all that it needs. Extensions matter only after a good base block. */
static bool is_full(const struct reading *reading)
{
	if (!reading->size || reading->size % EDID_BLOCK_SIZE)
		return false;

	return !reading_is_valid(reading) ||
	       reading->size == reading_blocks_announced(reading) * EDID_BLOCK_SIZE;
}

static bool ends_in_header(const struct reading *reading)
{
	const u8 *end = reading->bytes + reading->size;

	return reading_has_header(reading) &&
	       !memcmp(end - EDID_HEADER_SIZE, EDID_HEADER, EDID_HEADER_SIZE);
}

/* False tells the reader to stop. A false start ends within the header, so it costs little. */
bool reading_append(struct reading *reading, u8 byte)
{
	if (reading_has_header(reading) ? is_full(reading) : byte != (u8)EDID_HEADER[reading->size])
		return false;

	reading->bytes[reading->size++] = byte;
	reading->headers += !byte && ends_in_header(reading);

	return reading->headers <= READING_MAX_HEADERS;
}

void reading_from_bytes(struct reading *reading, const u8 *header, const u8 *end)
{
	reading_start(reading);
	while (header < end && reading_append(reading, *header))
		header++;
}

/* How much of a block is there. A damaged one ends where another EDID starts. */
size_t reading_block_size(const struct reading *reading, unsigned int block)
{
	size_t start = block * EDID_BLOCK_SIZE, size;
	const u8 *bytes = reading->bytes + start, *next;

	if (reading->size <= start)
		return 0;

	size = min(reading->size - start, EDID_BLOCK_SIZE);
	next = edid_find_header(bytes + !block, bytes + size);
	if (!next || (next > bytes && size == EDID_BLOCK_SIZE && auo_edid_checksum_ok(bytes)))
		return size;

	return next - bytes;
}

/* How many blocks, from the first, are whole and pass their checksum. */
unsigned int reading_good_blocks(const struct reading *reading)
{
	unsigned int block = 0;

	while (reading_block_size(reading, block) == EDID_BLOCK_SIZE &&
	       auo_edid_checksum_ok(reading->bytes + block * EDID_BLOCK_SIZE))
		block++;

	return block;
}

/* Counts the fixed values that are in their place. A byte too many or too few moves them. */
static int count_landmarks(const struct reading *reading)
{
	int count = reading->size > EDID_VERSION && reading->bytes[EDID_VERSION] == 1;
	const u8 *descriptor = reading->bytes + EDID_DESCRIPTORS;
	const u8 *end = reading->bytes + min(reading->size, EDID_BLOCK_SIZE);

	for (; descriptor + EDID_DESCRIPTOR_SIZE <= end; descriptor += EDID_DESCRIPTOR_SIZE)
		count += !memcmp(descriptor, "\0\0\0", 3) && descriptor[3] >= EDID_LOWEST_VESA_TAG;

	return count;
}

/* One wrong reading in 256 passes the checksum, so the landmarks count for more. */
static bool is_better(const struct reading *a, const struct reading *b)
{
	int lead = count_landmarks(a) - count_landmarks(b);

	if (!lead)
		lead = (int)reading_good_blocks(a) - (int)reading_good_blocks(b);

	return lead ? lead > 0 : a->size > b->size;
}

void reading_keep_better(struct reading *best, const struct reading *other)
{
	if (reading_has_header(other) && is_better(other, best))
		*best = *other;
}
