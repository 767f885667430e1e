/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBT_H
#define VBT_H

#include "util/file.h"

#define VBT_SIGNATURE		"$VBT"

/* A VBT describes this many panels, and says which entry is the built-in one. */
#define VBT_ENTRIES		16

#define VBT_DELAY_UNIT_US	100
#define VBT_FULL_BRIGHTNESS	255
/* i915 lowers any higher floor to this. */
#define VBT_HIGHEST_FLOOR	64

/*
 * i915 counts its backlight-on delay from the end of power-up, so link training
 * uses up part of it. A slow link took 127 ms of it in simulation.
 */
#define VBT_TRAINING_MS		150

/* The settings of one entry. The delays are in the order in which they are stored. */
enum vbt_field {
	VBT_POWER_UP,
	VBT_BACKLIGHT_ON,
	VBT_BACKLIGHT_OFF,
	VBT_POWER_DOWN,
	VBT_POWER_CYCLE,
	VBT_NUM_DELAYS,
	VBT_PWM_HZ = VBT_NUM_DELAYS,
	VBT_MIN_BRIGHTNESS,
	VBT_NUM_FIELDS
};

/**
 * struct vbt - a video BIOS table whose layout has been checked
 * @data: The bytes, which belong to the caller.
 * @size: What the header claims and the checksum covers; padding may follow.
 * @version: Of the BIOS data block, which decides the layout.
 * @first_entry: The entries that the driver may choose from: one, or all of
 *	them when it chooses by the panel's EDID.
 * @last_entry: See @first_entry.
 * @edp: The eDP block, or NULL.
 * @backlight: The backlight block.
 */
struct vbt {
	u8 *data;
	size_t size;
	unsigned int version;
	unsigned int first_entry;
	unsigned int last_entry;
	u8 *edp;
	u8 *backlight;
};

int vbt_measure(const struct blob *blob, size_t *table_size, struct error *error);
int vbt_parse(struct blob *blob, bool needs_edp, struct vbt *vbt, struct error *error);
bool vbt_has_pwm(const struct vbt *vbt, unsigned int entry);
bool vbt_dims_by_own_pin(const struct vbt *vbt, unsigned int entry);
bool vbt_dims_over_aux(const struct vbt *vbt, unsigned int entry);
u32 vbt_get(const struct vbt *vbt, unsigned int entry, enum vbt_field field);
u32 vbt_lowest(const struct vbt *vbt, enum vbt_field field);
u32 vbt_highest(const struct vbt *vbt, enum vbt_field field);
u32 vbt_pwm_hz(const struct vbt *vbt);
void vbt_set(struct vbt *vbt, unsigned int entry, enum vbt_field field, u32 value);
bool vbt_set_checksum(struct vbt *vbt);
s64 vbt_figure(enum vbt_field field, u32 value);
u32 vbt_longest_delay_us(enum vbt_field field);
s64 vbt_floor_duty(u32 level, s64 period);

#endif
