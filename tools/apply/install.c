// SPDX-License-Identifier: GPL-2.0-only
/*
 * Puts apply's files in place, and takes them away.
 *
 * A table is named after its contents, and the settings name the table. So the
 * one rename of the settings changes over, and a crash at any step leaves a
 * state that boots.
 */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <linux/string.h>

#include "apply/install.h"
#include "apply/scripts.h"
#include "machine/tree.h"

#define HOOK_NAME	"auo-panel"
/* Where packaging/initramfs writes it for each generator */
#define HOOKS \
	"{etc/initramfs-tools/hooks/,etc/initcpio/install/,usr/lib/dracut/modules.d/[0-9][0-9]}" \
	HOOK_NAME

/*
 * The driver loads whatever becomes of the script. modprobe puts the owner's
 * own parameters in place of $CMDLINE_OPTS, and the last of each counts.
 *
 * modprobe goes by its full path: udev may set no PATH, and BusyBox's shell
 * would run its own modprobe, which has no --ignore-install.
 */
#define RULE \
	"# Written by auo-panel apply. To remove it: auo-panel apply --undo\n" \
	"install %s set -f; " \
	"for m in /sbin /usr/sbin /usr/bin /bin; do m=$m/modprobe; [ -x $m ] && break; done; " \
	"$m --ignore-install %s $(/bin/sh /" APPLIED_SCRIPT " $m 2>/dev/null) $CMDLINE_OPTS " \
	"|| $m --ignore-install %s\n"

/* @old has no data if there was no such file. */
struct replacement {
	const char *path;
	mode_t umask;
	struct blob new;
	struct blob old;
};

static struct blob text_blob(const char *text)
{
	return (struct blob){ (u8 *)text, strlen(text) };
}

/* Both last until the tool exits. An interrupt still stops the generator, and we clean up. */
static void hold_lock_and_signals(void)
{
	int etc = open("etc", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	sigset_t all;

	if (etc >= 0)
		flock(etc, LOCK_EX);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
}

static int make_folders(const char *path, struct error *error)
{
	char folder[PATH_MAX];
	const char *slash;

	for (slash = path; (slash = strchr(slash + 1, '/'));) {
		strscpy(folder, path, slash - path + 1);
		if (tree_leads_outside(folder))
			return fail(error, "a link leads out of the tree");
		if (mkdir(folder, 0755) && errno != EEXIST)
			return fail(error, "%s", strerror(errno));
	}

	return 0;
}

static int put(const struct replacement *file, const struct blob *contents, struct error *error)
{
	struct error cause;
	int ret;

	umask(022);
	ret = make_folders(file->path, &cause);
	umask(file->umask);
	ret = ret ?: file_replace(file->path, contents, &cause);
	umask(022);

	return ret ? fail(error, "/%s: %s", file->path, cause.text) : 0;
}

static int set_hooks(const struct applied *applied, struct error *error)
{
	char words[256];

	if (!applied)
		return initramfs_run(tree_root(), "remove " HOOK_NAME, error);

	snprintf(words, sizeof(words), "add " HOOK_NAME " /%s /%s /%s%s%s%s",
		 APPLIED_RULE, APPLIED_SCRIPT, APPLIED_SETTINGS,
		 applied->table[0] ? " /" FIRMWARE_FOLDER : "", applied->table,
		 applied->pwm_hz ? " " PWM_MODULE : "");

	return initramfs_run(tree_root(), words, error);
}

/* Removes what matches @pattern, but for the path @keep. */
static int remove_matches(const char *pattern, const char *keep, struct error *error)
{
	glob_t found;
	int ret = 0;
	size_t i;

	tree_list(pattern, &found);
	for (i = 0; i < found.gl_pathc; i++) {
		const char *path = found.gl_pathv[i];

		if (strcmp(path, keep) && !tree_leads_outside(path) && remove(path))
			ret = fail(error, "/%s: %s", path, strerror(errno));
	}
	globfree(&found);

	return ret;
}

static void remove_empty_folders(void)
{
	if (!tree_leads_outside(APPLIED_TABLES))
		rmdir(APPLIED_TABLES);
	if (!tree_leads_outside(APPLIED_FOLDER))
		rmdir(APPLIED_FOLDER);
}

static int restore(const struct replacement *files, size_t count, struct error *error)
{
	int ret = 0;

	while (count--) {
		if (files[count].old.data)
			ret |= put(&files[count], &files[count].old, error);
		else
			ret |= unlink(files[count].path);
	}

	return ret;
}

static int replace(struct replacement *files, size_t count, const struct applied *applied,
		   struct error *error)
{
	bool hooks_changed = false, images_changed = false, is_restored;
	struct error cause, ignored;
	struct applied earlier;
	bool had_earlier;
	size_t done;

	had_earlier = !applied_read(&earlier, &ignored);
	for (done = 0; done < count; done++) {
		tree_read(&files[done].old, &ignored, "%s", files[done].path);
		if (put(&files[done], &files[done].new, &cause))
			goto undo;
	}

	hooks_changed = true;
	if (set_hooks(applied, &cause))
		goto undo;

	images_changed = true;
	if (!initramfs_run(tree_root(), "rebuild", &cause))
		return 0;

undo:
	is_restored = !restore(files, done, &ignored);
	if (hooks_changed && set_hooks(had_earlier ? &earlier : NULL, &ignored))
		is_restored = false;
	if (!is_restored)
		return fail(error, "%.150s; some files could not be put back, so run apply --undo",
			    cause.text);

	/* One kernel's image may have been rebuilt before another's failed. */
	if (images_changed && initramfs_run(tree_root(), "rebuild", &ignored))
		return fail(error,
			    "%.100s; apply's files are as they were. Mend what the generator says above, and run this again",
			    cause.text);

	return fail(error, "%.200s; nothing has changed", cause.text);
}

/* @table is empty if @applied names none. */
int install_apply(const struct applied *applied, const struct blob *table, struct error *error)
{
	char table_path[PATH_MAX], settings[APPLIED_TEXT_SIZE], rule[512];
	struct replacement files[4];
	struct error ignored;
	size_t count = 0;
	int ret;

	snprintf(table_path, sizeof(table_path), FIRMWARE_FOLDER "%s", applied->table);
	applied_format(applied, settings);
	snprintf(rule, sizeof(rule), RULE, applied->driver, applied->driver, applied->driver);

	if (table->size)
		files[count++] = (struct replacement){ table_path, 022, *table };
	files[count++] = (struct replacement){ APPLIED_SCRIPT, 022, text_blob(prepare_script) };
	/* The kernel shows the UUID to root alone. */
	files[count++] = (struct replacement){ APPLIED_SETTINGS, 077, text_blob(settings) };
	files[count++] = (struct replacement){ APPLIED_RULE, 022, text_blob(rule) };

	hold_lock_and_signals();
	ret = replace(files, count, applied, error);
	if (!ret)
		remove_matches(APPLIED_TABLES "/*", table_path, &ignored);
	remove_empty_folders();

	while (count--)
		free(files[count].old.data);

	return ret;
}

/* If only a hook is left, the files were deleted by hand, and the initramfs still has them. */
bool install_is_present(void)
{
	return tree_has("{" APPLIED_RULE "," APPLIED_FOLDER "," APPLIED_TABLES "}") ||
	       tree_has(HOOKS);
}

/* Reads no settings, so it removes those of any format. */
int install_undo(struct error *error)
{
	struct error cause;

	hold_lock_and_signals();
	if (remove_matches("{" APPLIED_RULE "*," APPLIED_FOLDER "/*," APPLIED_TABLES "/*}", "",
			   error) || set_hooks(NULL, error))
		return -1;

	/* The empty folders stay until then, so that another --undo tries again. */
	if (initramfs_run(tree_root(), "rebuild", &cause))
		return fail(error,
			    "%.100s, which may still hold apply's files; mend what the generator says above, and run this again",
			    cause.text);
	remove_empty_folders();

	return 0;
}
