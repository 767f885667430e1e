/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the datasheets say about each panel.
 *
 * The auo-panel tool compiles this too, so it uses no DRM types.
 */
#ifndef PANEL_AUO_MODELS_H
#define PANEL_AUO_MODELS_H

#include <linux/types.h>

/*
 * Parameters are indexed by their T number, so slot 0 is unused. After T20 come
 * two sums that have no number of their own, and that only the catalogue gives.
 */
#define AUO_T_POWER_TO_BACKLIGHT	21
#define AUO_T_HPD_TO_BACKLIGHT	22
#define AUO_T_SLOTS		23

#define AUO_MAX_MODES		2

/* Where a model's figures come from. */
enum auo_origin {
	AUO_FROM_DEFAULTS,
	AUO_FROM_CATALOGUE,
	AUO_FROM_DATASHEET,
};

enum auo_link_type {
	AUO_LINK_EDP,
	AUO_LINK_LVDS,
};

enum auo_party {
	AUO_MET_BY_BOARD,
	AUO_MET_BY_PANEL,
	AUO_MET_BY_BRIDGE,
	AUO_MET_BY_DRIVER,
};

/**
 * struct auo_param - the meaning of one T number
 * @between: The two edges that it separates.
 * @met_by: Who has to keep it within its limit.
 * @inferred: The datasheets only draw it, so @between is our reading.
 */
struct auo_param {
	const char *between;
	enum auo_party met_by;
	bool inferred;
};

/**
 * struct auo_link - a kind of link, each of which numbers its sequence its own way
 * @type: Which kind.
 * @name: For people.
 * @last_t: The highest T number in use.
 * @params: By T number.
 */
struct auo_link {
	enum auo_link_type type;
	const char *name;
	unsigned int last_t;
	struct auo_param params[AUO_T_SLOTS];
};

/* In both of these, 0 stands for a figure that the datasheet does not give. */
struct auo_limit {
	u32 min_us;
	u32 max_us;
};

struct auo_range {
	u32 min;
	u32 typ;
	u32 max;
};

/* One direction of a mode, in pixels or lines. */
struct auo_axis {
	u16 active;
	u16 front_porch;
	u16 sync;
	u16 total;
	bool sync_positive;
};

struct auo_mode {
	u32 clock_khz;
	struct auo_axis h;
	struct auo_axis v;
};

/**
 * struct auo_pwm_limits - what the backlight's dimming input accepts
 * @hz: Frequency.
 * @min_duty_percent: The duty floor, or 0 if none is given.
 * @slow_below_hz: Under this frequency, @slow_min_duty_percent is the floor.
 * @slow_min_duty_percent: See @slow_below_hz.
 * @min_duty_inferred: The datasheet prints no floor; we worked it out from other figures.
 */
struct auo_pwm_limits {
	struct auo_range hz;
	u32 min_duty_percent;
	u32 slow_below_hz;
	u32 slow_min_duty_percent;
	bool min_duty_inferred;
};

/**
 * struct auo_touch - a touch sensor on the panel's connector
 * @controller: The chip, or NULL for a panel without touch.
 * @supply_mv: VTSP.
 * @min_off_us: How long VTSP must stay down for the controller to reset.
 */
struct auo_touch {
	const char *controller;
	struct auo_range supply_mv;
	u32 min_off_us;
};

/**
 * struct auo_edid_ident - how a model shows in an EDID
 * @names: Full model names, as found in a text descriptor.
 * @dell_name: The seven-character name in Dell's form of that descriptor.
 * @product_codes: Under AUO's vendor code. Other panels share them.
 */
struct auo_edid_ident {
	const char *names[2];
	const char *dell_name;
	u16 product_codes[2];
};

/**
 * struct auo_model - one panel
 * @name: As on its label.
 * @compatible: Its device tree compatible.
 * @origin: Where its figures come from. Only a datasheet gives more than delays.
 * @link: eDP or LVDS, which also says what the indices of @t mean.
 * @lanes: eDP lanes, or LVDS channels.
 * @bpc: Bits per colour.
 * @width_mm: Of the active area.
 * @height_mm: Of the active area.
 * @modes: From the datasheet's EDID, preferred mode first.
 * @num_modes: How many of @modes are filled.
 * @clock_khz: Pixel clock, from the "Interface Timing" table.
 * @hblank: Horizontal blanking in pixels, from the same table.
 * @vblank: Vertical blanking in lines, from the same table.
 * @vdd_mv: Logic supply.
 * @vdd_absolute_max_mv: Given only where @vdd_mv is inferred. A supply between
 *	the two maxima then gets a warning instead of a refusal.
 * @led_mv: LED supply; all 0 for a lamp with an outside inverter.
 * @t: Power sequence limits, by T number.
 * @hpd_reliable_us: HPD may glitch for this long after VDD is switched on.
 * @pwm: Dimming limits.
 * @touch: The touch sensor, if any.
 * @edid: How to recognise it.
 */
struct auo_model {
	const char *name;
	const char *compatible;
	enum auo_origin origin;
	const struct auo_link *link;
	u8 lanes;
	u8 bpc;
	u16 width_mm;
	u16 height_mm;
	struct auo_mode modes[AUO_MAX_MODES];
	unsigned int num_modes;
	struct auo_range clock_khz;
	struct auo_range hblank;
	struct auo_range vblank;
	struct auo_range vdd_mv;
	u32 vdd_absolute_max_mv;
	struct auo_range led_mv;
	struct auo_limit t[AUO_T_SLOTS];
	u32 hpd_reliable_us;
	struct auo_pwm_limits pwm;
	struct auo_touch touch;
	struct auo_edid_ident edid;
};

/* The panels whose datasheets we have. */
extern const struct auo_model auo_models[];
extern const unsigned int auo_num_models;

const struct auo_model *auo_model_by_compatible(const char *compatible);

/* Stand-ins with limits but no modes: before the EDID is read, and for unknown panels. */
extern const struct auo_model auo_unidentified_edp;
extern const struct auo_model auo_unknown_edp;
extern const struct auo_model auo_unknown_lvds;

/* The floor for an eDP panel whose model is only presumed. */
extern const struct auo_model auo_standard_edp;

#endif
