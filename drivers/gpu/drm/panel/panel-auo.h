/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver's state, and what its files offer each other.
 *
 * Calls go one way: drv, panel, then identify, modes, power and backlight, then
 * the smaller parts, then the kernel's frameworks. Unless a function says
 * otherwise or runs only during probe, its caller holds &auo_panel.lock.
 */
#ifndef PANEL_AUO_H
#define PANEL_AUO_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "panel-auo-limits.h"
#include "panel-auo-match.h"

/* Switching off has no way to fail upwards, so it insists. */
#define AUO_OFF_TRIES		3
#define AUO_MAX_EDID_BLOCKS	4

/* A timestamp that every delay has run out on, even just after boot. */
#define AUO_LONG_AGO		(-60 * (s64)NSEC_PER_SEC)

struct display_timing;

enum auo_signal {
	AUO_VDD,
	AUO_HPD,
	AUO_VIDEO,
	AUO_LED_SUPPLY,
	AUO_PWM,
	AUO_LIGHT_ENABLE,
	AUO_LIGHT,
	AUO_TOUCH_SUPPLY,
	AUO_TOUCH_ENABLE,
	AUO_NUM_SIGNALS
};

/* A signal's level, and the boot-time clock when it took that level. */
struct auo_edge {
	bool high;
	ktime_t at;
};

/**
 * struct auo_measure - what software has seen of one T parameter
 * @running: Its first edge has passed and its second has not.
 * @seen: It has been measured at least once.
 * @missed: It has been outside its limit at least once.
 * @last_us: The latest value.
 * @worst_us: The longest if the limit is a maximum, else the shortest.
 */
struct auo_measure {
	bool running;
	bool seen;
	bool missed;
	s64 last_us;
	s64 worst_us;
};

/**
 * struct auo_rail - a supply, which other devices may share
 * @name: The property's name, less "-supply".
 * @signal: Where its edges are recorded.
 * @regulator: NULL if the board gives none.
 * @gate: A line that must also be high for the panel to be powered, or NULL.
 * @notifier: Tells when the regulator really switches, whoever asked.
 * @rose_at: When it was last switched on.
 * @fell_at: When it was last switched off.
 * @regulator_on: Written by @notifier, without the panel's lock.
 * @gate_open: @gate is high or absent.
 * @held: We own one enable count of @regulator.
 * @ramp_us: The rise time that the board declares, or 0.
 */
struct auo_rail {
	const char *name;
	enum auo_signal signal;
	struct regulator *regulator;
	struct gpio_desc *gate;
	struct notifier_block notifier;
	atomic64_t rose_at;
	atomic64_t fell_at;
	bool regulator_on;
	bool gate_open;
	bool held;
	u32 ramp_us;
};

/**
 * struct auo_pwm - the dimming signal
 * @device: NULL unless the driver owns the light.
 * @period_ns: The period that we ask for.
 * @floor_ns: The least duty that we ask for; raised if the hardware rounds it down.
 * @fallbacks_used: How many other periods we have tried on this hardware.
 * @blind: The hardware cannot say what it made of a request.
 * @undimmable: It has no period within the panel's range.
 * @running: The output carries a signal.
 */
struct auo_pwm {
	struct pwm_device *device;
	u32 period_ns;
	u32 floor_ns;
	unsigned int fallbacks_used;
	bool blind;
	bool undimmable;
	bool running;
};

/**
 * struct auo_panel - one panel
 * @base: What bridges see.
 * @dev: The AUX endpoint or platform device.
 * @lock: Serialises modesets, brightness writes and EDID reads. Taken inside
 *	the backlight's locks, and never held around a runtime PM call.
 * @declared: The model that the compatible names; NULL for "auo,edp-panel".
 * @chosen: The model or stand-in that the evidence points to.
 * @source: That evidence.
 * @model: The limits in force: @chosen's, tightened if it is only presumed.
 * @delay_us: The waits that follow from @model and the user's requests.
 * @aux: NULL off the AUX bus.
 * @ddc: Where the EDID is, or NULL.
 * @edid: Its valid blocks.
 * @edid_blocks: How many; 0 until a read succeeds.
 * @edid_match: What it says.
 * @edid_failure_logged: So that each retry does not log it again.
 * @timing_override: From "panel-timing"; its clock is 0 if there is none.
 * @orientation: From "rotation".
 * @vdd: The logic supply, gated by "enable-gpios".
 * @hpd_gpio: Or NULL.
 * @no_hpd: HPD is not wired.
 * @hpd_reliable_us: HPD means nothing for this long after power-up.
 * @led: The backlight's supply.
 * @pwm: Its dimming signal.
 * @light_enable: Its enable line, or NULL.
 * @level: The brightness that user space wants.
 * @touch: The touch sensor's supply.
 * @touch_enable: Its enable line, or NULL.
 * @ready: The panel is powered and past T3.
 * @prepared: Between prepare and unprepare.
 * @video_ended: Video has stopped on this power-up, so VDD must go soon.
 * @closing: The driver is leaving, and powers nothing up again.
 * @display: The DRM driver's device, once we have met it. Never dereferenced.
 * @display_link_is_ours: The driver core leaves deleting our link to it to us.
 * @edges: By signal.
 * @measures: By T number.
 * @debugfs: This panel's directory.
 */
struct auo_panel {
	struct drm_panel base;
	struct device *dev;
	struct mutex lock; /* see above */

	const struct auo_model *declared;
	const struct auo_model *chosen;
	enum auo_source source;
	struct auo_model model;
	u32 delay_us[AUO_NUM_DELAYS];

	struct drm_dp_aux *aux;
	struct i2c_adapter *ddc;
	u8 edid[AUO_MAX_EDID_BLOCKS][AUO_EDID_BLOCK_SIZE];
	unsigned int edid_blocks;
	struct auo_edid_match edid_match;
	bool edid_failure_logged;
	struct drm_display_mode timing_override;
	enum drm_panel_orientation orientation;

	struct auo_rail vdd;
	struct gpio_desc *hpd_gpio;
	bool no_hpd;
	u32 hpd_reliable_us;

	struct auo_rail led;
	struct auo_pwm pwm;
	struct gpio_desc *light_enable;
	unsigned int level;

	struct auo_rail touch;
	struct gpio_desc *touch_enable;

	bool ready;
	bool prepared;
	bool video_ended;
	bool closing;
	struct device *display;
	bool display_link_is_ours;

	struct auo_edge edges[AUO_NUM_SIGNALS];
	struct auo_measure measures[AUO_T_SLOTS];
	struct dentry *debugfs;
};

static inline bool auo_is_high(const struct auo_panel *auo, enum auo_signal signal)
{
	return auo->edges[signal].high;
}

static inline bool auo_is_lvds(const struct auo_panel *auo)
{
	return auo->model.link->type == AUO_LINK_LVDS;
}

/* As opposed to a stand-in. */
static inline bool auo_is_known(const struct auo_panel *auo)
{
	return auo->model.num_modes;
}

/* panel-auo-edges.c */
void auo_edge_at(struct auo_panel *auo, enum auo_signal signal, bool high, ktime_t at);
void auo_edge(struct auo_panel *auo, enum auo_signal signal, bool high);
void auo_edge_inherit(struct auo_panel *auo, enum auo_signal signal, bool high, ktime_t at);
void auo_measures_abandon(struct auo_panel *auo);
bool auo_can_measure(const struct auo_panel *auo, unsigned int t);
ktime_t auo_deadline(const struct auo_panel *auo, enum auo_signal signal, u32 delay_us);
s64 auo_us_until(ktime_t deadline);
void auo_sleep_until(ktime_t deadline);
void auo_wait(const struct auo_panel *auo, enum auo_signal signal, u32 delay_us);

/* panel-auo-io.c */
int auo_line_get(struct auo_panel *auo, const char *name, struct gpio_desc **line, bool *high);
int auo_line_set(struct auo_panel *auo, struct gpio_desc *line, const char *what, bool high);
int auo_rail_get(struct auo_panel *auo, struct auo_rail *rail, const char *name,
		 enum auo_signal signal, const char *gate_name);
int auo_rail_check(struct auo_panel *auo, struct auo_rail *rail, const struct auo_range *mv,
		   unsigned int rise_t);
int auo_rail_adopt(struct auo_panel *auo, struct auo_rail *rail, bool settled);
void auo_rail_observe(struct auo_panel *auo, struct auo_rail *rail);
void auo_rail_wait_off(struct auo_panel *auo, struct auo_rail *rail, u32 off_us);
int auo_rail_on(struct auo_panel *auo, struct auo_rail *rail);
void auo_rail_off(struct auo_panel *auo, struct auo_rail *rail);

/* panel-auo-delays.c */
void auo_delays_resolve(struct auo_panel *auo, bool report);

/* panel-auo-hpd.c */
int auo_hpd_get(struct auo_panel *auo);
bool auo_hpd_is_readable(const struct auo_panel *auo);
int auo_hpd_wait(struct auo_panel *auo);

/* panel-auo-touch.c */
int auo_touch_get(struct auo_panel *auo);
void auo_touch_power_on(struct auo_panel *auo);
void auo_touch_enable(struct auo_panel *auo);
void auo_touch_off(struct auo_panel *auo);

/* panel-auo-power.c */
int auo_power_get(struct auo_panel *auo);
int auo_power_adopt(struct auo_panel *auo, bool lit);
int auo_power_on(struct auo_panel *auo);
void auo_power_off(struct auo_panel *auo);
void auo_power_wait_off_time(struct auo_panel *auo);

/* panel-auo-pwm.c */
int auo_pwm_get(struct auo_panel *auo);
void auo_pwm_configure(struct auo_panel *auo, bool report);
unsigned int auo_pwm_inherited_level(struct auo_panel *auo);
int auo_pwm_set(struct auo_panel *auo, unsigned int level);
void auo_pwm_stop(struct auo_panel *auo);
void auo_pwm_rest(struct auo_panel *auo);

/* panel-auo-backlight.c */
int auo_light_get(struct auo_panel *auo);
bool auo_light_is_on(struct auo_panel *auo);
int auo_light_adopt(struct auo_panel *auo, bool lit);
int auo_light_register(struct auo_panel *auo);
int auo_light_update(struct auo_panel *auo);
void auo_light_off(struct auo_panel *auo);

/* panel-auo-board-light.c */
void auo_board_light_check(struct auo_panel *auo);

/* panel-auo-identify.c */
int auo_identify_init(struct auo_panel *auo);
const struct auo_model *auo_dmi_model(void);
int auo_check_supplies(struct auo_panel *auo);
bool auo_wants_edid(const struct auo_panel *auo);
void auo_identify(struct auo_panel *auo, unsigned int tries);
const char *auo_source_name(const struct auo_panel *auo);
void auo_identify_commit(struct auo_panel *auo);

/* panel-auo-modes.c */
int auo_modes_init(struct auo_panel *auo);
void auo_modes_check_override(struct auo_panel *auo);
int auo_modes_add(struct auo_panel *auo, struct drm_connector *connector);
void auo_modes_timing(const struct auo_model *model, struct display_timing *timing);

/* panel-auo-panel.c */
extern const struct drm_panel_funcs auo_panel_funcs;
void auo_panel_read_edid(struct auo_panel *auo);
void auo_panel_idle(struct auo_panel *auo);
void auo_panel_suspend(struct auo_panel *auo);
void auo_panel_close(struct auo_panel *auo);

/* panel-auo-debugfs.c */
void auo_debugfs_init(void);
void auo_debugfs_exit(void);
void auo_debugfs_add(struct auo_panel *auo);
void auo_debugfs_remove(struct auo_panel *auo);

#endif
