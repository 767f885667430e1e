/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TEXT_H
#define TEXT_H

#include <stdio.h>

#include <linux/kernel.h>

/* Figures are kept in thousandths of their unit: microseconds for ms, and so on. */
#define MILLI		1000LL
#define NO_FIGURE	(-1LL)

struct figure_text {
	char text[24];
};

/* The descriptors use 0 for a figure that the datasheet does not give. */
static inline s64 figure_if_given(s64 figure)
{
	return figure ?: NO_FIGURE;
}

struct figure_text text_figure(s64 figure);
size_t text_decode(const char *text, u32 *code_point);
bool text_is_control(u32 code_point);
void text_put(FILE *stream, const char *text);
void text_field(const char *key, const char *value);
void text_paragraph(const char *bullet, const char *text);
__printf(1, 2) void complain(const char *format, ...);

#endif
