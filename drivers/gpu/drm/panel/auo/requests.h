/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_REQUESTS_H
#define PANEL_AUO_REQUESTS_H

#include "profile.h"

struct device;

int auo_requests_read(struct auo_requests *requests, struct device *dev, bool lvds);

#endif
