/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_AUO_MATCH_H
#define PANEL_AUO_MATCH_H

#include "catalogue.h"

#define AUO_EDID_BLOCK_SIZE	128
#define AUO_EDID_TEXT_SIZE	13

enum auo_edid_verdict {
	/* Not an EDID to believe */
	AUO_EDID_TRUNCATED,
	AUO_EDID_BAD_HEADER,
	AUO_EDID_BAD_CHECKSUM,
	/* Valid, and not one of ours */
	AUO_EDID_OTHER_CODE,
	AUO_EDID_OTHER_NAME,
	AUO_EDID_OTHER_TIMING,
	/* Valid, and ours */
	AUO_EDID_FULL_NAME,
	AUO_EDID_DELL_NAME,
	AUO_EDID_CODE_AND_TIMING,
};

/**
 * struct auo_edid_match - what an EDID says about its panel
 * @model: The model, or NULL.
 * @verdict: Why.
 * @listed: If it is none of our models, its catalogue entry, or NULL.
 * @listed_by_name: The entry's name matched too, and not only its code.
 * @vendor: The maker's three letters.
 * @product_code: The maker's code for the panel.
 * @name: The last model name that it gives, in printable ASCII; may be empty.
 */
struct auo_edid_match {
	const struct auo_model *model;
	enum auo_edid_verdict verdict;
	const struct auo_catalogue_entry *listed;
	bool listed_by_name;
	char vendor[4];
	u16 product_code;
	char name[AUO_EDID_TEXT_SIZE + 1];
};

enum auo_source {
	AUO_SOURCE_NONE,
	AUO_SOURCE_DMI,
	AUO_SOURCE_COMPATIBLE,
	AUO_SOURCE_EDID,
};

static inline bool auo_edid_is_valid(const struct auo_edid_match *match)
{
	return match->verdict > AUO_EDID_BAD_CHECKSUM;
}

bool auo_edid_checksum_ok(const u8 *block);
void auo_match_edid(const u8 *edid, size_t size, struct auo_edid_match *match);
const char *auo_edid_reason(enum auo_edid_verdict verdict);
const struct auo_model *auo_match_dmi(const char *sys_vendor, const char *product_name);
const struct auo_model *auo_choose_model(const struct auo_edid_match *edid,
					 const struct auo_model *declared,
					 const struct auo_model *expected, enum auo_source *source);

#endif
