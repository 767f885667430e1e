# SPDX-License-Identifier: GPL-2.0-only
#
# What the lean kernel needs that has no prompt. The full kernel gets these by
# building PCI and several drivers that select them.

config PANEL_AUO_LAPTOP
	def_bool y
	select UML_DMA_EMULATION
	select UML_IOMEM_EMULATION
	select DRM_KMS_HELPER
	select DRM_GEM_SHMEM_HELPER
	select DRM_MIPI_DSI
	select DRM_PANEL
	select DRM_DISPLAY_HELPER
	select DRM_DISPLAY_DP_HELPER
	select DRM_DISPLAY_DP_AUX_BUS
	select DRM_BRIDGE_CONNECTOR
	select VIDEOMODE_HELPERS
