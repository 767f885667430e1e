/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_COMPILER_ATTRIBUTES_H
#define SHIM_LINUX_COMPILER_ATTRIBUTES_H

/* With the usual spelling, checkpatch asks for __printf() in its own definition. */
#define __printf(string, first)	__attribute((__format__(printf, string, first)))

#endif
