// SPDX-License-Identifier: GPL-2.0-only
/* Whole files in and out. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/file.h"

#define FILE_MAX_SIZE	((size_t)FILE_MAX_MIB << 20)
#define FIRST_READ_SIZE	4096

/* Pipes, sysfs and debugfs do not know their size, so read until the end or the limit. */
static int read_to_end(int fd, struct blob *blob, struct error *error)
{
	size_t room = 0;
	ssize_t got;
	u8 *grown;

	do {
		if (blob->size > FILE_MAX_SIZE)
			return fail(error, "too large: the limit is %d MiB", FILE_MAX_MIB);

		if (blob->size == room) {
			room = min(room * 2 ?: FIRST_READ_SIZE, FILE_MAX_SIZE + 1);
			grown = realloc(blob->data, room + 1);
			if (!grown)
				return fail(error, "%s", strerror(errno));
			blob->data = grown;
		}

		got = read(fd, blob->data + blob->size, room - blob->size);
		if (got < 0)
			return fail(error, "%s", strerror(errno));
		blob->size += got;
	} while (got);

	blob->data[blob->size] = '\0';

	return 0;
}

int file_read_fd(int fd, struct blob *blob, struct error *error)
{
	*blob = (struct blob){};
	if (!read_to_end(fd, blob, error))
		return 0;

	free(blob->data);
	*blob = (struct blob){};

	return -1;
}

/* "-" is standard input. */
int file_read(const char *path, struct blob *blob, struct error *error)
{
	int fd, ret;

	if (!strcmp(path, "-"))
		return file_read_fd(STDIN_FILENO, blob, error);

	fd = open(path, O_RDONLY | O_NOCTTY);
	if (fd < 0)
		return fail(error, "%s", strerror(errno));

	ret = file_read_fd(fd, blob, error);
	close(fd);

	return ret;
}

static int write_and_close(int fd, const struct blob *blob)
{
	mode_t mask = umask(0);
	size_t done = 0;
	ssize_t put = 0;
	bool failed;

	umask(mask);
	for (; done < blob->size && put >= 0; done += put)
		put = write(fd, blob->data + done, blob->size - done);
	failed = put < 0 || fchmod(fd, 0666 & ~mask) || fsync(fd);

	return close(fd) || failed ? -1 : 0;
}

/* All or nothing: half a table must never be there to boot with. */
int file_replace(const char *path, const struct blob *blob, struct error *error)
{
	char temporary[PATH_MAX];
	struct stat old;
	int fd;

	if (!lstat(path, &old) && !S_ISREG(old.st_mode))
		return fail(error, "exists and is not a regular file");
	if (snprintf(temporary, sizeof(temporary), "%s.XXXXXX", path) >= PATH_MAX)
		return fail(error, "%s", strerror(ENAMETOOLONG));

	fd = mkstemp(temporary);
	if (fd < 0)
		return fail(error, "%s", strerror(errno));

	if (write_and_close(fd, blob) || rename(temporary, path)) {
		fail(error, "%s", strerror(errno));
		unlink(temporary);
		return -1;
	}

	return 0;
}

bool file_is_same(const char *path, const char *other)
{
	struct stat a, b;

	return !stat(path, &a) && !stat(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}
