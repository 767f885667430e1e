# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_PANEL_AUO) += panel-auo.o

panel-auo-y := \
	panel-auo-backlight.o \
	panel-auo-bind.o \
	panel-auo-board-light.o \
	panel-auo-catalogue.o \
	panel-auo-clock.o \
	panel-auo-debugfs.o \
	panel-auo-display.o \
	panel-auo-edid.o \
	panel-auo-hpd.o \
	panel-auo-light.o \
	panel-auo-limits.o \
	panel-auo-line.o \
	panel-auo-log.o \
	panel-auo-match.o \
	panel-auo-meter.o \
	panel-auo-models.o \
	panel-auo-modes.o \
	panel-auo-panel.o \
	panel-auo-power.o \
	panel-auo-profile.o \
	panel-auo-pwm.o \
	panel-auo-pwm-output.o \
	panel-auo-rail.o \
	panel-auo-requests.o \
	panel-auo-scale.o \
	panel-auo-supply.o \
	panel-auo-touch.o \
	panel-auo-trace.o

# define_trace.h includes panel_auo_trace.h again, by the include path.
CFLAGS_panel-auo-trace.o := -I$(src)
