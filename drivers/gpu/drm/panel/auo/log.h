/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_LOG_H
#define PANEL_AUO_LOG_H

#include "profile.h"

struct device;

const char *auo_source_name(enum auo_source source);
void auo_log_profile(struct device *dev, const struct auo_profile *profile,
		     const struct auo_evidence *evidence, const struct auo_requests *requests);

#endif
