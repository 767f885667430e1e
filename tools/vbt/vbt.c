// SPDX-License-Identifier: GPL-2.0-only
/*
 * Where Intel's video BIOS table keeps a panel's settings, and what i915 makes
 * of them. The layout is from intel_vbt_defs.h and intel_bios.c in Linux 6.12
 * and 7.3. Every offset is checked once, in vbt_parse().
 */

#include <string.h>

#include "util/text.h"
#include "vbt/bytes.h"
#include "vbt/vbt.h"

#define HEADER_VBT_SIZE		24
#define HEADER_CHECKSUM		26
#define HEADER_BDB_OFFSET	28
#define HEADER_SIZE		48

/* The BIOS data block: a header, then blocks of one ID byte, two size bytes and data. */
#define BDB_SIGNATURE		"BIOS_DATA_BLOCK"
#define BDB_VERSION		16
#define BDB_FIRST_BLOCK		18
#define BDB_SIZE		20
#define BDB_HEADER_SIZE		22
#define BLOCK_HEADER_SIZE	3

#define BLOCK_EDP		27
#define BLOCK_OPTIONS		40
#define BLOCK_BACKLIGHT		43
#define BLOCK_MIPI_SEQUENCE	53

/*
 * i915 reads these fields in one way from version 236 on, with no upper limit.
 * A later i915 may know better, so a version newer than any in use is refused.
 */
#define VERSION_OLDEST		100
#define VERSION_CONTROL_METHOD	191
#define VERSION_WIDE_LEVELS	234
#define VERSION_PRECISION	236
#define VERSION_NEWEST		266

#define ENTRY_BY_EDID		0xff
#define EDP_SEQUENCE_SIZE	10

/* The backlight block: an entry size, then tables with a row for each entry. */
#define BL_ENTRY_SIZE		6
#define BL_ENTRIES		1
#define BL_OLD_LEVELS		(BL_ENTRIES + VBT_ENTRIES * BL_ENTRY_SIZE)
#define BL_METHODS		(BL_OLD_LEVELS + VBT_ENTRIES)
#define BL_LEVELS		(BL_METHODS + VBT_ENTRIES)
#define BL_MIN_LEVELS		(BL_LEVELS + VBT_ENTRIES * BL_LEVEL_SIZE)
#define BL_PRECISIONS		(BL_MIN_LEVELS + VBT_ENTRIES * BL_LEVEL_SIZE)
#define BL_LEVEL_SIZE		4

#define ENTRY_TYPE_MASK		0x03
#define ENTRY_TYPE_PWM		2
#define ENTRY_PWM_HZ		1
#define ENTRY_MIN_BRIGHTNESS	3
#define METHOD_MASK		0x0f
#define METHOD_OWN_PIN		2
#define METHOD_DP_AUX		5

/* The sequencer's registers: 13 bits of 100 us, and 5 bits of 100 ms that count from 1. */
#define LONGEST_POWER_DELAY	0x1fff
#define LONGEST_POWER_CYCLE	30000

/* Like i915, take the first block with this ID, and stop at one that overruns. */
static u8 *find_block(u8 *bdb, u8 id, size_t need, struct error *error)
{
	size_t at = get_le16(bdb + BDB_FIRST_BLOCK), end = get_le16(bdb + BDB_SIZE), size;

	for (; at + BLOCK_HEADER_SIZE < end; at += BLOCK_HEADER_SIZE + size) {
		size_t room = end - at - BLOCK_HEADER_SIZE;
		u8 *data = bdb + at + BLOCK_HEADER_SIZE;

		size = get_le16(bdb + at + 1);
		/* From its version 3, this block has a longer size after the version. */
		if (bdb[at] == BLOCK_MIPI_SEQUENCE && data[0] >= 3 && room > sizeof(u32))
			size = get_le32(data + 1);
		if (size > room)
			break;
		if (bdb[at] != id)
			continue;
		if (size >= need)
			return data;

		fail(error, "unknown layout: block %u has %zu bytes, and needs %zu",
		     id, size, need);
		return NULL;
	}
	fail(error, "unknown layout: no block %u (%s)", id,
	     id == BLOCK_EDP ? "eDP" : id == BLOCK_OPTIONS ? "panel options" : "backlight");

	return NULL;
}

/*
 * Checks the headers of the table at the start of @blob, and gives its size. The
 * checksum is not looked at: i915 ignores it, and firmware often leaves it wrong.
 */
int vbt_measure(const struct blob *blob, size_t *table_size, struct error *error)
{
	size_t size, offset;
	const u8 *bdb;

	if (blob->size < strlen(VBT_SIGNATURE) ||
	    memcmp(blob->data, VBT_SIGNATURE, strlen(VBT_SIGNATURE)))
		return fail(error, "not a VBT: it does not start with " VBT_SIGNATURE);
	if (blob->size < HEADER_SIZE)
		return fail(error, "cut short: %zu bytes are less than a VBT header", blob->size);

	size = get_le16(blob->data + HEADER_VBT_SIZE);
	if (size > blob->size)
		return fail(error, "cut short: %zu of the VBT's %zu bytes", blob->size, size);

	offset = get_le32(blob->data + HEADER_BDB_OFFSET);
	if (offset < HEADER_SIZE || offset > size || size - offset < BDB_HEADER_SIZE ||
	    memcmp(blob->data + offset, BDB_SIGNATURE, strlen(BDB_SIGNATURE)))
		return fail(error, "unknown layout: no BIOS data block at offset %zu", offset);

	bdb = blob->data + offset;
	if (get_le16(bdb + BDB_FIRST_BLOCK) < BDB_HEADER_SIZE ||
	    get_le16(bdb + BDB_SIZE) > size - offset)
		return fail(error, "unknown layout: the BIOS data block's sizes do not fit");

	*table_size = size;

	return 0;
}

static int parse_headers(struct blob *blob, struct vbt *vbt, u8 **bdb, struct error *error)
{
	if (vbt_measure(blob, &vbt->size, error))
		return -1;

	vbt->data = blob->data;
	*bdb = vbt->data + get_le32(vbt->data + HEADER_BDB_OFFSET);
	vbt->version = get_le16(*bdb + BDB_VERSION);
	if (vbt->version < VERSION_OLDEST || vbt->version > VERSION_NEWEST)
		return fail(error, "unknown layout: version %u; %u to %u are known", vbt->version,
			    VERSION_OLDEST, VERSION_NEWEST);

	return 0;
}

static int parse_options(u8 *bdb, struct vbt *vbt, struct error *error)
{
	const u8 *panel_type = find_block(bdb, BLOCK_OPTIONS, 1, error);

	if (!panel_type)
		return -1;
	if (*panel_type >= VBT_ENTRIES && *panel_type != ENTRY_BY_EDID)
		return fail(error, "unknown layout: panel type %u", *panel_type);

	vbt->first_entry = *panel_type == ENTRY_BY_EDID ? 0 : *panel_type;
	vbt->last_entry = *panel_type == ENTRY_BY_EDID ? VBT_ENTRIES - 1 : *panel_type;

	return 0;
}

static size_t backlight_size(unsigned int version)
{
	if (version >= VERSION_PRECISION)
		return BL_PRECISIONS + VBT_ENTRIES;
	if (version >= VERSION_WIDE_LEVELS)
		return BL_PRECISIONS;

	return version >= VERSION_CONTROL_METHOD ? BL_LEVELS : BL_OLD_LEVELS;
}

int vbt_parse(struct blob *blob, bool needs_edp, struct vbt *vbt, struct error *error)
{
	u8 *bdb = NULL;

	*vbt = (struct vbt){};
	if (parse_headers(blob, vbt, &bdb, error) || parse_options(bdb, vbt, error))
		return -1;

	vbt->backlight = find_block(bdb, BLOCK_BACKLIGHT, backlight_size(vbt->version), error);
	if (!vbt->backlight)
		return -1;
	if (vbt->backlight[0] != BL_ENTRY_SIZE)
		return fail(error, "unknown layout: backlight entries of %u bytes, not %u",
			    vbt->backlight[0], BL_ENTRY_SIZE);

	if (needs_edp)
		vbt->edp = find_block(bdb, BLOCK_EDP, VBT_ENTRIES * EDP_SEQUENCE_SIZE, error);

	return needs_edp && !vbt->edp ? -1 : 0;
}

static u8 *backlight_entry(const struct vbt *vbt, unsigned int entry)
{
	return vbt->backlight + BL_ENTRIES + entry * BL_ENTRY_SIZE;
}

bool vbt_has_pwm(const struct vbt *vbt, unsigned int entry)
{
	return (*backlight_entry(vbt, entry) & ENTRY_TYPE_MASK) == ENTRY_TYPE_PWM;
}

/* By the GPU's PWM pin, and not over AUX or DSI, or by another chip. */
bool vbt_dims_by_own_pin(const struct vbt *vbt, unsigned int entry)
{
	return vbt_has_pwm(vbt, entry) &&
	       (vbt->version < VERSION_CONTROL_METHOD ||
		(vbt->backlight[BL_METHODS + entry] & METHOD_MASK) == METHOD_OWN_PIN);
}

bool vbt_dims_over_aux(const struct vbt *vbt, unsigned int entry)
{
	return vbt->version >= VERSION_CONTROL_METHOD &&
	       (vbt->backlight[BL_METHODS + entry] & METHOD_MASK) == METHOD_DP_AUX;
}

/* What i915 divides a stored level by. One version has no flag, and it guesses. */
static u32 level_divisor(const struct vbt *vbt, unsigned int entry)
{
	bool is_16_bit;

	if (vbt->version >= VERSION_PRECISION)
		is_16_bit = vbt->backlight[BL_PRECISIONS + entry] == 16;
	else
		is_16_bit = get_le16(vbt->backlight + BL_LEVELS + entry * BL_LEVEL_SIZE) >
			    VBT_FULL_BRIGHTNESS;

	return is_16_bit ? VBT_FULL_BRIGHTNESS : 1;
}

static u8 *locate(const struct vbt *vbt, unsigned int entry, enum vbt_field field)
{
	if (field <= VBT_POWER_CYCLE)
		return vbt->edp + entry * EDP_SEQUENCE_SIZE + field * sizeof(u16);
	if (field == VBT_PWM_HZ)
		return backlight_entry(vbt, entry) + ENTRY_PWM_HZ;
	if (vbt->version < VERSION_WIDE_LEVELS)
		return backlight_entry(vbt, entry) + ENTRY_MIN_BRIGHTNESS;

	return vbt->backlight + BL_MIN_LEVELS + entry * BL_LEVEL_SIZE;
}

/* Delays need @vbt->edp. The floor is the one that i915 ends up with, in 255ths. */
u32 vbt_get(const struct vbt *vbt, unsigned int entry, enum vbt_field field)
{
	const u8 *bytes = locate(vbt, entry, field);
	u8 level = bytes[0];

	if (field != VBT_MIN_BRIGHTNESS)
		return get_le16(bytes);

	/* i915 keeps only eight bits of the quotient, too. */
	if (vbt->version >= VERSION_WIDE_LEVELS)
		level = get_le16(bytes) / level_divisor(vbt, entry);

	return min(level, VBT_HIGHEST_FLOOR);
}

/* These two go by the entries that the driver may choose from. */
u32 vbt_lowest(const struct vbt *vbt, enum vbt_field field)
{
	unsigned int entry;
	u32 lowest = ~0U;

	for (entry = vbt->first_entry; entry <= vbt->last_entry; entry++)
		lowest = min(lowest, vbt_get(vbt, entry, field));

	return lowest;
}

u32 vbt_highest(const struct vbt *vbt, enum vbt_field field)
{
	unsigned int entry;
	u32 highest = 0;

	for (entry = vbt->first_entry; entry <= vbt->last_entry; entry++)
		highest = max(highest, vbt_get(vbt, entry, field));

	return highest;
}

/* 0 if those entries disagree. */
u32 vbt_pwm_hz(const struct vbt *vbt)
{
	u32 hz = vbt_lowest(vbt, VBT_PWM_HZ);

	return hz == vbt_highest(vbt, VBT_PWM_HZ) ? hz : 0;
}

void vbt_set(struct vbt *vbt, unsigned int entry, enum vbt_field field, u32 value)
{
	u8 *bytes = locate(vbt, entry, field);

	if (field != VBT_MIN_BRIGHTNESS)
		put_le16(bytes, value);
	else if (vbt->version >= VERSION_WIDE_LEVELS)
		put_le16(bytes, value * level_divisor(vbt, entry));
	else
		bytes[0] = value;
}

/* Makes the table add up to zero. True if it did not before. */
bool vbt_set_checksum(struct vbt *vbt)
{
	u8 sum = 0;
	size_t i;

	for (i = 0; i < vbt->size; i++)
		sum += vbt->data[i];
	vbt->data[HEADER_CHECKSUM] -= sum;

	return sum;
}

/* In thousandths of a millisecond, a hertz or a percent. */
s64 vbt_figure(enum vbt_field field, u32 value)
{
	if (field == VBT_MIN_BRIGHTNESS)
		return value * 100 * MILLI / VBT_FULL_BRIGHTNESS;

	return value * (field == VBT_PWM_HZ ? MILLI : VBT_DELAY_UNIT_US);
}

/* i915 waits out the backlight's delays itself, so only the table's 16 bits limit those. */
u32 vbt_longest_delay_us(enum vbt_field field)
{
	if (field == VBT_BACKLIGHT_ON || field == VBT_BACKLIGHT_OFF)
		return UINT16_MAX * VBT_DELAY_UNIT_US;

	return (field == VBT_POWER_CYCLE ? LONGEST_POWER_CYCLE : LONGEST_POWER_DELAY) *
	       VBT_DELAY_UNIT_US;
}

/* In thousandths of a percent. i915 rounds a floor to a step of the @period, if that is known. */
s64 vbt_floor_duty(u32 level, s64 period)
{
	s64 steps = period ?: VBT_FULL_BRIGHTNESS;
	s64 duty = (level * steps + VBT_FULL_BRIGHTNESS / 2) / VBT_FULL_BRIGHTNESS;

	return duty * 100 * MILLI / steps;
}
