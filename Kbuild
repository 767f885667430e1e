# SPDX-License-Identifier: GPL-2.0-only

export CONFIG_DRM_PANEL_AUO := m
obj-m += drivers/gpu/drm/panel/

# The simulated laptop and the KUnit suites, with PANEL_AUO_TESTS=m
obj-$(PANEL_AUO_TESTS) += tests/sim/ tests/kunit/
