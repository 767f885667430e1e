/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBT_FIX_H
#define VBT_FIX_H

#include "data/models.h"
#include "vbt/vbt.h"

/* eDP's only limit from above that the source has to keep. */
#define EDP_T_VIDEO_END_TO_OFF	10

struct vbt_change {
	unsigned int entry;
	enum vbt_field field;
	u32 before;
	u32 after;
};

/**
 * struct vbt_fix - what vbt_fix() did and could not do
 * @changes: By entry, then by field.
 * @num_changes: How many of @changes are filled.
 * @new_checksum: The checksum byte changed too.
 * @long_power_down_us: A T10 that is over its maximum, and stays so; or 0.
 * @lacks_pwm: An entry has no PWM backlight, so its dimming was left alone.
 * @dims_otherwise: An entry has one, but names a route other than the GPU's pin.
 */
struct vbt_fix {
	struct vbt_change changes[VBT_ENTRIES * VBT_NUM_FIELDS];
	unsigned int num_changes;
	bool new_checksum;
	u32 long_power_down_us;
	bool lacks_pwm;
	bool dims_otherwise;
};

u32 vbt_delay_needed_us(const struct auo_model *model, enum vbt_field field);
u32 vbt_floor_level(s64 percent, s64 period);
u32 vbt_floor_by_table(const struct vbt *vbt, const struct auo_model *model);
void vbt_fix(struct vbt *vbt, const struct auo_model *model, u32 floor, struct vbt_fix *fix);
bool vbt_fix_changes(const struct vbt_fix *fix, enum vbt_field field);

#endif
