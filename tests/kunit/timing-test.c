// SPDX-License-Identifier: GPL-2.0-only
/*
 * The real panel-auo.ko on the simulated laptop, with this suite as its bridge.
 * Each limit must be kept, and kept with no time to spare. The board is the
 * worst case: slowest rails, latest HPD, and no HPD line to see it on.
 */

#include <kunit/test.h>
#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/of.h>

#include <video/display_timing.h>

#include <drm/drm_panel.h>

#include "sim.h"

/* Under the 1 ms that `make mutate` takes off, so that each cut must show. */
#define SPARE_NS	(200 * NSEC_PER_USEC)

static struct drm_panel *panel;
static struct backlight_device *backlight;

static void switch_on(void)
{
	drm_panel_prepare(panel);
	sim_link_start();
	drm_panel_enable(panel);
}

static void switch_off(void)
{
	drm_panel_disable(panel);
	sim_link_stop();
	drm_panel_unprepare(panel);
}

/* Back to back, so that every delay is at some point the one that binds. */
static void exercise(struct kunit *test)
{
	memset(sim.stats, 0, sizeof(sim.stats));

	switch_on();
	switch_off();
	switch_on();
	KUNIT_EXPECT_TRUE(test, sim.high[PIN_LIGHT]);
	backlight_device_set_brightness(backlight, 0);
	KUNIT_EXPECT_FALSE(test, sim.high[PIN_LIGHT]);
	backlight_device_set_brightness(backlight, 1);
	KUNIT_EXPECT_TRUE(test, sim.high[PIN_LIGHT]);
	switch_off();
}

static const struct limit_case {
	const char *name;
	unsigned int edp_t, lvds_t;
	/* The panel needs this wait, rather than merely putting up with it. */
	bool binds;
	/* The driver allows the PWM a period to latch. */
	bool after_latch;
} limit_cases[] = {
	{ "VDD up to link start (T1+T3; LVDS T1, T2)", 4, 2, true },
	{ "video to light (T8; LVDS T5)", 8, 5, true },
	{ "light to end of video (T9; LVDS T6)", 9, 6 },
	{ "end of video to VDD off (T10; LVDS T3)", 10, 3, true },
	{ "off time (T11+T12; LVDS T7+T4)", 12, 4, true },
	{ "LED supply to PWM (T13+T14)", 14, 0, true },
	{ "PWM to enable (T15)", 15, 0, true, true },
	{ "enable to PWM stop (T16)", 16, 0, true },
	{ "PWM stop to LED supply off (T17)", 17, 0, true, true },
};

KUNIT_ARRAY_PARAM_DESC(limit, limit_cases, name);

static void limit_is_kept_with_no_time_to_spare(struct kunit *test)
{
	const struct limit_case *limit = test->param_value;
	unsigned int t = sim.sheet->lvds ? limit->lvds_t : limit->edp_t;
	s64 least_ns = max(sim.sheet->t[t].min, 0) * NSEC_PER_USEC;

	if (!t)
		kunit_skip(test, "the lamp has no such step");

	exercise(test);

	KUNIT_EXPECT_EQ(test, sim.stats[t].violations, 0);
	KUNIT_ASSERT_GT(test, sim.stats[t].count, 0);
	KUNIT_EXPECT_GE(test, sim.stats[t].least, least_ns);
	if (limit->after_latch)
		least_ns += sim.period_ns;
	if (limit->binds || sim.sheet->lvds)
		KUNIT_EXPECT_LE(test, sim.stats[t].least, least_ns + SPARE_NS);
}

static void every_level_reaches_the_panel_within_limits(struct kunit *test)
{
	unsigned int violations = sim.violations, level;
	u64 previous = 0;

	switch_on();
	for (level = 1; level <= backlight->props.max_brightness; level++) {
		KUNIT_EXPECT_EQ(test, backlight_device_set_brightness(backlight, level), 0);
		KUNIT_EXPECT_GT(test, sim.active_ns, previous);
		previous = sim.active_ns;
		sim_sleep_us(sim.period_ns / NSEC_PER_USEC + 1);
	}
	KUNIT_EXPECT_EQ(test, sim.active_ns, sim.period_ns);
	switch_off();

	KUNIT_EXPECT_EQ(test, sim.violations, violations);
}

static void expect_blanking(struct kunit *test, const u32 *min_typ_max, struct timing_entry front,
			    struct timing_entry sync, struct timing_entry back)
{
	KUNIT_EXPECT_EQ(test, front.min + sync.min + back.min, min_typ_max[0]);
	KUNIT_EXPECT_EQ(test, front.typ + sync.typ + back.typ, min_typ_max[1]);
	KUNIT_EXPECT_EQ(test, front.max + sync.max + back.max, min_typ_max[2]);
}

static void timings_give_the_datasheets_blanking(struct kunit *test)
{
	const struct sim_blanking *blanking = &sim.sheet->blanking;
	struct display_timing timing;

	KUNIT_EXPECT_EQ(test, panel->funcs->get_timings(panel, 0, NULL), 1);
	KUNIT_ASSERT_EQ(test, panel->funcs->get_timings(panel, 1, &timing), 1);
	expect_blanking(test, blanking->pixels, timing.hfront_porch, timing.hsync_len,
			timing.hback_porch);
	expect_blanking(test, blanking->lines, timing.vfront_porch, timing.vsync_len,
			timing.vback_porch);
}

static int find_panel(struct kunit_suite *suite)
{
	struct device_node *node = of_find_node_by_name(NULL, "panel");

	panel = of_drm_find_panel(node);
	of_node_put(node);
	backlight = backlight_device_get_by_type(BACKLIGHT_RAW);

	return IS_ERR(panel) || !backlight ? -ENODEV : 0;
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(limit_is_kept_with_no_time_to_spare, limit_gen_params),
	KUNIT_CASE(every_level_reaches_the_panel_within_limits),
	KUNIT_CASE(timings_give_the_datasheets_blanking),
	{ }
};

static struct kunit_suite suite = {
	.name = "panel-auo-timing",
	.suite_init = find_panel,
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("KUnit tests of panel-auo's power sequence");
MODULE_LICENSE("GPL");
