/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef FILE_H
#define FILE_H

#include "util/error.h"

#define FILE_MAX_MIB	4

/* A whole file, with a NUL after it so that text can be used as it is. Free @data. */
struct blob {
	u8 *data;
	size_t size;
};

int file_read_fd(int fd, struct blob *blob, struct error *error);
int file_read(const char *path, struct blob *blob, struct error *error);
int file_replace(const char *path, const struct blob *blob, struct error *error);
bool file_is_written_by(const char *path, int fd);
int file_check_output(const char *out, const char *in, const struct blob *input,
		      struct error *error);

#endif
