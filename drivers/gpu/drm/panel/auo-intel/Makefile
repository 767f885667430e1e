# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_PANEL_AUO_INTEL) += panel-auo-intel.o

panel-auo-intel-y := period.o
