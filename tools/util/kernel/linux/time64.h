/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SHIM_LINUX_TIME64_H
#define SHIM_LINUX_TIME64_H

#define USEC_PER_MSEC	1000L
#define NSEC_PER_SEC	1000000000L

#endif
