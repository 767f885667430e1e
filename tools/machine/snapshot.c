// SPDX-License-Identifier: GPL-2.0-only
/* Copies files from the tree into a snapshot, each through the filter that suits it. */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/string.h>

#include "machine/gpu-files.h"
#include "machine/snapshot.h"
#include "machine/tree.h"

#define STAND_IN	"auo-panel save left out what was here.\n"

/* A path that is added again keeps its first contents. */
void snapshot_add(struct snapshot *snapshot, const char *path, const void *data, size_t size)
{
	struct saved_file *files, file;
	unsigned int i;

	/* A name in someone else's tree may expand to this when it is used in a pattern. */
	if (strstr(path, "/../"))
		return;

	for (i = 0; i < snapshot->count; i++)
		if (!strcmp(snapshot->files[i].path, path))
			return;

	file = (struct saved_file){ strdup(path), { malloc(size + 1), size } };
	files = reallocarray(snapshot->files, snapshot->count + 1, sizeof(file));
	snapshot->files = files ?: snapshot->files;
	if (!files || !file.path || !file.contents.data) {
		snapshot->is_out_of_memory = true;
		free(file.path);
		free(file.contents.data);
		return;
	}

	memcpy(file.contents.data, data, size);
	files[snapshot->count++] = file;
}

/* The first few are enough to say what went wrong. */
void snapshot_gap(struct snapshot *snapshot, const char *subject, const char *problem)
{
	if (snapshot->gaps.count < MAX_NOTES)
		notes_add(&snapshot->gaps, "%s: %s.", subject, problem);
}

static void copy_file(struct snapshot *snapshot, const char *path)
{
	bool is_edid = !strcmp(kbasename(path), "edid");
	bool is_vbt = !strcmp(kbasename(path), INTEL_VBT);
	bool is_binary = is_edid || is_vbt || strstarts(path, "sys/firmware/") ||
			 strstr(path, "/of_node/");
	struct clean_edid edid;
	struct error error;
	struct blob file;

	if ((is_binary ? tree_read : tree_read_text)(&file, &error, "%s", path)) {
		snapshot_gap(snapshot, "Cannot read", error.text);
	} else if (is_edid) {
		if (!serials_clean_edid(&snapshot->serials, &file, &edid))
			snapshot_gap(snapshot, path,
				     "cut short, as it is damaged and a serial number could be anywhere in it");
		snapshot_add(snapshot, path, edid.bytes, edid.size);
	} else if (is_vbt && !serials_clean_vbt(&snapshot->serials, &file)) {
		snapshot_gap(snapshot, path,
			     "left out, as it is no whole VBT and a serial number could be anywhere in it");
	} else {
		serials_mask(&snapshot->serials, file.data, file.size);
		snapshot_add(snapshot, path, file.data, file.size);
	}
	free(file.data);
}

void snapshot_copy(struct snapshot *snapshot, const char *pattern, ...)
{
	va_list args;
	glob_t found;
	size_t i;

	va_start(args, pattern);
	tree_vlist(&found, pattern, args);
	va_end(args);

	for (i = 0; i < found.gl_pathc; i++)
		copy_file(snapshot, found.gl_pathv[i]);
	globfree(&found);
}

/* For what check only looks for. A folder needs a @suffix: zip and git drop empty ones. */
void snapshot_stand_in(struct snapshot *snapshot, const char *suffix, const char *pattern, ...)
{
	char path[PATH_MAX];
	va_list args;
	glob_t found;
	size_t i;

	va_start(args, pattern);
	tree_vlist(&found, pattern, args);
	va_end(args);

	for (i = 0; i < found.gl_pathc; i++) {
		snprintf(path, sizeof(path), "%s%s", found.gl_pathv[i], suffix);
		snapshot_add(snapshot, path, STAND_IN, strlen(STAND_IN));
	}
	globfree(&found);
}

void snapshot_free(struct snapshot *snapshot)
{
	while (snapshot->count--) {
		free(snapshot->files[snapshot->count].path);
		free(snapshot->files[snapshot->count].contents.data);
	}
	free(snapshot->files);
}
