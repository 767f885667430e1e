// SPDX-License-Identifier: GPL-2.0-only
/* The two shell scripts that the tool carries, so that apply needs nothing installed. */

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "apply/scripts.h"

#define MAX_WORDS	16

#define EMBED(name, path) \
	asm(".pushsection .rodata\n.globl " #name "\n.hidden " #name "\n" \
	    #name ":\n.incbin \"" path "\"\n.byte 0\n.popsection")

EMBED(prepare_script, "apply/prepare.sh");
EMBED(initramfs_script, "../packaging/initramfs");

static void become_script(const char *root, const char *words)
{
	char *argv[MAX_WORDS + 1] = { "sh", "-c", (char *)initramfs_script, "auo-panel" };
	char *rest = strdup(words);
	int argc = 4;

	while (rest && argc < MAX_WORDS)
		argv[argc++] = strsep(&rest, " ");

	/* Standard output may be JSON. */
	dup2(STDERR_FILENO, STDOUT_FILENO);
	sigprocmask(SIG_SETMASK, &(sigset_t){}, NULL);
	setenv("AUO_PANEL_ROOT", root, 1);
	execv("/bin/sh", argv);
	_exit(127);
}

/* Runs packaging/initramfs with these space-separated @words. @root is empty for this machine. */
int initramfs_run(const char *root, const char *words, struct error *error)
{
	int status;
	pid_t pid;

	pid = fork();
	if (!pid)
		become_script(root, words);
	if (pid < 0 || waitpid(pid, &status, 0) < 0)
		return fail(error, "cannot run /bin/sh: %s", strerror(errno));

	return status ? fail(error, "could not update the initramfs") : 0;
}
