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

#include "machine/keys.h"
#include "machine/tree.h"
#include "util/pasted.h"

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

/* As a prefix for absolute paths, so empty for this machine. */
const char *tree_root(void)
{
	static char root[sizeof(saved_root)];

	strscpy(root, saved_root, strlen(saved_root) ?: 1);

	return root;
}

/* A link in someone else's tree must not pass our own files off as theirs. */
bool tree_leads_outside(const char *path)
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

	if (tree_leads_outside(path))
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

int tree_read_text(struct blob *blob, struct error *error, const char *path, ...)
{
	va_list args;
	int ret;

	va_start(args, path);
	ret = read_formatted(blob, error, path, args);
	va_end(args);

	pasted_decode(blob);
	pasted_tidy(blob);

	return ret;
}

static void copy_line(char *line, size_t size, const char *text)
{
	size_t len;

	text += strspn(text, " \t");
	len = strcspn(text, "\n");
	while (len && strchr(" \t\r", text[len - 1]))
		len--;
	strscpy(line, text, min(len + 1, size));
}

/* A number that has a file to itself, in thousandths; or NO_FIGURE. */
s64 tree_figure(const char *directory, const char *name)
{
	char line[32];

	tree_line(line, sizeof(line), "%s/%s", directory, name);

	return keys_parse_figure(line);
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

	pasted_decode(&blob);
	copy_line(line, size, tree_text(&blob));
	free(blob.data);

	return line[0];
}

/* Expands the braces, which do not nest. musl has no GLOB_BRACE. */
static void add_matches(const char *pattern, glob_t *found)
{
	const char *open = strchr(pattern, '{'), *close = open ? strchr(open, '}') : NULL;
	const char *choice;
	char *expanded;
	int len;

	if (!close) {
		glob(pattern, GLOB_APPEND, NULL, found);
		return;
	}

	for (choice = open + 1; choice <= close; choice += len + 1) {
		len = strcspn(choice, ",}");
		if (asprintf(&expanded, "%.*s%.*s%s", (int)(open - pattern), pattern, len, choice,
			     close + 1) < 0)
			return;
		add_matches(expanded, found);
		free(expanded);
	}
}

/* Braces list alternatives, and the matches of each are sorted. The caller calls globfree(). */
void tree_list(const char *pattern, glob_t *found)
{
	*found = (glob_t){};
	add_matches(pattern, found);
}

void tree_vlist(glob_t *found, const char *format, va_list args)
{
	char pattern[PATH_MAX];

	vsnprintf(pattern, sizeof(pattern), format, args);
	tree_list(pattern, found);
}

bool tree_has(const char *pattern, ...)
{
	va_list args;
	glob_t found;
	bool has;

	va_start(args, pattern);
	tree_vlist(&found, pattern, args);
	va_end(args);

	has = found.gl_pathc;
	globfree(&found);

	return has;
}

/* True if @pattern has exactly one match, which is then in @path. */
bool tree_find_one(char *path, size_t size, const char *pattern, ...)
{
	bool is_unique;
	va_list args;
	glob_t found;

	va_start(args, pattern);
	tree_vlist(&found, pattern, args);
	va_end(args);

	is_unique = found.gl_pathc == 1 && strlen(found.gl_pathv[0]) < size;
	strscpy(path, is_unique ? found.gl_pathv[0] : "", size);
	globfree(&found);

	return is_unique;
}

/* The last part of what the link @directory/@name points to. False, and empty, if it is no link. */
bool tree_link(char *last, size_t size, const char *directory, const char *name)
{
	char path[PATH_MAX], target[PATH_MAX] = "";

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	if (readlink(path, target, sizeof(target) - 1) < 0)
		target[0] = '\0';
	strscpy(last, kbasename(target), size);

	return last[0];
}

/* One value from the uevent file of a sysfs @device. */
bool tree_uevent(char *value, size_t size, const char *device, const char *key)
{
	struct error error;
	struct blob uevent;

	tree_read_text(&uevent, &error, "%s/uevent", device);
	keys_text(tree_text(&uevent), key, value, size);
	free(uevent.data);

	return value[0];
}

/* The driver bound to a sysfs @device. A copy may have lost the link, but not uevent. */
bool tree_driver(char *driver, size_t size, const char *device)
{
	return tree_link(driver, size, device, "driver") ||
	       tree_uevent(driver, size, device, "DRIVER");
}

/* False if the kernel's release is not known. */
bool tree_kernel_is_before(const char *version)
{
	char release[16];

	return tree_line(release, sizeof(release), TREE_RELEASE) &&
	       strverscmp(release, version) < 0;
}
