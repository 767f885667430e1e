// SPDX-License-Identifier: GPL-2.0-only
/* auo-panel save */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "machine/snapshot.h"
#include "machine/tree.h"
#include "util/json.h"
#include "util/text.h"

static void print_save(const struct snapshot *snapshot, const char *folder)
{
	printf("Saved %u files, without serial numbers, in ", snapshot->count);
	text_put(stdout, folder);
	puts("\nPack that folder and attach it to the report. auo-panel check --root opens it.");
	notes_print("It is incomplete", &snapshot->gaps);
}

static void json_save(const struct snapshot *snapshot, const char *folder)
{
	unsigned int i;

	json_begin_object(NULL);
	json_string("folder", folder);
	json_begin_array("files");
	for (i = 0; i < snapshot->count; i++)
		json_string(NULL, snapshot->files[i].path);
	json_end_array();
	notes_json("notes", &snapshot->gaps);
	json_bool("ok", !snapshot->gaps.count);
	json_end_object();
}

/* Reading the tree changes directory, and OUT is relative to the one that we started in. */
static int take(struct snapshot *snapshot, const char *root, struct error *error)
{
	int start = open(".", O_PATH | O_DIRECTORY), ret;

	if (start < 0)
		return fail(error, "the current directory: %s", strerror(errno));

	ret = tree_enter(root, error);
	if (!ret)
		snapshot_take(snapshot);
	if (fchdir(start))
		ret = fail(error, "the current directory: %s", strerror(errno));
	close(start);

	return ret;
}

static enum status save(const struct arguments *args, struct snapshot *snapshot)
{
	const char *folder = args->operands[0];
	struct error error;

	if (!strcmp(folder, "-"))
		return refuse(args, folder, "OUT must be a folder, and not standard output");
	if (take(snapshot, args->root, &error))
		return refuse(args, args->root, error.text);

	/* A limit on file size must give an error to clean up after, and not end the program. */
	signal(SIGXFSZ, SIG_IGN);
	if (snapshot_write(snapshot, folder, &error))
		return refuse(args, folder, error.text);

	if (args->json)
		json_save(snapshot, folder);
	else
		print_save(snapshot, folder);

	return snapshot->gaps.count ? STATUS_NOT_FINE : STATUS_FINE;
}

enum status cmd_save(const struct arguments *args)
{
	struct snapshot snapshot = {};
	enum status status = save(args, &snapshot);

	snapshot_free(&snapshot);

	return status;
}
