/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_TRACER_H
#define PANEL_AUO_TRACER_H

#include "signal.h"

struct device;

void auo_trace_edge(struct device *dev, enum auo_signal signal, struct auo_edge edge);

#endif
