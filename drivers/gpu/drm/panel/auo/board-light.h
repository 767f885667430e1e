/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_BOARD_LIGHT_H
#define PANEL_AUO_BOARD_LIGHT_H

#include "profile.h"

struct device;
struct drm_dp_aux;
struct drm_panel;

bool auo_board_light_is_named(struct device *dev);
int auo_board_light_get(struct drm_panel *panel);
void auo_board_light_try_aux(struct drm_panel *panel, struct drm_dp_aux *aux);
void auo_board_light_check(struct device *dev, const struct auo_profile *profile);

#endif
