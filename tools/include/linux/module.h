/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_MODULE_H
#define SHIM_LINUX_MODULE_H

#define MODULE_DEVICE_TABLE(type, name)	_Static_assert(sizeof(name), #type)

#endif
