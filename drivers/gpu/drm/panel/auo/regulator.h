/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_REGULATOR_H
#define PANEL_AUO_REGULATOR_H

#include <linux/atomic.h>
#include <linux/notifier.h>

#include "timing.h"

/* Nobody can act on an error while switching off, so each such step is tried this often. */
#define AUO_OFF_TRIES	3

struct drm_dp_aux;

enum auo_level {
	AUO_LEVEL_LOW,
	AUO_LEVEL_HIGH,
	/* The GPIO cannot be read, and we have not driven it yet. */
	AUO_LEVEL_UNKNOWN,
};

/**
 * struct auo_gpio - one GPIO output
 * @dev: For the log.
 * @name: Its property, less "-gpios".
 * @desc: NULL if the board has no such line.
 * @level: Its logical level; low if there is no line.
 */
struct auo_gpio {
	struct device *dev;
	const char *name;
	struct gpio_desc *desc;
	enum auo_level level;
};

int auo_gpio_get(struct auo_gpio *gpio, struct device *dev, const char *name);
int auo_gpio_set(struct auo_gpio *gpio, bool high);

/**
 * struct auo_supply - one voltage at the panel's connector, which other devices may share
 * @timing: Where its edges are recorded.
 * @signal: Which signal it is there.
 * @name: Its property, less "-supply".
 * @regulator: The one to enable; NULL if the board gives none.
 * @switcher: The one that really switches the voltage, which may be further up
 *	the chain; NULL if nothing does, so that the supply is always on.
 * @gate: A GPIO that must also be high for the voltage to reach the panel.
 * @aux: An AUX channel that works only while this supply is up, or NULL.
 * @ramp_us: The declared rise time at the panel, or 0.
 * @core_ramp_us: The part of it that regulator_enable() sleeps through.
 * @core_off_us: The off time that the regulator core enforces, or 0.
 * @notifier: Tells when @switcher switches, whoever asked for it. It runs
 *	without the panel's lock, and writes the next four fields.
 * @rose_at: When the supply was last switched on.
 * @fell_at: When it was last switched off.
 * @switcher_on: The state of @switcher.
 * @off_since_probe: It was found off and has stayed off, so @fell_at is a guess.
 * @held: We own one enable count of @regulator.
 */
struct auo_supply {
	struct auo_timing *timing;
	enum auo_signal signal;
	const char *name;
	struct regulator *regulator;
	struct regulator *switcher;
	struct auo_gpio gate;
	struct drm_dp_aux *aux;
	u32 ramp_us;
	u32 core_ramp_us;
	u32 core_off_us;

	struct notifier_block notifier;
	atomic64_t rose_at;
	atomic64_t fell_at;
	bool switcher_on;
	bool off_since_probe;

	bool held;
};

int auo_supply_get(struct auo_supply *supply, struct auo_timing *timing, enum auo_signal signal,
		   const char *name);
int auo_supply_check(const struct auo_supply *supply, const struct auo_model *model,
		     const struct auo_range *mv, u32 harmful_above_mv, unsigned int rise_t);
bool auo_supply_may_be_up(const struct auo_supply *supply);
int auo_supply_adopt(struct auo_supply *supply, bool settled);
void auo_supply_forget(struct auo_supply *supply);
ktime_t auo_supply_off_until(struct auo_supply *supply, u32 off_us);
int auo_supply_on(struct auo_supply *supply, u32 off_us);
void auo_supply_off(struct auo_supply *supply);

#endif
