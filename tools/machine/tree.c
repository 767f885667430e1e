// SPDX-License-Identifier: GPL-2.0-only
/* Read-only access to the machine's files, live or saved. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <linux/string.h>

#include "machine/tree.h"

/* The saved tree's own path, with a slash at the end; empty for this machine. */
static char saved_root[PATH_MAX + 1];

/* With a NULL @root, this machine. */
int tree_enter(const char *root, struct error *error)
{
	if (chdir(root ?: "/"))
		return fail(error, "%s", strerror(errno));
	if (!root)
		return 0;

	if (!tree_has("sys/"))
		return fail(error, "not a saved tree: it has no sys directory");
	if (!getcwd(saved_root, PATH_MAX))
		return fail(error, "%s", strerror(errno));
	if (saved_root[1])
		strcat(saved_root, "/");

	return 0;
}

/* A link in someone else's tree must not pass our own files off as theirs. */
static bool leads_outside(const char *path)
{
	char real[PATH_MAX];

	return saved_root[0] && realpath(path, real) && !strstarts(real, saved_root);
}

static __printf(3, 0) int read_formatted(struct blob *blob, struct error *error,
					 const char *format, va_list args)
{
	char path[PATH_MAX];
	struct error cause;
	int fd, ret;

	*blob = (struct blob){};
	vsnprintf(path, sizeof(path), format, args);

	if (leads_outside(path))
		return fail(error, "/%s: a link leads out of the saved tree", path);

	/* A FIFO in someone's saved tree must not hang us. */
	fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
	if (fd < 0)
		return fail(error, "/%s: %s", path, strerror(errno));

	ret = file_read_fd(fd, blob, &cause);
	close(fd);

	return ret ? fail(error, "/%s: %s", path, cause.text) : 0;
}

int tree_read(struct blob *blob, struct error *error, const char *path, ...)
{
	va_list args;
	int ret;

	va_start(args, path);
	ret = read_formatted(blob, error, path, args);
	va_end(args);

	return ret;
}

static void copy_line(char *line, size_t size, const char *text)
{
	size_t len = strcspn(text, "\n");

	while (len && strchr(" \r", text[len - 1]))
		len--;
	strscpy(line, text, min(len + 1, size));
}

/* A file's first line without its padding. False, and empty, if there is none. */
bool tree_line(char *line, size_t size, const char *path, ...)
{
	struct error error;
	struct blob blob;
	va_list args;

	va_start(args, path);
	read_formatted(&blob, &error, path, args);
	va_end(args);

	copy_line(line, size, (char *)blob.data ?: "");
	free(blob.data);

	return line[0];
}

/* Sorted. Braces list alternatives. The caller calls globfree(). */
void tree_list(const char *pattern, glob_t *found)
{
	*found = (glob_t){};
	glob(pattern, GLOB_BRACE, NULL, found);
}

bool tree_has(const char *pattern, ...)
{
	char formatted[PATH_MAX];
	va_list args;
	glob_t found;
	bool has;

	va_start(args, pattern);
	vsnprintf(formatted, sizeof(formatted), pattern, args);
	va_end(args);

	tree_list(formatted, &found);
	has = found.gl_pathc;
	globfree(&found);

	return has;
}

/* The driver bound to a sysfs @device. A copy may have lost the link, but not uevent. */
bool tree_driver(char *driver, size_t size, const char *device)
{
	char path[PATH_MAX], target[PATH_MAX] = "";
	struct error error;
	struct blob uevent;
	const char *key;

	snprintf(path, sizeof(path), "%s/driver", device);
	if (readlink(path, target, sizeof(target) - 1) > 0) {
		strscpy(driver, basename(target), size);
		return true;
	}

	tree_read(&uevent, &error, "%s/uevent", device);
	key = strstr((char *)uevent.data ?: "", "DRIVER=");
	copy_line(driver, size, key ? key + strlen("DRIVER=") : "");
	free(uevent.data);

	return driver[0];
}
