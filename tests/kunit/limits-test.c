// SPDX-License-Identifier: GPL-2.0-only
/* Delay, period and duty arithmetic. */

#include "sim.h"
#include "under-test.h"

KUNIT_ARRAY_PARAM(panel, panel_cases, panel_case_name);

static u32 shortest_period(const struct sim_datasheet *sheet)
{
	return DIV_ROUND_UP((u32)NSEC_PER_SEC, sheet->pwm_hz.max);
}

static u32 longest_period(const struct sim_datasheet *sheet)
{
	return NSEC_PER_SEC / sheet->pwm_hz.min;
}

static void period_range_is_exact_to_the_nanosecond(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct auo_model *model = model_of(panel->compatible);
	const struct sim_datasheet *sheet = sim_datasheet(panel->name);
	const struct auo_pwm_limits *pwm = &model->pwm;

	KUNIT_EXPECT_FALSE(test, auo_period_in_range(pwm, shortest_period(sheet) - 1));
	KUNIT_EXPECT_TRUE(test, auo_period_in_range(pwm, shortest_period(sheet)));
	KUNIT_EXPECT_TRUE(test, auo_period_in_range(pwm, auo_period_ns(pwm->hz.typ)));
	KUNIT_EXPECT_TRUE(test, auo_period_in_range(pwm, longest_period(sheet)));
	KUNIT_EXPECT_FALSE(test, auo_period_in_range(pwm, longest_period(sheet) + 1));
	KUNIT_EXPECT_FALSE(test, auo_period_in_range(pwm, 0));
	KUNIT_EXPECT_FALSE(test, auo_period_in_range(pwm, U64_MAX));
}

static void check_levels(struct kunit *test, const struct panel_case *panel, u32 period)
{
	const struct sim_datasheet *sheet = sim_datasheet(panel->name);
	u64 percent = period > NSEC_PER_MSEC ? sheet->min_duty_percent_below_1khz :
					       sheet->min_duty_percent;
	u32 floor = auo_duty_floor_ns(&model_of(panel->compatible)->pwm, period);
	u32 previous = 0, duty;
	struct auo_scale scale;
	unsigned int level;

	auo_scale_init(&scale, NULL, 0, 0);
	KUNIT_EXPECT_GE(test, floor * 100ULL, percent * period);
	KUNIT_EXPECT_LT(test, (floor - 1) * 100ULL, percent * period);

	KUNIT_EXPECT_EQ(test, auo_level_to_duty_ns(0, floor, period), 0);
	KUNIT_EXPECT_EQ(test, auo_level_to_duty_ns(1, floor, period), floor);

	for (level = 1; level <= AUO_MAX_BRIGHTNESS; level++) {
		duty = auo_level_to_duty_ns(level, floor, period);
		KUNIT_ASSERT_GT_MSG(test, duty, previous, "level %u of %u ns", level, period);

		/* A boot loader's duty between two levels goes to the brighter. */
		KUNIT_ASSERT_EQ(test, auo_scale_level(&scale, duty, floor, period), level);
		KUNIT_ASSERT_EQ(test, auo_scale_level(&scale, previous + 1, floor, period), level);
		previous = duty;
	}
	KUNIT_EXPECT_EQ(test, previous, period);
}

static void levels_rise_from_the_floor_to_full(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct sim_datasheet *sheet = sim_datasheet(panel->name);
	const u32 periods[] = {
		shortest_period(sheet), shortest_period(sheet) + 1, 333333,
		NSEC_PER_MSEC - 1, NSEC_PER_MSEC, NSEC_PER_MSEC + 1, 4761904,
		longest_period(sheet) - 1, longest_period(sheet),
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(periods); i++)
		if (periods[i] >= shortest_period(sheet) && periods[i] <= longest_period(sheet))
			check_levels(test, panel, periods[i]);
}

static void a_presumed_model_gets_no_less_than_the_standard(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct auo_model *original = model_of(panel->compatible);
	struct auo_model *model = kunit_kmalloc(test, sizeof(*model), GFP_KERNEL);
	const struct sim_datasheet *sheet = sim_datasheet(panel->name);

	KUNIT_ASSERT_NOT_NULL(test, model);
	memcpy(model, original, sizeof(*model));
	auo_raise_to_standard(model);

	/* There is no standard for LVDS. */
	if (sheet->lvds) {
		KUNIT_EXPECT_EQ(test, memcmp(model, original, sizeof(*model)), 0);
		return;
	}

	KUNIT_EXPECT_EQ(test, auo_delay_us(model, AUO_DELAY_OFF_TIME),
			max(sheet->t[12].min, 500000));
	KUNIT_EXPECT_EQ(test, auo_delay_us(model, AUO_DELAY_PWM_TO_ENABLE),
			max(sheet->t[15].min, 10000));
	KUNIT_EXPECT_EQ(test, auo_delay_us(model, AUO_DELAY_ENABLE_TO_PWM_END),
			max(sheet->t[16].min, 10000));
	KUNIT_EXPECT_EQ(test, auo_duty_floor_percent(&model->pwm, 2 * NSEC_PER_MSEC),
			max_t(u32, sheet->min_duty_percent, 5));
}

static void an_unknown_panel_gets_panel_edps_conservative_delays(struct kunit *test)
{
	KUNIT_EXPECT_GE(test, auo_delay_us(&auo_unknown_edp, AUO_DELAY_OFF_TIME), 2000000);
	KUNIT_EXPECT_GE(test, auo_delay_us(&auo_unknown_edp, AUO_DELAY_VIDEO_TO_BACKLIGHT), 200000);
	KUNIT_EXPECT_EQ(test, auo_delay_us(&auo_unidentified_edp, AUO_DELAY_OFF_TIME), 500000);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(period_range_is_exact_to_the_nanosecond, panel_gen_params),
	KUNIT_CASE_PARAM(levels_rise_from_the_floor_to_full, panel_gen_params),
	KUNIT_CASE_PARAM(a_presumed_model_gets_no_less_than_the_standard, panel_gen_params),
	KUNIT_CASE(an_unknown_panel_gets_panel_edps_conservative_delays),
	{ }
};

static struct kunit_suite suite = { .name = "panel-auo-limits", .test_cases = cases };
kunit_test_suite(suite);
