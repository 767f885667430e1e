# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_DRM_PANEL_AUO) += panel-auo.o
obj-$(CONFIG_DRM_PANEL_AUO_INTEL) += auo-intel/

panel-auo-y := \
	auo/backlight.o \
	auo/bind.o \
	auo/debugfs.o \
	auo/display.o \
	auo/edid.o \
	auo/log.o \
	auo/power.o \
	auo/profile.o \
	auo/pwm.o \
	auo/regulator.o \
	auo/sequence.o \
	auo/timing.o \
	auo/data/catalogue.o \
	auo/data/limits.o \
	auo/data/match.o \
	auo/data/models.o

# define_trace.h includes panel_auo_trace.h again, by the include path.
CFLAGS_auo/timing.o := -I$(src)/auo

# compat.h goes by what the kernel's headers have. They are probed with the driver's own
# compiler and flags, and again only if those, the headers or the release change.
auo-probes := $(addprefix $(dir $(lastword $(MAKEFILE_LIST)))auo/compat-probes,.sh .c)

quiet_cmd_auo_probe = PROBE   $@
      cmd_auo_probe = $(CONFIG_SHELL) $(auo-probes) $(KERNELRELEASE) $(CC) $(c_flags) >$@

$(obj)/compat-probes.gen.h: $(auo-probes) FORCE
	$(call if_changed_dep,auo_probe)

$(addprefix $(obj)/,$(panel-auo-y)): $(obj)/compat-probes.gen.h
targets += compat-probes.gen.h
ccflags-y += -I$(obj)
