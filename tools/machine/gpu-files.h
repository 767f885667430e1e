/* SPDX-License-Identifier: GPL-2.0-only */
/* The graphics drivers' own files. Each one that check reads, save has to copy. */
#ifndef GPU_FILES_H
#define GPU_FILES_H

/* In a card's directory in debugfs */
#define INTEL_VBT		"i915_vbt"
#define INTEL_OPREGION		"i915_opregion"
#define INTEL_CAPS_FILES	"intel_display_caps", "i915_display_capabilities", \
				"i915_capabilities", "i915_cdclk_info"

/* In a connector's directory in debugfs */
#define INTEL_TIMINGS		"i915_panel_timings"
#define AMDGPU_DUTY		"amdgpu_current_backlight_pwm"

/* Module parameters */
#define INTEL_VBT_OVERRIDE	"vbt_firmware"
#define INTEL_USE_AUX		"enable_dpcd_backlight"
#define PWM_MODULE		"panel-auo-intel"
#define PWM_MODULE_PARAMETERS	"sys/module/panel_auo_intel/parameters"
#define AMDGPU_PARAMETERS	"sys/module/amdgpu/parameters"
#define AMDGPU_USE_AUX		"backlight"

#endif
