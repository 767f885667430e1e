/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated GPIO controller's lines, for C and for the device tree. */
#ifndef SIM_LINES_H
#define SIM_LINES_H

#define LINE_VDD	0
#define LINE_VLED	1
#define LINE_ENABLE	2
#define LINE_HPD	3
#define LINE_VTSP	4
#define LINE_TP_EN	5
#define LINE_VDD_GATE	6
#define LINE_BRIDGE_EN	7
#define LINE_PARENT	8
#define NUM_LINES	9

#endif
