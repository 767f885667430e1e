/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_EDID_H
#define PANEL_AUO_EDID_H

#include "data/match.h"

#define AUO_MAX_EDID_BLOCKS	8
/* As many as DRM gives each block. */
#define AUO_EDID_TRIES		4

struct device;

/**
 * struct auo_edid - the panel's EDID, as far as it has been read
 * @dev: For the log.
 * @bus: Where it is, or NULL.
 * @blocks: Each block in its own place.
 * @good: Bit N is set if block N has been read and is valid.
 * @extension_rounds: How often we have gone through the missing extensions.
 * @tried: We have tried to read the base block.
 * @all_ones: The last read of it gave nothing but 0xff.
 * @failure: The bus error of that read, or 0.
 * @failure_logged: So that each retry does not log it again.
 * @match: What the base block says.
 */
struct auo_edid {
	struct device *dev;
	struct i2c_adapter *bus;
	u8 blocks[AUO_MAX_EDID_BLOCKS][AUO_EDID_BLOCK_SIZE];
	unsigned long good;
	unsigned int extension_rounds;
	bool tried;
	bool all_ones;
	int failure;
	bool failure_logged;
	struct auo_edid_match match;
};

static inline bool auo_edid_has_base(const struct auo_edid *edid)
{
	return edid->good & 1;
}

int auo_edid_get(struct auo_edid *edid, struct device *dev, struct i2c_adapter *aux_bus);
bool auo_edid_is_needed(const struct auo_edid *edid);
bool auo_edid_is_incomplete(const struct auo_edid *edid);
void auo_edid_read(struct auo_edid *edid, unsigned int tries);
void auo_edid_log_failure(struct auo_edid *edid);
int auo_edid_copy_block(void *edid, u8 *buf, unsigned int index, size_t len);

#endif
