// SPDX-License-Identifier: GPL-2.0-only
/* Telling the panels apart, by EDID and by DMI. */

#include <linux/moduleparam.h>
#include <linux/prandom.h>
#include <linux/slab.h>

#include "under-test.h"

#define VENDOR		8
#define CODE		10
#define TIMING		54
#define TEXT_3		95
#define TEXT_4		113
#define CHECKSUM	127

static unsigned int seed = 1;
module_param(seed, uint, 0444);
static unsigned int mutations = 10000;
module_param(mutations, uint, 0444);

KUNIT_ARRAY_PARAM(panel, panel_cases, panel_case_name);

static void fix_checksum(u8 *edid)
{
	unsigned int i;

	edid[CHECKSUM] = 0;
	for (i = 0; i < CHECKSUM; i++)
		edid[CHECKSUM] -= edid[i];
}

static void each_datasheet_edid_finds_its_model(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct auo_model *model = model_of(panel->compatible);
	struct auo_edid_match match;

	auo_match_edid(panel->edid, AUO_EDID_BLOCK_SIZE, &match);
	KUNIT_EXPECT_PTR_EQ(test, match.model, model);
	KUNIT_EXPECT_STREQ(test, match.vendor, "AUO");
}

#define BYTES(text)	{ (text), sizeof(text) - 1 }

static const struct edit_case {
	const char *name;
	const char *original;
	unsigned int offset;
	struct {
		const char *bytes;
		size_t size;
	} patch;
	enum auo_edid_verdict verdict;
	const char *model;
} edit_cases[] = {
	{ "full name under another maker", ZAN, VENDOR, BYTES("\x30\xae\xa3\x40"),
	  AUO_EDID_FULL_NAME, ZAN },
	{ "full name overrules the code", ZAN, TEXT_4, BYTES("B140HAN01.2 \x0a"),
	  AUO_EDID_FULL_NAME, HAN },
	{ "full name before other text", XW, TEXT_3, BYTES("B156XTK01.0\n "),
	  AUO_EDID_FULL_NAME, XTK },
	{ "V1 as sold", XW, TEXT_4, BYTES("B156XW01 V1"), AUO_EDID_FULL_NAME, XW },
	{ "V2", XW, TEXT_4, BYTES("B156XW01 V2"), AUO_EDID_OTHER_NAME },
	{ "next revision", ZAN, TEXT_4, BYTES("B156ZAN03.2"), AUO_EDID_OTHER_NAME },
	{ "longer name", ZAN, TEXT_4, BYTES("B156ZAN03.10\n"), AUO_EDID_OTHER_NAME },
	{ "shorter name", ZAN, TEXT_4, BYTES("B156ZAN03\n"), AUO_EDID_OTHER_NAME },
	{ "Dell, other part", HAT, TEXT_3, BYTES("V8YG7\x80"),
	  AUO_EDID_DELL_NAME, HAT },
	{ "Dell, revision like a newline", HAT, TEXT_3 + 5, BYTES("\n"),
	  AUO_EDID_DELL_NAME, HAT },
	{ "Dell lookalike, same timing", HAT, TEXT_3 + 6, BYTES("B156HAB"),
	  AUO_EDID_OTHER_NAME },
	{ "Dell name, other code", HAT, CODE, BYTES("\xed\x11"), AUO_EDID_OTHER_NAME },
	{ "Dell name, code 0", HAT, CODE, BYTES("\0\0"), AUO_EDID_OTHER_NAME },
	{ "Dell name, other maker", HAT, VENDOR, BYTES("\x30\xae"),
	  AUO_EDID_OTHER_NAME },
	{ "Dell name, shared code", XTK, TEXT_3 + 6, BYTES("B156XW1"),
	  AUO_EDID_DELL_NAME, XW },
	{ "no text, other blanking", HAN, TIMING + 3, BYTES("\xb4"),
	  AUO_EDID_OTHER_TIMING },
	{ "no text, other porch", HAN, TIMING + 8, BYTES("\x30"),
	  AUO_EDID_OTHER_TIMING },
	{ "no text, other polarity", HAN, TIMING + 17, BYTES("\x1a"),
	  AUO_EDID_CODE_AND_TIMING, HAN },
	{ "no text, other code", HAN, CODE, BYTES("\x3d\x13"), AUO_EDID_OTHER_CODE },
	{ "text spoils code and timing", HAN, TEXT_3 - 2, BYTES("\xfe\0B140HTN01.2\n"),
	  AUO_EDID_OTHER_NAME },
	{ "bad header", ZAN, 0, BYTES("\xff"), AUO_EDID_BAD_HEADER },
};

KUNIT_ARRAY_PARAM_DESC(edit, edit_cases, name);

static void edited_edids_follow_the_rule(struct kunit *test)
{
	const struct edit_case *edit = test->param_value;
	u8 edid[AUO_EDID_BLOCK_SIZE];
	struct auo_edid_match match;

	memcpy(edid, edid_of(edit->original), sizeof(edid));
	memcpy(edid + edit->offset, edit->patch.bytes, edit->patch.size);
	fix_checksum(edid);

	auo_match_edid(edid, sizeof(edid), &match);
	KUNIT_EXPECT_EQ(test, match.verdict, edit->verdict);
	KUNIT_EXPECT_PTR_EQ(test, match.model, model_of(edit->model));
}

static bool contains(const u8 *edid, const char *text)
{
	size_t i, size = text ? strlen(text) : 0;

	for (i = TIMING; size && i + size <= CHECKSUM; i++)
		if (!memcmp(edid + i, text, size))
			return true;

	return false;
}

/* A looser rule than the matcher's, written another way: no match may fall outside it. */
static bool has_evidence(const u8 *edid, const struct auo_model *model)
{
	const u8 *genuine = edid_of(model->compatible);
	u16 code = edid[CODE] | edid[CODE + 1] << 8;

	if (contains(edid, model->edid.names[0]) || contains(edid, model->edid.names[1]))
		return true;
	if (code != model->edid.product_codes[0] && code != model->edid.product_codes[1])
		return false;

	return contains(edid, model->edid.dell_name) ||
	       !memcmp(edid + TIMING, genuine + TIMING, 12);
}

/* Return: whether any byte that the rule looks at has changed. */
static bool mutate(u8 *edid, const u8 *original, struct rnd_state *random)
{
	unsigned int edits = 1 + prandom_u32_state(random) % 4;

	memcpy(edid, original, AUO_EDID_BLOCK_SIZE);
	while (edits--) {
		u32 draw = prandom_u32_state(random);
		unsigned int at = draw % CHECKSUM, size = min(1 + (draw >> 16) % 18, CHECKSUM - at);

		if (draw & BIT(31))
			edid[at] = draw >> 8;
		else if (draw & BIT(30))
			edid[at] ^= BIT((draw >> 8) % 8);
		else
			memcpy(edid + at,
			       panel_cases[(draw >> 8) % ARRAY_SIZE(panel_cases)].edid + at, size);
	}
	fix_checksum(edid);

	return memcmp(edid, original, CODE + 2) ||
	       memcmp(edid + TIMING, original + TIMING, CHECKSUM - TIMING);
}

static void mutated_edids_never_match_without_evidence(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct auo_model *model = model_of(panel->compatible);
	/* Exactly one block, so that KASAN sees any read past it. */
	u8 *edid = kunit_kmalloc(test, AUO_EDID_BLOCK_SIZE, GFP_KERNEL);
	unsigned int i, cut, matched = 0;
	struct auo_edid_match match;
	struct rnd_state random;
	const char *c;
	bool changed;

	KUNIT_ASSERT_NOT_NULL(test, edid);
	prandom_seed_state(&random, seed);

	for (i = 0; i < mutations; i++) {
		changed = mutate(edid, panel->edid, &random);
		auo_match_edid(edid, AUO_EDID_BLOCK_SIZE, &match);
		matched += !!match.model;

		KUNIT_ASSERT_TRUE_MSG(test, changed || match.model == model,
				      "seed %u, mutation %u", seed, i);
		KUNIT_ASSERT_TRUE_MSG(test, !match.model || has_evidence(edid, match.model),
				      "seed %u, mutation %u", seed, i);
		for (c = match.name; *c; c++)
			KUNIT_ASSERT_TRUE_MSG(test, *c >= ' ' && *c <= '~', "seed %u", seed);

		cut = 1 + i % AUO_EDID_BLOCK_SIZE;
		auo_match_edid(edid + cut, AUO_EDID_BLOCK_SIZE - cut, &match);
		KUNIT_ASSERT_EQ_MSG(test, match.verdict, AUO_EDID_TRUNCATED, "seed %u", seed);

		edid[cut - 1] ^= 1 + i % 255;
		auo_match_edid(edid, AUO_EDID_BLOCK_SIZE, &match);
		KUNIT_ASSERT_FALSE_MSG(test, auo_edid_is_valid(&match), "seed %u", seed);
	}

	KUNIT_EXPECT_GT(test, matched, 0);
	KUNIT_EXPECT_LT(test, matched, mutations);
}

static const struct dmi_case {
	const char *name, *vendor, *product;
	const char *model;
} dmi_cases[] = {
	{ "Inspiron 7547", "Dell Inc.", "Inspiron 7547", HAT },
	{ "Inspiron 5566", "Dell Inc.", "Inspiron 5566", XTK },
	{ "Vostro A860", "Dell Inc.", "Vostro A860", XW },
	{ "ZBook 14", "Hewlett-Packard", "HP ZBook 14", HAN },
	{ "AERO 15-X9", "GIGABYTE", "AERO 15-X9", ZAN },
	{ "ConceptD", "Acer", "ConceptD CN715-71", ZAN },
	{ "padded product", "Dell Inc.", "Vostro A860                     ", XW },
	{ "padded vendor", " Dell Inc.  ", "Vostro A860", XW },
	{ "next generation", "Hewlett-Packard", "HP ZBook 14 G2" },
	{ "longer number", "Dell Inc.", "Inspiron 75470" },
	{ "shorter number", "Dell Inc.", "Inspiron 754" },
	{ "suffix", "Acer", "ConceptD CN715-71P" },
	{ "other vendor", "HP", "HP ZBook 14" },
	{ "crossed", "Acer", "AERO 15-X9" },
	{ "empty", "", "" },
	{ "no DMI", NULL, NULL },
};

KUNIT_ARRAY_PARAM_DESC(dmi, dmi_cases, name);

static void dmi_names_match_whole(struct kunit *test)
{
	const struct dmi_case *laptop = test->param_value;

	KUNIT_EXPECT_PTR_EQ(test, auo_match_dmi(laptop->vendor, laptop->product),
			    model_of(laptop->model));
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(each_datasheet_edid_finds_its_model, panel_gen_params),
	KUNIT_CASE_PARAM(edited_edids_follow_the_rule, edit_gen_params),
	KUNIT_CASE_PARAM(mutated_edids_never_match_without_evidence, panel_gen_params),
	KUNIT_CASE_PARAM(dmi_names_match_whole, dmi_gen_params),
	{ }
};

static struct kunit_suite suite = { .name = "panel-auo-match", .test_cases = cases };
kunit_test_suite(suite);
