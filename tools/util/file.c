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

static int stat_input(const char *path, struct stat *status)
{
	return strcmp(path, "-") ? stat(path, status) : fstat(STDIN_FILENO, status);
}

/* A terminal may well be both input and output, so only regular files count. */
static bool is_same_file(const struct stat *a, const struct stat *b)
{
	return S_ISREG(a->st_mode) && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* Whether writing to @fd would change data in the input @path. */
bool file_is_written_by(const char *path, int fd)
{
	struct stat input, stream;

	return !stat_input(path, &input) && !fstat(fd, &stream) &&
	       is_same_file(&input, &stream) && input.st_size;
}

static bool has_contents(const char *path, const struct blob *blob)
{
	struct error ignored;
	struct blob old;
	bool same;

	if (file_read(path, &old, &ignored))
		return false;

	same = old.size == blob->size && !memcmp(old.data, blob->data, old.size);
	free(old.data);

	return same;
}

/**
 * file_check_output() - refuse an output file that would replace the input
 * @out: The file that the command is going to write.
 * @in: The file that it has read, or "-".
 * @input: What it read, still unchanged.
 * @error: What is wrong with @out.
 *
 * Return: 0, or -1.
 */
int file_check_output(const char *out, const char *in, const struct blob *input,
		      struct error *error)
{
	struct stat target, other;

	if (!strcmp(out, "-"))
		return fail(error, "OUT must be a file: the report takes standard output");
	if (stat(out, &target) || !S_ISREG(target.st_mode))
		return 0;
	if (!fstat(STDOUT_FILENO, &other) && is_same_file(&target, &other))
		return fail(error, "is standard output too, which takes the report");
	if (stat_input(in, &other))
		return 0;

	/* A pipe does not say which file feeds it, so compare the contents. */
	if (S_ISREG(other.st_mode) ? is_same_file(&target, &other) : has_contents(out, input))
		return fail(error, "is the input too; name a new file");

	return 0;
}
