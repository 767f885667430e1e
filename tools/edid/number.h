/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef NUMBER_H
#define NUMBER_H

#include "edid/plain.h"

/* A longer run of digits is taken as several numbers. */
#define NUMBER_MAX_DIGITS	32
#define NUMBER_MAX_BYTES	(NUMBER_MAX_DIGITS / 2)

/**
 * struct number - a word that consists of hex digits, in a radix not yet known
 * @digits: Their values.
 * @len: How many there are.
 * @is_marked: The word says that it is hex, as 0x1f, \x1f, &H1f, 8'h1f and 1fh do.
 * @is_negative: It has a minus sign, as a signed byte may.
 * @end: Where it ends in the text.
 */
struct number {
	u8 digits[NUMBER_MAX_DIGITS];
	unsigned int len;
	bool is_marked;
	bool is_negative;
	const char *end;
};

/**
 * struct notation - one way to write bytes as numbers
 * @radix: Of the digits.
 * @size: Bytes in each number, or 0 for one to every two hex digits.
 * @max_digits: In each number.
 * @is_swapped: The lowest byte of a number is its first.
 */
struct notation {
	u8 radix;
	u8 size;
	u8 max_digits;
	bool is_swapped;
};

#define NUM_NOTATIONS	9
extern const struct notation notations[NUM_NOTATIONS];

bool is_hex_mark(const char *at);
bool number_take(const char *at, bool joins_lines, struct number *number);
bool number_value(const struct number *number, unsigned int radix, u64 *value);
size_t number_bytes(const struct number *number, const struct notation *notation,
		    u8 bytes[NUMBER_MAX_BYTES]);
const char *skip_punctuation(const char *at);

#endif
