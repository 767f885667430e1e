// SPDX-License-Identifier: GPL-2.0-only
/* Each descriptor against the simulator's copy of its datasheet, and against its EDID. */

#include <drm/drm_edid.h>

#include "sim.h"
#include "under-test.h"

KUNIT_ARRAY_PARAM(panel, panel_cases, panel_case_name);

static void every_limit_is_the_datasheets(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct auo_model *model = model_of(panel->compatible);
	const struct sim_datasheet *sheet = sim_datasheet(panel->name);
	struct auo_limit limit;
	unsigned int t;

	KUNIT_EXPECT_EQ(test, model->link->last_t, sheet->lvds ? 7 : 20);

	for (t = 1; t < RULE_POWER_TO_LIGHT; t++) {
		limit = auo_t_limit(model, t);
		KUNIT_EXPECT_EQ_MSG(test, limit.min_us, max(sheet->t[t].min, 0), "T%u", t);
		KUNIT_EXPECT_EQ_MSG(test, limit.max_us, max(sheet->t[t].max, 0), "T%u", t);
		KUNIT_EXPECT_EQ_MSG(test, !!model->link->params[t].between,
				    t <= model->link->last_t, "T%u", t);
	}
}

static void pwm_and_link_are_the_datasheets(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct auo_model *model = model_of(panel->compatible);
	const struct sim_datasheet *sheet = sim_datasheet(panel->name);
	const struct auo_pwm_limits *pwm = &model->pwm;

	KUNIT_EXPECT_EQ(test, pwm->hz.min, sheet->pwm_hz.min);
	KUNIT_EXPECT_EQ(test, pwm->hz.max, sheet->pwm_hz.max);
	KUNIT_EXPECT_EQ(test, pwm->hz.typ, sheet->lvds ? 210 : 1000);
	KUNIT_EXPECT_EQ(test, pwm->min_duty_percent, sheet->min_duty_percent);
	KUNIT_EXPECT_EQ(test, pwm->slow_min_duty_percent ?: pwm->min_duty_percent,
			sheet->min_duty_percent_below_1khz);
	KUNIT_EXPECT_EQ(test, model->lanes, sheet->lanes);
	KUNIT_EXPECT_EQ(test, model->link->type == AUO_LINK_LVDS, sheet->lvds);
}

static void expect_mode(struct kunit *test, const struct auo_mode *mode,
			const struct detailed_timing *timing)
{
	const struct detailed_pixel_timing *d = &timing->data.pixel_data;
	unsigned int high = d->hsync_vsync_offset_pulse_width_hi;

	KUNIT_EXPECT_EQ(test, mode->clock_khz, le16_to_cpu(timing->pixel_clock) * 10);
	KUNIT_EXPECT_EQ(test, mode->h.active, d->hactive_lo + (d->hactive_hblank_hi >> 4) * 256);
	KUNIT_EXPECT_EQ(test, mode->v.active, d->vactive_lo + (d->vactive_vblank_hi >> 4) * 256);
	KUNIT_EXPECT_EQ(test, mode->h.total - mode->h.active,
			d->hblank_lo + d->hactive_hblank_hi % 16 * 256);
	KUNIT_EXPECT_EQ(test, mode->v.total - mode->v.active,
			d->vblank_lo + d->vactive_vblank_hi % 16 * 256);

	KUNIT_ASSERT_EQ(test, high, 0);
	KUNIT_EXPECT_EQ(test, mode->h.front_porch, d->hsync_offset_lo);
	KUNIT_EXPECT_EQ(test, mode->h.sync, d->hsync_pulse_width_lo);
	KUNIT_EXPECT_EQ(test, mode->v.front_porch, d->vsync_offset_pulse_width_lo / 16);
	KUNIT_EXPECT_EQ(test, mode->v.sync, d->vsync_offset_pulse_width_lo % 16);
	KUNIT_EXPECT_EQ(test, mode->h.sync_positive, !!(d->misc & DRM_EDID_PT_HSYNC_POSITIVE));
	KUNIT_EXPECT_EQ(test, mode->v.sync_positive, !!(d->misc & DRM_EDID_PT_VSYNC_POSITIVE));
}

static void modes_are_the_edids(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct auo_model *model = model_of(panel->compatible);
	const struct edid *edid = (const struct edid *)panel->edid;
	unsigned int i;

	for (i = 0; edid->detailed_timings[i].pixel_clock; i++) {
		KUNIT_ASSERT_LT(test, i, model->num_modes);
		expect_mode(test, &model->modes[i], &edid->detailed_timings[i]);
	}
	KUNIT_EXPECT_EQ(test, i, model->num_modes);
}

static void size_and_depth_are_the_edids(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct auo_model *model = model_of(panel->compatible);
	const struct edid *edid = (const struct edid *)panel->edid;
	const struct detailed_pixel_timing *d = &edid->detailed_timings[0].data.pixel_data;
	unsigned int depth = edid->input & DRM_EDID_DIGITAL_DEPTH_MASK;

	KUNIT_EXPECT_EQ(test, model->width_mm,
			d->width_mm_lo + d->width_height_mm_hi / 16 * 256);
	KUNIT_EXPECT_EQ(test, model->height_mm,
			d->height_mm_lo + d->width_height_mm_hi % 16 * 256);

	/* The LVDS panel's EDID is version 1.3, which has no depth. */
	KUNIT_EXPECT_EQ(test, model->bpc, depth == DRM_EDID_DIGITAL_DEPTH_8 ? 8 : 6);
}

static void expect_allowed(struct kunit *test, const struct auo_range *range, u32 value)
{
	KUNIT_EXPECT_GE(test, value, range->min);
	KUNIT_EXPECT_LE(test, value, range->max ?: U32_MAX);
}

static void modes_are_within_the_timing_table(struct kunit *test)
{
	const struct panel_case *panel = test->param_value;
	const struct auo_model *model = model_of(panel->compatible);
	const struct auo_mode *mode;

	for (mode = model->modes; mode < model->modes + model->num_modes; mode++) {
		expect_allowed(test, &model->clock_khz, mode->clock_khz);
		expect_allowed(test, &model->hblank, mode->h.total - mode->h.active);
		expect_allowed(test, &model->vblank, mode->v.total - mode->v.active);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(every_limit_is_the_datasheets, panel_gen_params),
	KUNIT_CASE_PARAM(pwm_and_link_are_the_datasheets, panel_gen_params),
	KUNIT_CASE_PARAM(modes_are_the_edids, panel_gen_params),
	KUNIT_CASE_PARAM(size_and_depth_are_the_edids, panel_gen_params),
	KUNIT_CASE_PARAM(modes_are_within_the_timing_table, panel_gen_params),
	{ }
};

static struct kunit_suite suite = { .name = "panel-auo-models", .test_cases = cases };
kunit_test_suite(suite);
