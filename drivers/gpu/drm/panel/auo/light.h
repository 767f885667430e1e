/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_LIGHT_H
#define PANEL_AUO_LIGHT_H

#include "pwm.h"
#include "rail.h"

/* What the boot loader left on the screen. */
enum auo_found {
	AUO_FOUND_DARK,
	AUO_FOUND_LIT,
	/* Something that cannot be read decides, so it may be either. */
	AUO_FOUND_UNSURE,
};

/**
 * struct auo_light - the backlight's three inputs
 * @clock: Where their edges are recorded.
 * @supply: The LED supply, which is optional.
 * @pwm: The dimming signal. Without it the board has none of the three.
 * @enable: The enable line, which is optional.
 * @level: The brightness that user space wants.
 * @suspended: The system is going to sleep, so the PWM must be left disabled.
 */
struct auo_light {
	struct auo_clock *clock;
	struct auo_rail supply;
	struct auo_pwm pwm;
	struct auo_line enable;
	unsigned int level;
	bool suspended;
};

static inline bool auo_light_exists(const struct auo_light *light)
{
	return light->pwm.output.device;
}

int auo_light_get(struct auo_light *light, struct device *dev, struct auo_clock *clock);
void auo_light_use_profile(struct auo_light *light, const struct auo_profile *profile);
int auo_light_check(const struct auo_light *light, const struct auo_profile *profile);
enum auo_found auo_light_inspect(struct auo_light *light, const struct auo_profile *profile,
				 bool powered);

int auo_light_start_pwm(struct auo_light *light);
int auo_light_raise_enable(struct auo_light *light);
void auo_light_lower_enable(struct auo_light *light);
void auo_light_stop_pwm(struct auo_light *light);
void auo_light_rest(struct auo_light *light);

#endif
