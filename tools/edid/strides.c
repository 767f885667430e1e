// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes that each come with the same number of other words: an index, a type's
 * name, or a bus analyser's remarks. The header's first two bytes show how many.
 */

#include "edid/readers.h"

#define MAX_STRIDE	16

/* Return: the start of the word after the one at @at, or NULL. */
static const char *following_word(const char *at)
{
	const char *limit = at + MAX_GAP;

	while (at < limit && is_word_char(*at))
		at++;
	while (at < limit && *at && !is_word_char(*at))
		at++;

	return at < limit && *at ? at : NULL;
}

/* -1 if there is no word at @at, or it is no byte. */
static int byte_at(const char *at, const struct notation *notation)
{
	u8 bytes[NUMBER_MAX_BYTES];
	struct number number;

	if (!at || !number_take(at, false, &number) || !number_bytes(&number, notation, bytes))
		return -1;

	return bytes[0];
}

/* Return: how many words on the header's second byte is, or 0. */
static unsigned int measure_stride(const char *at, const struct notation *notation)
{
	unsigned int stride;

	for (stride = 1; stride <= MAX_STRIDE && (at = following_word(at)); stride++) {
		/* A run of 0xff is an erased part of some dump, and would fit any stride. */
		if (byte_at(at, notation) == 0xff)
			return byte_at(following_word(at), notation) == 0xff ? 0 : stride;
	}

	return 0;
}

void read_strides(const char *at, const struct notation *notation, struct reading *best)
{
	unsigned int stride, i;
	struct reading reading;
	int byte;

	if (notation->size != 1 || notation->radix < 10)
		return;

	stride = measure_stride(at, notation);
	if (stride < 2)
		return;

	reading_start(&reading);
	while ((byte = byte_at(at, notation)) >= 0 && reading_append(&reading, byte))
		for (i = 0; at && i < stride; i++)
			at = following_word(at);
	reading_keep_better(best, &reading);
}
