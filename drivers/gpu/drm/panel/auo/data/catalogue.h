/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Other makers' eDP panels, of which we know the delays and nothing else.
 *
 * The auo-panel tool compiles this too, so it uses no DRM types.
 */
#ifndef PANEL_AUO_CATALOGUE_H
#define PANEL_AUO_CATALOGUE_H

#include "models.h"

#define AUO_CATALOGUE_NAME_SIZE	24

/**
 * struct auo_catalogue_delays - one set of delays in ms, with 0 for "not given"
 * @hpd_reliable: HPD may glitch for this long after VDD is switched on.
 * @t3: VDD up to HPD high, at most.
 * @power_to_light: VDD up to backlight on, at least.
 * @hpd_to_light: HPD high to backlight on, at least.
 * @t8: Valid video to backlight on, at least.
 * @t9: Backlight off to end of video, at least.
 * @t10: End of video to VDD off, at least.
 * @t12: VDD off time, at least.
 */
struct auo_catalogue_delays {
	u16 hpd_reliable;
	u16 t3;
	u16 power_to_light;
	u16 hpd_to_light;
	u16 t8;
	u16 t9;
	u16 t10;
	u16 t12;
};

/**
 * struct auo_catalogue_entry - one panel
 * @vendor: The maker's three letters in its EDID.
 * @product_code: The maker's code for it.
 * @delays: Index of its set of delays.
 * @mode: Index of the mode that replaces its EDID's, counted from 1; 0 for none.
 * @name: Its model name; empty if nobody knows it.
 *
 * Indices and arrays take less room in the module than pointers would.
 */
struct auo_catalogue_entry {
	char vendor[4];
	u16 product_code;
	u8 delays;
	u8 mode;
	char name[AUO_CATALOGUE_NAME_SIZE];
};

extern const struct auo_catalogue_entry auo_catalogue[];
extern const unsigned int auo_catalogue_size;
/* For people: where the figures come from. */
extern const char * const auo_catalogue_source;

const struct auo_catalogue_delays *auo_catalogue_given(const struct auo_catalogue_entry *entry);
const struct auo_mode *auo_catalogue_mode(const struct auo_catalogue_entry *entry);
void auo_catalogue_model(const struct auo_catalogue_entry *entry, struct auo_model *model);

#endif
