/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_STRING_H
#define SHIM_LINUX_STRING_H

#include <string.h>

/* Unlike the kernel's, this does not report that it had to cut. */
static inline void strscpy(char *to, const char *from, size_t size)
{
	size_t len;

	for (len = 0; len < size - 1 && from[len]; len++)
		to[len] = from[len];
	to[len] = '\0';
}

static inline int strstarts(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

static inline const char *kbasename(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

#endif
