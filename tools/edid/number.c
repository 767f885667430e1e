// SPDX-License-Identifier: GPL-2.0-only
/* From one word of a text to the bytes that it may stand for. */

#include "edid/number.h"

/* Each spells the EDID header differently, which shows the one that a text uses. */
const struct notation notations[NUM_NOTATIONS] = {
	{ 16, 0, NUMBER_MAX_DIGITS },	/* 00ffffff */
	{ 16, 1, 2 },			/* 0 ff ff ff */
	{ 16, 0, 16, true },		/* ff00 ffff, from hexdump */
	{ 16, 4, 8 },			/* 0xffffff 0xffffff00, from dtc */
	{ 10, 1, 3 },			/* 0 255 255 255, or 0 -1 -1 -1 */
	{ 10, 2, 5, true },		/* 65280 65535 */
	{ 8, 1, 4 },			/* 000 377 377 377 */
	{ 8, 2, 6, true },		/* 177400 177777, from od */
	{ 2, 1, 8 },			/* 00000000 11111111 */
};

/* To the next word or the end of the line. Dots in a row start a dump's text column. */
const char *skip_punctuation(const char *at)
{
	while (*at && *at != '\n' && !is_word_char(*at) && !(at[0] == '.' && at[1] == '.'))
		at++;

	return at;
}

/* To the next character of a word, over whatever does not end the word. */
static const char *step(const char *at, bool joins_lines)
{
	const char *next = at + 1;

	while (*next == FILLER)
		next++;
	if (joins_lines)
		next = skip_line_break(next + (next[0] == '\\' && next[1] == '\n'));

	return is_word_char(*next) ? next : at + 1;
}

/* The x of most languages, BASIC's &H, or Verilog's 'h. */
bool is_hex_mark(const char *at)
{
	return (*at | 0x20) == 'x' || (*at == 'H' && at[-1] == '&') ||
	       (*at == 'h' && at[-1] == '\'');
}

static const char *skip_hex_mark(const char *at, bool joins_lines)
{
	const char *x = *at == '0' ? step(at, joins_lines) : at;

	return is_hex_mark(x) ? step(x, joins_lines) : at;
}

/* False unless the word at @at is a number. With @joins_lines, it may go on in the next line. */
bool number_take(const char *at, bool joins_lines, struct number *number)
{
	const char *start = at;

	number->is_negative = at[-1] == '-' && !is_word_char(at[-2]);
	at = skip_hex_mark(at, joins_lines);
	number->is_marked = at != start;

	for (number->len = 0; number->len < NUMBER_MAX_DIGITS && digit_value(*at) < 16;) {
		number->digits[number->len++] = digit_value(*at);
		at = step(at, joins_lines);
	}
	if (!number->len)
		return false;

	/* An assembler's 1fh, C's 0x1fu, and Rust's 31u8. */
	if (at[0] == 'u' && at[1] == '8')
		at += 2;
	else if ((*at | 0x20) == 'h' || (*at | 0x20) == 'u')
		number->is_marked |= (*at++ | 0x20) == 'h';
	number->end = at;

	/* An assembler also wants a 0 before a letter: 0ffh. */
	if (number->is_marked && number->len == 3 && !number->digits[0]) {
		number->digits[0] = number->digits[1];
		number->digits[1] = number->digits[2];
		number->len = 2;
	}

	return !is_word_char(*at) || number->len == NUMBER_MAX_DIGITS;
}

bool number_value(const struct number *number, unsigned int radix, u64 *value)
{
	unsigned int i;

	if (number->is_marked && radix != 16)
		return false;

	for (*value = 0, i = 0; i < number->len; i++) {
		if (number->digits[i] >= radix)
			return false;
		*value = *value * radix + number->digits[i];
	}

	return true;
}

/* Return: how many bytes @number stands for, or 0 if it is not in this notation. */
size_t number_bytes(const struct number *number, const struct notation *notation,
		    u8 bytes[NUMBER_MAX_BYTES])
{
	size_t size = notation->size ?: number->len / 2, i;
	const u8 *pair;
	u64 value;

	if (number->len > notation->max_digits)
		return 0;

	if (!notation->size) {
		if (number->len % 2 || (notation->is_swapped && size == 1))
			return 0;
		for (i = 0; i < size; i++) {
			pair = number->digits + 2 * (notation->is_swapped ? size - 1 - i : i);
			bytes[i] = pair[0] << 4 | pair[1];
		}
		return size;
	}

	if (!number_value(number, notation->radix, &value) || value >> 8 * size)
		return 0;
	if (number->is_negative && notation->radix == 10)
		value = -value;
	for (i = 0; i < size; i++)
		bytes[i] = value >> 8 * (notation->is_swapped ? i : size - 1 - i);

	return size;
}
