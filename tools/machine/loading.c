// SPDX-License-Identifier: GPL-2.0-only
/* What else has a say in how the graphics driver loads: the command line, and modprobe's rules. */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/string.h>

#include "machine/applied.h"
#include "machine/loading.h"
#include "machine/tree.h"

/* In kmod's order. A file hides any later one of the same name. */
#define RULE_FILES	"{etc,run,usr/local/lib,usr/lib,lib}/modprobe.d/*.conf"

#define COMMAND_LINE	"proc/cmdline"

static bool command_line_has(const char *pattern)
{
	struct error error;
	bool found = false;
	char *rest, *word;
	struct blob file;

	tree_read_text(&file, &error, COMMAND_LINE);
	for (rest = (char *)file.data; (word = strsep(&rest, " \t\n"));)
		found |= !fnmatch(pattern, word, 0);
	free(file.data);

	return found;
}

/* The patterns of these two are those in apply/prepare.sh. */
bool loading_is_turned_off(void)
{
	return command_line_has("auo[-_]panel.off") || command_line_has("auo[-_]panel.off=*");
}

bool loading_has_own_table(void)
{
	return command_line_has("*.vbt[-_]firmware=*");
}

/* The rest of the command line names disks and hosts, so only these two facts are saved. */
void loading_save(struct snapshot *snapshot)
{
	char words[64];
	int len;

	len = snprintf(words, sizeof(words), "%s%s",
		       loading_is_turned_off() ? APPLIED_OFF_WORD " " : "",
		       loading_has_own_table() ? "i915." INTEL_VBT_OVERRIDE "=..." : "");
	if (len)
		snapshot_add(snapshot, COMMAND_LINE, words, len);
}

/* A softdep line silently cancels an install line, and only one install line counts. */
static bool is_rival(const char *line, const char *driver)
{
	char keyword[16], module[64];

	if (sscanf(line, "%15s %63s", keyword, module) != 2 || fnmatch(module, driver, 0))
		return false;

	return !strcmp(keyword, "softdep") || !strcmp(keyword, "install") ||
	       (!strcmp(keyword, "options") && !fnmatch("*vbt[-_]firmware=*", line, 0));
}

static int search_rules(const char *path, const char *driver, struct error *error)
{
	struct error ignored;
	char *rest, *line;
	struct blob file;
	int ret = 0;

	tree_read_text(&file, &ignored, "%s", path);
	for (rest = (char *)file.data; !ret && (line = strsep(&rest, "\n"));)
		if (is_rival(line, driver))
			ret = fail(error,
				   "/%.100s has \"%.70s\", and modprobe cannot follow both that rule and apply's",
				   path, line);
	free(file.data);

	return ret;
}

static bool is_hidden(const glob_t *files, size_t index)
{
	size_t i;

	for (i = 0; i < index; i++)
		if (!strcmp(kbasename(files->gl_pathv[i]), kbasename(files->gl_pathv[index])))
			return true;

	return false;
}

/* Return: 0, or -1 if another rule for @driver leaves no room for apply's. */
int loading_find_rival(const char *driver, struct error *error)
{
	glob_t files;
	int ret = 0;
	size_t i;

	tree_list(RULE_FILES, &files);
	for (i = 0; !ret && i < files.gl_pathc; i++)
		if (strcmp(files.gl_pathv[i], APPLIED_RULE) && !is_hidden(&files, i))
			ret = search_rules(files.gl_pathv[i], driver, error);
	globfree(&files);

	return ret;
}
