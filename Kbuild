# SPDX-License-Identifier: GPL-2.0-only

ifdef KBUILD_EXTMOD

# Outside a kernel tree there is no Kconfig, so build whatever the kernel can use.
export CONFIG_DRM_PANEL_AUO := m
export CONFIG_DRM_PANEL_AUO_INTEL := $(if $(and $(CONFIG_X86),$(CONFIG_PCI)),m)

ifeq ($(CONFIG_DRM_PANEL)$(CONFIG_DRM_PANEL_AUO_INTEL),m)
CONFIG_DRM_PANEL_AUO := n
# Of Kbuild's several passes over this file, only the one that compiles should speak.
$(if $(need-modorder),$(info panel-auo: Linux $(KERNELRELEASE) lacks CONFIG_DRM_PANEL, so only panel-auo-intel is built))
endif

# The simulated laptop and the KUnit suites, with PANEL_AUO_TESTS=m
export CONFIG_DRM_PANEL_AUO_KUNIT_TEST := $(if $(CONFIG_KUNIT),m)
export CONFIG_DRM_PANEL_AUO_TIMING_KUNIT_TEST := $(CONFIG_DRM_PANEL_AUO_KUNIT_TEST)

obj-m += drivers/gpu/drm/panel/
obj-$(PANEL_AUO_TESTS) += tests/sim/ tests/kunit/

else

# Inside one, where scripts/add-to-kernel.sh has put this folder
obj-y += drivers/gpu/drm/panel/ tests/kunit/
obj-$(CONFIG_DRM_PANEL_AUO_TIMING_KUNIT_TEST) += tests/sim/

endif
