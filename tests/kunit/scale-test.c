// SPDX-License-Identifier: GPL-2.0-only
/* Brightness tables. A scenario compares whole tables with the kernel's pwm-backlight. */

#include "under-test.h"

#define PERIOD	1000000
#define FLOOR	50000

static const struct duty_case {
	const char *name;
	u32 table[4];
	u32 steps;
	unsigned int level;
	u32 duty_ns;
} duty_cases[] = {
	{ "an entry", { 0, 10, 40, 200 }, 0, 2, 200000 },
	{ "between two entries", { 0, 10, 40, 200 }, 4, 10, 600000 },
	{ "the last entry", { 0, 10, 40, 200 }, 4, 12, PERIOD },
	{ "under the floor", { 0, 1, 40, 200 }, 0, 1, FLOOR },
	{ "an entry of 0 that is not the first", { 0, 0, 40, 200 }, 0, 1, FLOOR },
	{ "0 is off whatever its entry", { 20, 30, 40, 200 }, 0, 0, 0 },
	{ "descending", { 200, 150, 50, 0 }, 0, 1, 250000 },
	{ "descending, between entries", { 200, 150, 50, 0 }, 2, 3, 500000 },
	{ "descending after a 0 for off", { 0, 200, 50, 0 }, 0, 2, 750000 },
	{ "the largest numbers", { 0, 1, 1, U32_MAX }, 1 << 29, 5 << 28, PERIOD / 2 },
};

KUNIT_ARRAY_PARAM_DESC(duty, duty_cases, name);

static void a_level_has_its_share_of_the_largest_entry(struct kunit *test)
{
	const struct duty_case *c = test->param_value;
	struct auo_scale scale;

	KUNIT_ASSERT_NULL(test, auo_scale_init(&scale, c->table, ARRAY_SIZE(c->table), c->steps));
	KUNIT_EXPECT_EQ(test, scale.max_level, 3 * (c->steps ?: 1));
	KUNIT_EXPECT_EQ(test, auo_scale_duty_ns(&scale, c->level, FLOOR, PERIOD), c->duty_ns);
}

static void a_useless_table_leaves_the_linear_scale(struct kunit *test)
{
	static const u32 zeros[] = { 0, 0 }, good[] = { 0, 1, 2 };
	struct auo_scale scale;

	KUNIT_EXPECT_NOT_NULL(test, auo_scale_init(&scale, zeros, 2, 0));
	KUNIT_EXPECT_NOT_NULL(test, auo_scale_init(&scale, good + 2, 1, 0));
	KUNIT_EXPECT_NOT_NULL(test, auo_scale_init(&scale, good, 3, U32_MAX));
	KUNIT_EXPECT_EQ(test, scale.max_level, 1023);
	KUNIT_EXPECT_EQ(test, auo_scale_duty_ns(&scale, 512, FLOOR, PERIOD), 525000);
}

static void an_inherited_duty_goes_to_the_next_brighter_level(struct kunit *test)
{
	static const u32 table[] = { 0, 10, 40, 100 };
	struct auo_scale scale;

	auo_scale_init(&scale, table, ARRAY_SIZE(table), 0);
	KUNIT_EXPECT_EQ(test, auo_scale_level(&scale, 1, FLOOR, PERIOD), 1);
	KUNIT_EXPECT_EQ(test, auo_scale_level(&scale, 400000, FLOOR, PERIOD), 2);
	KUNIT_EXPECT_EQ(test, auo_scale_level(&scale, 400001, FLOOR, PERIOD), 3);
}

static void user_space_is_told_whether_the_scale_is_linear(struct kunit *test)
{
	static const u32 straight[] = { 0, 85, 170, 255 }, curved[] = { 0, 16, 64, 255 };
	struct auo_scale scale;

	auo_scale_init(&scale, straight, ARRAY_SIZE(straight), 8);
	KUNIT_EXPECT_TRUE(test, scale.linear);
	auo_scale_init(&scale, curved, ARRAY_SIZE(curved), 8);
	KUNIT_EXPECT_FALSE(test, scale.linear);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(a_level_has_its_share_of_the_largest_entry, duty_gen_params),
	KUNIT_CASE(a_useless_table_leaves_the_linear_scale),
	KUNIT_CASE(an_inherited_duty_goes_to_the_next_brighter_level),
	KUNIT_CASE(user_space_is_told_whether_the_scale_is_linear),
	{ }
};

static struct kunit_suite suite = { .name = "panel-auo-scale", .test_cases = cases };
kunit_test_suite(suite);
