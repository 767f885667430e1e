/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_MODULE_H
#define SHIM_LINUX_MODULE_H

#include <assert.h>

#define MODULE_DEVICE_TABLE(type, name)	static_assert(sizeof(name), #type)

#endif
