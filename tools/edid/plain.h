/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PLAIN_H
#define PLAIN_H

#include "util/file.h"

/* Stands where a character was taken out. Readers step over it, even inside a word. */
#define FILLER	'\1'

/* No reader looks further than this for the next piece of an EDID. */
#define MAX_GAP	512

/**
 * struct plain_text - a file as ASCII with plain newlines, in two versions
 * @raw: With its escapes and markup.
 * @clean: With those resolved. Everything else is at the same offset as in
 *	@raw, and two newlines come before it, so readers may look back.
 */
struct plain_text {
	char *raw;
	char *clean;
};

int plain_text_make(struct blob *blob, struct plain_text *text, struct error *error);
bool plain_text_unfold(struct plain_text *text);
void plain_text_free(struct plain_text *text);

/* The C library's ctype calls are slower, and depend on the locale. */
static inline bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline bool is_letter(char c)
{
	return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static inline bool is_word_char(char c)
{
	return is_digit(c) || is_letter(c);
}

/* 16 or more for anything but a hex digit. */
static inline unsigned int digit_value(char c)
{
	if (is_digit(c))
		return c - '0';

	return is_letter(c) ? (c | 0x20) - 'a' + 10 : 36;
}

unsigned int take_digits(const char **at, unsigned int radix, unsigned int most, u32 *value);
const char *next_line(const char *at);
const char *skip_line_break(const char *at);

#endif
