/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What the datasheets say about each panel.
 *
 * The auo-panel tool compiles this too, so it uses no DRM types.
 */
#ifndef PANEL_AUO_MODELS_H
#define PANEL_AUO_MODELS_H

#include <linux/types.h>

/* Parameters are indexed by their T number, so slot 0 is unused. */
#define AUO_T_SLOTS	21
#define AUO_MAX_MODES	2

enum auo_model_id {
	AUO_B156HAT01_0,
	AUO_B140HAN01_2,
	AUO_B156XTK01_0,
	AUO_B156ZAN03_1,
	AUO_B156XW01_V1,
	AUO_NUM_MODELS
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
 */
struct auo_pwm_limits {
	struct auo_range hz;
	u32 min_duty_percent;
	u32 slow_below_hz;
	u32 slow_min_duty_percent;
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
 * @led_mv: LED supply; all 0 for a lamp with an outside inverter.
 * @t: Power sequence limits, by T number.
 * @pwm: Dimming limits.
 * @touch: The touch sensor, if any.
 * @edid: How to recognise it.
 */
struct auo_model {
	const char *name;
	const char *compatible;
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
	struct auo_range led_mv;
	struct auo_limit t[AUO_T_SLOTS];
	struct auo_pwm_limits pwm;
	struct auo_touch touch;
	struct auo_edid_ident edid;
};

extern const struct auo_model auo_models[AUO_NUM_MODELS];

/* Stand-ins with limits but no modes: before the EDID is read, and for strangers. */
extern const struct auo_model auo_unidentified_edp;
extern const struct auo_model auo_unknown_edp;
extern const struct auo_model auo_unknown_lvds;

/* The floor for an eDP panel whose model is only presumed. */
extern const struct auo_model auo_standard_edp;

#endif
