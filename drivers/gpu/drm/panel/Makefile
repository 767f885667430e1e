# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_PANEL_AUO) += panel-auo.o

panel-auo-y := \
	panel-auo-backlight.o \
	panel-auo-board-light.o \
	panel-auo-catalogue.o \
	panel-auo-debugfs.o \
	panel-auo-delays.o \
	panel-auo-drv.o \
	panel-auo-edges.o \
	panel-auo-hpd.o \
	panel-auo-identify.o \
	panel-auo-io.o \
	panel-auo-limits.o \
	panel-auo-match.o \
	panel-auo-models.o \
	panel-auo-modes.o \
	panel-auo-panel.o \
	panel-auo-power.o \
	panel-auo-pwm.o \
	panel-auo-touch.o

# define_trace.h includes panel_auo_trace.h again, by the include path.
CFLAGS_panel-auo-edges.o := -I$(src)
