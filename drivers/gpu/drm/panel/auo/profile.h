/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_PROFILE_H
#define PANEL_AUO_PROFILE_H

#include "data/limits.h"
#include "data/match.h"

/* A modeset sleeps through each delay, so a mistyped one must not be able to hang it. */
#define AUO_MAX_DELAY_MS	10000
#define AUO_MAX_DELAY_REQUESTS	24

/**
 * struct auo_scale - what each brightness value means
 * @table: The board's "brightness-levels", or NULL for the linear scale.
 * @steps: How many brightness values lead from one entry to the next.
 * @full: The largest entry, which stands for a duty of 100%.
 * @max_level: The highest brightness value.
 * @default_level: The brightness of a panel that was found dark.
 * @descends: The entries fall as the brightness rises, which is how a board
 *	says that it inverts the PWM on its way to the panel.
 * @linear: Equal steps of brightness are equal steps of duty.
 */
struct auo_scale {
	const u32 *table;
	u32 steps;
	u32 full;
	unsigned int max_level;
	unsigned int default_level;
	bool descends;
	bool linear;
};

/**
 * struct auo_evidence - what is known about which panel is fitted
 * @edid: What its EDID says. All zero until one has been read.
 * @declared: The model that the compatible names; NULL for "auo,edp-panel".
 * @expected: The model that DMI suggests, or NULL.
 * @has_edid_bus: The board could read an EDID.
 */
struct auo_evidence {
	struct auo_edid_match edid;
	const struct auo_model *declared;
	const struct auo_model *expected;
	bool has_edid_bus;
};

/**
 * struct auo_delay_request - a longer delay, as the user asked for it
 * @name: The property or module parameter.
 * @t: The T number.
 * @ms: The value, not yet checked.
 * @is_fallback: It is panel-edp's "hpd-absent-delay-ms", which is only meant for
 *	a panel whose own figure is not known.
 * @for_any_panel: It comes from a tree that names no model, and so may be meant
 *	for another of the board's panels. One that needs longer is then no error.
 */
struct auo_delay_request {
	char name[20];
	unsigned int t;
	s64 ms;
	bool is_fallback;
	bool for_any_panel;
};

/**
 * struct auo_requests - what the board and the user ask for; 0 means nothing
 * @delays: From the device tree and module parameters.
 * @num_delays: How many.
 * @hpd_reliable_us: HPD may glitch for this long after VDD is switched on.
 * @vdd_ramp_us: VDD's declared rise time.
 * @led_ramp_us: The LED supply's declared rise time.
 * @timing: From "panel-timing".
 * @scale: From the brightness properties.
 */
struct auo_requests {
	struct auo_delay_request delays[AUO_MAX_DELAY_REQUESTS];
	unsigned int num_delays;
	u32 hpd_reliable_us;
	u32 vdd_ramp_us;
	u32 led_ramp_us;
	struct auo_mode timing;
	struct auo_scale scale;
};

/**
 * struct auo_profile - how to drive the panel; never changed once it is computed
 * @model: The limits in force.
 * @source: The evidence that chose @model.
 * @reason: If that is the EDID, what in it decided.
 * @delay_us: Every wait of the sequence.
 * @refused: Bit N is set if &auo_requests.delays[N] was out of range.
 * @hpd_reliable_us: Ignore HPD for this long after VDD is switched on.
 * @hpd_timeout_us: Give up on a power-up when HPD has not come for this long.
 * @power_up_tries: How many power-ups may fail in that way.
 * @use_board_timing: "panel-timing" replaces all other modes.
 * @try_board_timing: It does so only if its resolution is that of the EDID.
 * @timing_fault: If it is ignored, which part of it is out of range, or NULL.
 * @catalogue_mode: A mode that replaces the EDID's wrong one, or NULL.
 * @scale: What brightness values mean.
 */
struct auo_profile {
	struct auo_model model;
	enum auo_source source;
	const char *reason;

	u32 delay_us[AUO_NUM_DELAYS];
	u32 refused;
	u32 hpd_reliable_us;
	u32 hpd_timeout_us;
	unsigned int power_up_tries;

	bool use_board_timing;
	bool try_board_timing;
	const char *timing_fault;
	const struct auo_mode *catalogue_mode;

	struct auo_scale scale;
};

/* The modes that a panel is known to take. */
struct auo_mode_bounds {
	struct auo_range clock_khz, hblank, vblank;
};

static inline bool auo_is_lvds(const struct auo_profile *profile)
{
	return profile->model.link->type == AUO_LINK_LVDS;
}

static inline bool auo_has_datasheet(const struct auo_profile *profile)
{
	return profile->model.origin == AUO_FROM_DATASHEET;
}

void auo_profile_compute(struct auo_profile *profile, const struct auo_evidence *evidence,
			 const struct auo_requests *requests);
u32 auo_profile_least_ms(const struct auo_profile *profile, unsigned int t);
u32 auo_profile_off_time_us(const struct auo_profile *profile);
u32 auo_profile_floor_percent(const struct auo_profile *profile, u64 period_ns);
u32 auo_profile_floor_ns(const struct auo_profile *profile, u32 period_ns);
void auo_mode_bounds(const struct auo_model *model, struct auo_mode_bounds *bounds);

const char *auo_scale_init(struct auo_scale *scale, const u32 *table, unsigned int count,
			   u32 steps);
u32 auo_scale_duty_ns(const struct auo_scale *scale, unsigned int level, u32 floor_ns,
		      u32 period_ns);
unsigned int auo_scale_level(const struct auo_scale *scale, u32 duty_ns, u32 floor_ns,
			     u32 period_ns);

#endif

