/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_BACKLIGHT_H
#define PANEL_AUO_BACKLIGHT_H

#include <linux/backlight.h>

#include "pwm.h"
#include "regulator.h"

/* What the boot loader left on the screen. */
enum auo_found {
	AUO_FOUND_DARK,
	AUO_FOUND_LIT,
	/* Something that cannot be read decides, so it may be either. */
	AUO_FOUND_UNSURE,
};

/**
 * struct auo_backlight - the backlight's three inputs, or a device that drives them for us
 * @timing: Where the edges are recorded.
 * @supply: The LED supply, which is optional.
 * @pwm: The dimming signal. Without it we have none of the three.
 * @enable: The enable line, which is optional.
 * @level: The brightness that user space wants.
 * @suspended: The system is going to sleep, so the PWM must be left disabled.
 * @device: Our own device in /sys/class/backlight, if we have @pwm.
 * @external: Otherwise the board's device, or the panel's over DP AUX, or NULL.
 *
 * Neither device is given to &drm_panel.backlight. The DRM core would switch it
 * on as enable returns, which is too late to run T13-T15 inside T8, and too
 * early under a display driver that starts its video afterwards.
 */
struct auo_backlight {
	struct auo_timing *timing;
	struct auo_supply supply;
	struct auo_pwm pwm;
	struct auo_gpio enable;
	unsigned int level;
	bool suspended;
	struct backlight_device *device;
	struct backlight_device *external;
};

static inline bool auo_backlight_is_ours(const struct auo_backlight *backlight)
{
	return backlight->pwm.device;
}

bool auo_board_has_backlight(struct device *dev);
int auo_backlight_get(struct auo_backlight *backlight, struct auo_timing *timing);
int auo_backlight_register(struct auo_backlight *backlight, const struct auo_scale *scale,
			   const struct backlight_ops *ops, void *data);
void auo_backlight_try_aux(struct auo_backlight *backlight, struct drm_dp_aux *aux);
void auo_backlight_check(const struct auo_backlight *backlight, const struct auo_profile *profile);
enum auo_found auo_backlight_inspect(struct auo_backlight *backlight,
				     const struct auo_profile *profile, bool powered);

int auo_backlight_on(struct auo_backlight *backlight, const struct auo_profile *profile,
		     ktime_t picture_at);
void auo_backlight_off(struct auo_backlight *backlight, const struct auo_profile *profile);
void auo_backlight_rest(struct auo_backlight *backlight);

#endif
