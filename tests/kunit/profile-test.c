// SPDX-License-Identifier: GPL-2.0-only
/* From the evidence and the board's requests to a profile, with no board. */

#include "under-test.h"

static const struct auo_profile *compute(struct kunit *test, const struct auo_evidence *evidence,
					 const struct auo_requests *requests)
{
	static const struct auo_requests none;
	struct auo_profile *profile = kunit_kmalloc(test, sizeof(*profile), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, profile);
	auo_profile_compute(profile, evidence, requests ?: &none);

	return profile;
}

static struct auo_evidence read_from(const char *compatible)
{
	struct auo_evidence evidence = { .has_edid_bus = true };

	auo_match_edid(edid_of(compatible), AUO_EDID_BLOCK_SIZE, &evidence.edid);

	return evidence;
}

/* The EDID of a panel with this entry's code, and its name if @named. */
static struct auo_evidence read_listed(const struct auo_catalogue_entry *entry, bool named)
{
	struct auo_evidence evidence = { .has_edid_bus = true };
	u8 edid[AUO_EDID_BLOCK_SIZE] = { 0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0 };
	u16 vendor = 0;
	unsigned int i;

	for (i = 0; i < 3; i++)
		vendor = vendor << 5 | (entry->vendor[i] - '@');
	edid[8] = vendor >> 8;
	edid[9] = vendor;
	edid[10] = entry->product_code;
	edid[11] = entry->product_code >> 8;
	edid[111] = 0xfe;
	snprintf(&edid[113], AUO_EDID_TEXT_SIZE + 1, "%-13s", named ? entry->name : "nameless");
	for (i = 0; i < AUO_EDID_BLOCK_SIZE - 1; i++)
		edid[AUO_EDID_BLOCK_SIZE - 1] -= edid[i];

	auo_match_edid(edid, sizeof(edid), &evidence.edid);

	return evidence;
}

static const struct choice_case {
	const char *name;
	const char *read;
	enum auo_edid_verdict verdict;
	const char *declared, *expected;
	const char *chosen;
	enum auo_source source;
} choice_cases[] = {
	{ "EDID over compatible", ZAN, AUO_EDID_FULL_NAME, HAT, NULL, "B156ZAN03.1",
	  AUO_SOURCE_EDID },
	{ "EDID over DMI", ZAN, AUO_EDID_FULL_NAME, NULL, HAT, "B156ZAN03.1", AUO_SOURCE_EDID },
	{ "other over both", NULL, AUO_EDID_OTHER_NAME, HAT, HAT, "unknown", AUO_SOURCE_EDID },
	{ "other on LVDS", NULL, AUO_EDID_OTHER_NAME, XW, NULL, "unknown", AUO_SOURCE_EDID },
	{ "LVDS EDID on eDP", XW, AUO_EDID_FULL_NAME, NULL, NULL, "unknown", AUO_SOURCE_EDID },
	{ "compatible over DMI", NULL, 0, HAN, HAT, "B140HAN01.2", AUO_SOURCE_COMPATIBLE },
	{ "corrupt EDID", NULL, AUO_EDID_BAD_CHECKSUM, NULL, XTK, "B156XTK01.0", AUO_SOURCE_DMI },
	{ "LVDS by DMI on eDP", NULL, 0, NULL, XW, "unidentified", AUO_SOURCE_NONE },
	{ "nothing", NULL, 0, NULL, NULL, "unidentified", AUO_SOURCE_NONE },
};

KUNIT_ARRAY_PARAM_DESC(choice, choice_cases, name);

static void evidence_is_weighed_in_order(struct kunit *test)
{
	const struct choice_case *c = test->param_value;
	const struct auo_evidence evidence = {
		.edid = { .model = model_of(c->read), .verdict = c->verdict },
		.declared = model_of(c->declared),
		.expected = model_of(c->expected),
	};
	const struct auo_profile *profile = compute(test, &evidence, NULL);

	KUNIT_EXPECT_STREQ(test, profile->model.name, c->chosen);
	KUNIT_EXPECT_EQ(test, profile->source, c->source);
	KUNIT_EXPECT_EQ(test, auo_is_lvds(profile), evidence.declared == model_of(XW));
}

static void the_short_off_time_needs_proof(struct kunit *test)
{
	struct auo_evidence evidence = read_from(HAT);

	KUNIT_EXPECT_EQ(test, auo_profile_off_time_us(compute(test, &evidence, NULL)), 160000);

	evidence = (struct auo_evidence){ .declared = model_of(HAT) };
	KUNIT_EXPECT_EQ(test, auo_profile_off_time_us(compute(test, &evidence, NULL)), 160000);

	evidence.has_edid_bus = true;
	KUNIT_EXPECT_EQ(test, auo_profile_off_time_us(compute(test, &evidence, NULL)), 510000);

	evidence = (struct auo_evidence){ .expected = model_of(HAT) };
	KUNIT_EXPECT_EQ(test, auo_profile_off_time_us(compute(test, &evidence, NULL)), 510000);
}

static const struct request_case {
	const char *name;
	const char *panel;
	struct auo_delay_request first, second;
	enum auo_delay delay;
	u32 us, refused;
} request_cases[] = {
	{ "longer", HAN, { "", 12, 700 }, { }, AUO_DELAY_OFF_TIME, 700000 },
	{ "the longer of two", HAN, { "", 8, 90 }, { "", 8, 70 }, AUO_DELAY_VIDEO_TO_BACKLIGHT,
	  90000 },
	{ "equal", HAN, { "", 12, 500 }, { }, AUO_DELAY_OFF_TIME, 500000 },
	{ "shorter", HAN, { }, { "", 12, 499 }, AUO_DELAY_OFF_TIME, 500000, BIT(1) },
	{ "negative", HAN, { "", 9, -2 }, { }, AUO_DELAY_BACKLIGHT_TO_VIDEO_END, 0, BIT(0) },
	{ "too long", HAN, { "", 12, 10001 }, { }, AUO_DELAY_OFF_TIME, 500000, BIT(0) },
	{ "LVDS numbering", XW, { "", 4, 600 }, { "", 12, 900 }, AUO_DELAY_OFF_TIME, 600000 },
	{ "eDP's T3 on LVDS", XW, { "", 3, 300 }, { }, AUO_DELAY_VIDEO_END_TO_OFF, 0 },
	{ "a long stopgap", HAN, { "", 3, 390, true }, { }, AUO_DELAY_HPD, 390000 },
	{ "a short stopgap", HAN, { "", 3, 80, true }, { }, AUO_DELAY_HPD, 200000 },
};

KUNIT_ARRAY_PARAM_DESC(request, request_cases, name);

static void a_request_can_only_lengthen_a_delay(struct kunit *test)
{
	const struct request_case *c = test->param_value;
	struct auo_requests *requests = kunit_kzalloc(test, sizeof(*requests), GFP_KERNEL);
	const struct auo_evidence evidence = { .declared = model_of(c->panel) };
	const struct auo_profile *profile;

	KUNIT_ASSERT_NOT_NULL(test, requests);
	requests->delays[0] = c->first;
	requests->delays[1] = c->second;
	requests->num_delays = 2;
	profile = compute(test, &evidence, requests);

	KUNIT_EXPECT_EQ(test, profile->delay_us[c->delay], c->us);
	KUNIT_EXPECT_EQ(test, profile->refused, c->refused);
}

static void a_declared_ramp_replaces_the_slowest(struct kunit *test)
{
	static const struct auo_requests requests = { .vdd_ramp_us = 2000 };
	const struct auo_evidence evidence = read_from(HAN);
	const struct auo_profile *profile = compute(test, &evidence, &requests);

	KUNIT_EXPECT_EQ(test, profile->delay_us[AUO_DELAY_VDD_RISE], 2000);
	KUNIT_EXPECT_EQ(test, profile->delay_us[AUO_DELAY_LED_RISE], 10000);
	KUNIT_EXPECT_EQ(test, profile->hpd_timeout_us, 2000000);
}

static void a_boards_timing_is_used_only_within_the_datasheet(struct kunit *test)
{
	static const struct auo_requests requests = {
		.timing = { 72000, { .active = 1366, .total = 1456 },
			    { .active = 768, .total = 824 } },
	};
	struct auo_evidence evidence = read_from(XTK);

	KUNIT_EXPECT_TRUE(test, compute(test, &evidence, &requests)->use_board_timing);

	evidence = read_from(HAN);
	KUNIT_EXPECT_FALSE(test, compute(test, &evidence, &requests)->use_board_timing);
	KUNIT_EXPECT_STREQ(test, compute(test, &evidence, &requests)->timing_fault, "resolution");

	evidence = read_listed(auo_catalogue, true);
	KUNIT_EXPECT_FALSE(test, compute(test, &evidence, &requests)->use_board_timing);
	KUNIT_EXPECT_TRUE(test, compute(test, &evidence, &requests)->try_board_timing);

	evidence = (struct auo_evidence){ };
	KUNIT_EXPECT_TRUE(test, compute(test, &evidence, &requests)->use_board_timing);
}

static const struct auo_catalogue_entry *first_like(const struct auo_catalogue_entry *wanted,
						    bool named)
{
	const struct auo_catalogue_entry *entry = auo_catalogue;

	while (entry->product_code != wanted->product_code ||
	       strcmp(entry->vendor, wanted->vendor) ||
	       (named && strcmp(entry->name, wanted->name)))
		entry++;

	return entry;
}

static void the_catalogue_matches_by_code_and_name_and_then_by_code(struct kunit *test)
{
	const struct auo_catalogue_entry *entry;
	bool fits;

	for (entry = auo_catalogue; entry < auo_catalogue + auo_catalogue_size; entry++) {
		fits = entry->name[0] && strlen(entry->name) <= AUO_EDID_TEXT_SIZE;
		KUNIT_EXPECT_PTR_EQ(test, read_listed(entry, true).edid.listed,
				    first_like(entry, fits));
		KUNIT_EXPECT_PTR_EQ(test, read_listed(entry, false).edid.listed,
				    first_like(entry, false));
	}
}

static void a_listed_panel_gets_standard_figures_where_its_entry_is_silent(struct kunit *test)
{
	const struct auo_catalogue_entry *entry;
	const struct auo_catalogue_delays *given;
	const struct auo_profile *profile;
	struct auo_evidence evidence;

	for (entry = auo_catalogue; entry < auo_catalogue + auo_catalogue_size; entry++) {
		evidence = read_listed(entry, true);
		given = auo_catalogue_given(evidence.edid.listed);
		profile = compute(test, &evidence, NULL);

		KUNIT_EXPECT_EQ(test, profile->model.origin, AUO_FROM_CATALOGUE);
		KUNIT_EXPECT_EQ(test, profile->delay_us[AUO_DELAY_OFF_TIME],
				(given->t12 ?: 500) * 1000);
		KUNIT_EXPECT_EQ(test, profile->delay_us[AUO_DELAY_VIDEO_TO_BACKLIGHT],
				(given->t8 ?: 50) * 1000);
		KUNIT_EXPECT_EQ(test, profile->hpd_reliable_us, given->hpd_reliable * 1000);
		KUNIT_EXPECT_GE(test, profile->hpd_timeout_us, 210000);
		KUNIT_EXPECT_TRUE(test, auo_period_in_range(&profile->model.pwm, 1000));
		KUNIT_EXPECT_EQ(test, profile->model.pwm.min_duty_percent, 0);
	}
}

/* The first power-up comes before the EDID, so its off time has to suit whatever it finds. */
static void the_presumed_off_time_covers_every_known_edp_panel(struct kunit *test)
{
	u32 presumed_us = auo_unidentified_edp.t[12].min_us;
	struct auo_model listed;
	unsigned int i;

	for (i = 0; i < auo_num_models; i++)
		KUNIT_EXPECT_LE_MSG(test, auo_models[i].t[12].min_us, presumed_us, "%s",
				    auo_models[i].name);

	for (i = 0; i < auo_catalogue_size; i++) {
		auo_catalogue_model(&auo_catalogue[i], &listed);
		KUNIT_EXPECT_LE_MSG(test, listed.t[12].min_us, presumed_us, "%s", listed.name);
	}
}

static void the_catalogue_is_for_edp_only(struct kunit *test)
{
	struct auo_evidence evidence = read_listed(auo_catalogue, true);

	evidence.declared = model_of(XW);
	KUNIT_EXPECT_TRUE(test, auo_is_lvds(compute(test, &evidence, NULL)));
	KUNIT_EXPECT_EQ(test, compute(test, &evidence, NULL)->model.origin, AUO_FROM_DEFAULTS);
}

static void only_a_known_floor_overrules_a_boards_table(struct kunit *test)
{
	static const u32 table[] = { 0, 1, 100 };
	static const struct auo_requests requests = { .scale.table = table };
	struct auo_evidence evidence = read_from(HAN);

	KUNIT_EXPECT_EQ(test, auo_profile_floor_ns(compute(test, &evidence, &requests), 1000), 50);

	evidence = read_listed(auo_catalogue, true);
	KUNIT_EXPECT_EQ(test, auo_profile_floor_ns(compute(test, &evidence, &requests), 1000), 1);
	KUNIT_EXPECT_EQ(test, auo_profile_floor_ns(compute(test, &evidence, NULL), 1000), 50);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(evidence_is_weighed_in_order, choice_gen_params),
	KUNIT_CASE(the_short_off_time_needs_proof),
	KUNIT_CASE_PARAM(a_request_can_only_lengthen_a_delay, request_gen_params),
	KUNIT_CASE(a_declared_ramp_replaces_the_slowest),
	KUNIT_CASE(a_boards_timing_is_used_only_within_the_datasheet),
	KUNIT_CASE(the_catalogue_matches_by_code_and_name_and_then_by_code),
	KUNIT_CASE(a_listed_panel_gets_standard_figures_where_its_entry_is_silent),
	KUNIT_CASE(the_presumed_off_time_covers_every_known_edp_panel),
	KUNIT_CASE(the_catalogue_is_for_edp_only),
	KUNIT_CASE(only_a_known_floor_overrules_a_boards_table),
	{ }
};

static struct kunit_suite suite = { .name = "panel-auo-profile", .test_cases = cases };
kunit_test_suite(suite);
