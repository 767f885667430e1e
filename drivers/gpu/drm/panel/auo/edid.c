// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads the EDID, and accepts whatever DRM would. DRM's own readers need a
 * connector, which comes too late to set the first off time.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/string.h>

#include <drm/drm_edid.h>

#include "edid.h"

#define DDC_SEGMENT		0x30
#define RETRY_US		20000

#define FIRST_DESCRIPTOR	54
#define DESCRIPTOR_SIZE		18
#define NUM_EXTENSIONS		126
#define CHECKSUM		127

/* DRM repairs a header that has at least this many of its eight bytes right. */
#define HEADER_BYTES_NEEDED	6
/* Some panels promise an extension that they do not have, so stop asking in the end. */
#define EXTENSION_ROUNDS	4

static void put_adapter(void *adapter)
{
	i2c_put_adapter(adapter);
}

/* "ddc-i2c-bus" wins over @aux_bus, which may be NULL. */
int auo_edid_get(struct auo_edid *edid, struct device *dev, struct i2c_adapter *aux_bus)
{
	struct device_node *np = of_parse_phandle(dev->of_node, "ddc-i2c-bus", 0);

	edid->dev = dev;
	edid->bus = aux_bus;
	if (!np)
		return 0;

	edid->bus = of_get_i2c_adapter_by_node(np);
	of_node_put(np);
	if (!edid->bus)
		return dev_err_probe(dev, -EPROBE_DEFER, "cannot get ddc-i2c-bus\n");

	return devm_add_action_or_reset(dev, put_adapter, edid->bus);
}

static unsigned int num_blocks(const struct auo_edid *edid)
{
	return min(1 + edid->blocks[0][NUM_EXTENSIONS], AUO_MAX_EDID_BLOCKS);
}

static bool lacks_a_block(const struct auo_edid *edid)
{
	return hweight_long(edid->good) < num_blocks(edid);
}

static bool base_has_timing(const struct auo_edid *edid)
{
	const u8 *base = edid->blocks[0];
	unsigned int at;

	/* A descriptor is a timing if its pixel clock is not 0. */
	for (at = FIRST_DESCRIPTOR; at < NUM_EXTENSIONS; at += DESCRIPTOR_SIZE)
		if (base[at] || base[at + 1])
			return true;

	return false;
}

/* Return: whether the modes depend on a block that we lack, so that a power-up is worth it. */
bool auo_edid_is_needed(const struct auo_edid *edid)
{
	if (!auo_edid_has_base(edid))
		return edid->bus;

	return lacks_a_block(edid) && !base_has_timing(edid);
}

/* Return: whether a read is worth it while the panel is powered anyway. */
bool auo_edid_is_incomplete(const struct auo_edid *edid)
{
	return auo_edid_is_needed(edid) ||
	       (auo_edid_has_base(edid) && lacks_a_block(edid) &&
		edid->extension_rounds < EXTENSION_ROUNDS);
}

static int read_block(struct auo_edid *edid, unsigned int block)
{
	u8 segment = block / 2, offset = block % 2 * AUO_EDID_BLOCK_SIZE;
	struct i2c_msg msgs[] = {
		{ .addr = DDC_SEGMENT, .len = 1, .buf = &segment },
		{ .addr = DDC_ADDR, .len = 1, .buf = &offset },
		{ .addr = DDC_ADDR, .flags = I2C_M_RD, .len = AUO_EDID_BLOCK_SIZE,
		  .buf = edid->blocks[block] },
	};
	/* A panel with a small EDID does not answer on the segment address. */
	int first = !segment, count = ARRAY_SIZE(msgs) - first;
	int ret = i2c_transfer(edid->bus, msgs + first, count);

	if (ret != count)
		return ret < 0 ? ret : -EIO;

	return 0;
}

static bool read_base(struct auo_edid *edid)
{
	u8 *base = edid->blocks[0];

	edid->tried = true;
	edid->failure = read_block(edid, 0);
	edid->all_ones = !edid->failure && !memchr_inv(base, 0xff, AUO_EDID_BLOCK_SIZE);
	if (edid->failure)
		return false;

	/* The checksum is tested after the repair, as DRM does it. */
	if (!edid->all_ones && drm_edid_header_is_valid(base) >= HEADER_BYTES_NEEDED) {
		memset(base, 0, 8);
		memset(base + 1, 0xff, 6);
	}
	auo_match_edid(base, AUO_EDID_BLOCK_SIZE, &edid->match);

	return auo_edid_is_valid(&edid->match);
}

static bool read_extension(struct auo_edid *edid, unsigned int block, unsigned int tries)
{
	const u8 *data = edid->blocks[block];
	int ret;

	do {
		ret = read_block(edid, block);
		if (!ret && auo_edid_checksum_ok(data))
			return true;
	} while (--tries);

	/* So many CTA blocks have a wrong checksum that DRM uses them regardless. */
	return !ret && data[0] == CEA_EXT;
}

/* Read the blocks that we lack, each up to @tries times. The panel has to be powered. */
void auo_edid_read(struct auo_edid *edid, unsigned int tries)
{
	unsigned int attempt, block;

	for (attempt = 0; attempt < tries && !auo_edid_has_base(edid); attempt++) {
		if (attempt)
			usleep_range(RETRY_US, RETRY_US + 1000);
		edid->good = read_base(edid);
	}
	if (!auo_edid_has_base(edid))
		return;

	for (block = 1; block < num_blocks(edid); block++)
		if (!(edid->good & BIT(block)) && read_extension(edid, block, tries))
			edid->good |= BIT(block);
	edid->extension_rounds++;
}

/* Say why the last read gave no base block, but only the first time. */
void auo_edid_log_failure(struct auo_edid *edid)
{
	if (auo_edid_has_base(edid) || !edid->tried || edid->failure_logged)
		return;

	edid->failure_logged = true;
	if (edid->failure)
		dev_warn(edid->dev, "cannot read the EDID: %pe\n", ERR_PTR(edid->failure));
	else
		dev_warn(edid->dev, "corrupt EDID: %s\n", auo_edid_reason(edid->match.verdict));
}

/* For drm_edid_read_custom(), which gets the good blocks as if there were no others. */
int auo_edid_copy_block(void *context, u8 *buf, unsigned int index, size_t len)
{
	const struct auo_edid *edid = context;
	unsigned int block;
	u8 extensions;

	if (len != AUO_EDID_BLOCK_SIZE)
		return -EINVAL;

	for_each_set_bit(block, &edid->good, AUO_MAX_EDID_BLOCKS) {
		if (index--)
			continue;

		memcpy(buf, edid->blocks[block], len);
		if (!block) {
			extensions = hweight_long(edid->good) - 1;
			buf[CHECKSUM] += buf[NUM_EXTENSIONS] - extensions;
			buf[NUM_EXTENSIONS] = extensions;
		}
		return 0;
	}

	return -ENODATA;
}
