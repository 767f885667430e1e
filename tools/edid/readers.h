/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The ways to read an EDID that is written as text. No tool's format is known
 * by name. Each reader tries its layouts from a place where a header may start,
 * and updates @best if one of them reads better than what @best holds.
 */
#ifndef READERS_H
#define READERS_H

#include "edid/number.h"
#include "edid/reading.h"

/**
 * struct line - what the readers know of the line that the search has reached
 * @start: Its first character.
 * @wide_tries: How often read_rows() has tried a row that holds a whole header.
 * @narrow_tries: How often it has tried a shorter row.
 */
struct line {
	const char *start;
	unsigned int wide_tries;
	unsigned int narrow_tries;
};

void read_stream(const char *at, const struct notation *notation, struct reading *best);
void read_rows(const char *at, struct line *line, const struct notation *notation,
	       struct reading *best);
void read_runs(const char *at, const struct notation *notation, struct reading *best);
void read_strides(const char *at, const struct notation *notation, struct reading *best);
void read_base64(const char *at, const struct line *line, struct reading *best);
void read_escapes(const char *at, struct reading *best);

/* A dump may be of any file, so this gives all its bytes. Return: where the dump ends. */
const char *read_dump(const char *line, const struct notation *notation, struct blob *bytes,
		      size_t room);

void base64_unwrap(const char *text, struct blob *inner);

#endif
