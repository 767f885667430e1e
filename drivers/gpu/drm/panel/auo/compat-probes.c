// SPDX-License-Identifier: GPL-2.0-only
/*
 * What compat.h asks of a kernel's headers. Stable and vendor kernels backport
 * freely, so a version number would not tell. This is no part of the module:
 * compat-probes.sh finds out which lines compile, so keep each to one line.
 *
 * PROBE(NAME, expression)	sets AUO_HAVE_NAME to 1 if that compiles, or else to 0
 * NEED(expression)		stops the build unless that compiles
 * ELSE_NEED(expression)	the same, but only where the line above does not
 */

#include <linux/build_bug.h>
#include <linux/gpio/driver.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>

#include <drm/display/drm_dp_helper.h>
#include <drm/drm_edid.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#define PROBE(name, expression)	void __PASTE(line_, __LINE__)(int name) { (void)(expression); }
#define NEED(expression)	PROBE(unnamed, expression)
#define ELSE_NEED(expression)	NEED(expression)

#define MEMBER(type, member)	(*(typeof_member(struct type, member) *)0)
#define RETURNS(type, call)	BUILD_BUG_ON_ZERO(!__same_type(call, type))

NEED(CONFIG_DRM_PANEL)
NEED(drm_edid_read_custom)
NEED(MEMBER(drm_dp_aux, wait_hpd_asserted))
NEED(MEMBER(drm_panel_funcs, get_orientation))

PROBE(AUX_POWERED_DOWN, MEMBER(drm_dp_aux, powered_down))
PROBE(DRM_OF_PANEL_ORIENTATION, drm_of_get_panel_orientation)
ELSE_NEED(of_drm_get_panel_orientation)
PROBE(EDID_ADD_MODES, drm_edid_connector_add_modes)
ELSE_NEED(drm_edid_raw)
PROBE(GPIO_SET_STATUS, RETURNS(int, MEMBER(gpio_chip, set)(NULL, 0, 0)))
PROBE(PLATFORM_REMOVE_VOID, RETURNS(void, MEMBER(platform_driver, remove)(NULL)))
PROBE(PWM_APPLY_MIGHT_SLEEP, pwm_apply_might_sleep)
ELSE_NEED(pwm_apply_state)
PROBE(PWM_GET_STATE_HW, pwm_get_state_hw)
ELSE_NEED(MEMBER(pwm_ops, get_state))
PROBE(PWM_GET_STATE_STATUS, RETURNS(int, MEMBER(pwm_ops, get_state)(NULL, NULL, NULL)))
