// SPDX-License-Identifier: GPL-2.0-only
/* Writes a snapshot into a new folder, whole or not at all. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include <linux/string.h>

#include "machine/snapshot.h"

static int write_file(int top, const struct saved_file *file)
{
	char path[PATH_MAX], *slash;
	bool is_written;
	FILE *stream;
	int fd;

	strscpy(path, file->path, sizeof(path));
	for (slash = path; (slash = strchr(slash, '/')); *slash++ = '/') {
		*slash = '\0';
		if (mkdirat(top, path, 0777) && errno != EEXIST)
			return -1;
	}

	fd = openat(top, path, O_WRONLY | O_CREAT | O_EXCL, 0666);
	if (fd < 0)
		return -1;

	stream = fdopen(fd, "w");
	if (!stream) {
		close(fd);
		return -1;
	}
	is_written = fwrite(file->contents.data, 1, file->contents.size, stream) ==
		     file->contents.size;

	return fclose(stream) || !is_written ? -1 : 0;
}

/* By name, so that nothing goes but what we made. A folder goes with its last file. */
static void remove_file(int top, const struct saved_file *file)
{
	char path[PATH_MAX], *slash;

	strscpy(path, file->path, sizeof(path));
	unlinkat(top, path, 0);
	while ((slash = strrchr(path, '/'))) {
		*slash = '\0';
		unlinkat(top, path, AT_REMOVEDIR);
	}
}

static int write_files(const struct snapshot *snapshot, int top, struct error *error)
{
	unsigned int i;

	for (i = 0; i < snapshot->count; i++) {
		if (write_file(top, &snapshot->files[i])) {
			fail(error, "cannot write %s: %s", snapshot->files[i].path,
			     strerror(errno));
			do {
				remove_file(top, &snapshot->files[i]);
			} while (i--);
			return -1;
		}
	}

	return 0;
}

int snapshot_write(const struct snapshot *snapshot, const char *folder, struct error *error)
{
	int top, ret;

	if (snapshot->is_out_of_memory)
		return fail(error, "%s", strerror(ENOMEM));
	if (mkdir(folder, 0777))
		return fail(error, "%s",
			    errno == EEXIST ? "exists already; name a new folder" :
					      strerror(errno));

	top = open(folder, O_PATH | O_DIRECTORY | O_NOFOLLOW);
	if (top < 0) {
		ret = fail(error, "%s", strerror(errno));
	} else {
		ret = write_files(snapshot, top, error);
		close(top);
	}
	if (ret)
		rmdir(folder);

	return ret;
}
