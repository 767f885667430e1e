// SPDX-License-Identifier: GPL-2.0-only
/*
 * The power sequence under i915 and xe, from intel_pps.c and intel_lvds.c.
 *
 * For eDP, each delay is the longer of the VBT's and the one that the firmware
 * left in the registers. i915_panel_timings shows the outcome; where it is
 * silent, the VBT gives a lower bound. For LVDS nothing shows the delays.
 */

#include <linux/string.h>
#include <linux/time64.h>

#include "machine/intel.h"
#include "machine/tree.h"
#include "util/text.h"

#define OLD_KERNEL_EXTRA_OFF_US	(100 * USEC_PER_MSEC)

/* NULL if the model has no limit for it. */
static struct row *delay_row(struct audit *audit, enum auo_delay delay)
{
	return audit_t_row(audit, auo_delay_t(audit->model.link, delay));
}

/* i915 counts from the switch, so we want its wait to cover VDD's ramp too. */
static struct row *with_ramp(struct audit *audit, enum auo_delay ramp, enum auo_delay delay,
			     const char *what)
{
	const struct auo_model *model = &audit->model;
	u32 delay_us = auo_delay_us(model, delay), ramp_us = auo_delay_us(model, ramp);
	unsigned int t = auo_delay_t(model->link, delay);
	struct row *row = delay_row(audit, delay);

	snprintf(row->name, sizeof(row->name), "T%u+T%u", auo_delay_t(model->link, ramp), t);
	strscpy(row->what, what, sizeof(row->what));
	row->min = ramp_us + delay_us;
	row->max = NO_FIGURE;
	audit_cite(audit, row, delay_us, 0);
	if (audit_has_datasheet(audit))
		row_explain(row,
			    "The datasheet's %s ms for T%u is kept. The other %s ms are an allowance for the slowest VDD ramp that it permits, and this board's may be quicker.",
			    text_figure(delay_us).text, t, text_figure(ramp_us).text);

	return row;
}

/* The setting has to cover link training too, which comes between its start and the video's. */
static struct row *with_training(struct audit *audit, enum auo_delay delay)
{
	struct row *row = delay_row(audit, delay);

	if (!row)
		return NULL;

	row_explain(row,
		    "The panel should get %s ms, %s. The driver starts its backlight on delay before link training, so %u ms more are allowed for that.",
		    text_figure(row->min).text,
		    delay == AUO_DELAY_PWM_TO_ENABLE ? "between edges that are inferred" :
		    audit->model.origin == AUO_FROM_CATALOGUE ? "by the catalogue or standard eDP" :
		    "a figure inferred from T7", VBT_TRAINING_MS);
	row->min += VBT_TRAINING_MS * USEC_PER_MSEC;
	row->printed_min = NO_FIGURE;

	return row;
}

/* The datasheets only draw T16, so missing it is advice. */
static struct row *with_inferred_edges(struct audit *audit, enum auo_delay delay)
{
	struct row *row = delay_row(audit, delay);

	if (!row)
		return NULL;

	row_explain(row, "It follows the backlight off delay, between edges that are inferred.");
	row->printed_min = NO_FIGURE;

	return row;
}

static void judge_delay(struct audit *audit, const struct intel_vbt *table, struct row *row,
			enum vbt_field field)
{
	s64 asked = 0;

	if (!row)
		return;

	if (table->state == VBT_IN_FORCE)
		asked = vbt_figure(field, vbt_lowest(&table->vbt, field));

	if (table->delays[field] != NO_FIGURE) {
		row_judge_value(row, table->delays[field]);
	} else if (asked) {
		/* Linux 6.12 adds to the VBT's off time; 7.3 does not, but shows the outcome. */
		if (field == VBT_POWER_CYCLE && tree_kernel_is_before("6.13"))
			asked += OLD_KERNEL_EXTRA_OFF_US;
		row->at_least = true;
		row_judge_value(row, asked);
	}

	audit->incomplete |= row->verdict == VERDICT_UNSEEN;
}

/* The catalogue's two sums. i915 waits out the power-up delay, and then the backlight's. */
static void judge_sum(struct row *sum, const struct row *up, const struct row *on, s64 start)
{
	if (!sum || !up->readings.count || !on->readings.count)
		return;

	sum->at_least = true;
	row_judge_value(sum, max(up->readings.values[0] - start, 0LL) + on->readings.values[0]);
}

static void judge_edp(struct audit *audit, const struct intel_vbt *table)
{
	struct row *up, *on, *down, *cycle;

	up = with_ramp(audit, AUO_DELAY_VDD_RISE, AUO_DELAY_HPD, "wait after switching VDD on");
	on = with_training(audit, AUO_DELAY_VIDEO_TO_BACKLIGHT);
	down = delay_row(audit, AUO_DELAY_VIDEO_END_TO_OFF);
	cycle = with_ramp(audit, AUO_DELAY_VDD_FALL, AUO_DELAY_OFF_TIME,
			  "wait after switching VDD off");

	judge_delay(audit, table, up, VBT_POWER_UP);
	judge_delay(audit, table, on, VBT_BACKLIGHT_ON);
	judge_delay(audit, table, delay_row(audit, AUO_DELAY_BACKLIGHT_TO_VIDEO_END),
		    VBT_BACKLIGHT_OFF);
	judge_delay(audit, table, down, VBT_POWER_DOWN);
	judge_delay(audit, table, cycle, VBT_POWER_CYCLE);
	judge_delay(audit, table, with_training(audit, AUO_DELAY_PWM_TO_ENABLE), VBT_BACKLIGHT_ON);
	judge_delay(audit, table, with_inferred_edges(audit, AUO_DELAY_ENABLE_TO_PWM_END),
		    VBT_BACKLIGHT_OFF);

	/* At the latest, VDD is up after its slowest ramp, and HPD after T1 + T3. */
	judge_sum(delay_row(audit, AUO_DELAY_POWER_TO_BACKLIGHT), up, on,
		  auo_delay_us(&audit->model, AUO_DELAY_VDD_RISE));
	judge_sum(delay_row(audit, AUO_DELAY_HPD_TO_BACKLIGHT), up, on, up->min);

	notes_add(&audit->notes, "These are the driver's settings, not measurements.");
	if (cycle->at_least)
		notes_add(&audit->notes,
			  "The off time after >= follows from the VBT. This kernel does not show whether the firmware's registers make it longer.");
	if (down->verdict == VERDICT_MISSED)
		notes_add(&audit->notes, "A VBT cannot shorten T10. Only a firmware update can.");
}

bool intel_judge_delays(struct audit *audit, const struct connector *connector,
			const struct intel_vbt *table)
{
	const struct row *row;

	if (connector->link == CONNECTOR_LVDS) {
		audit->incomplete = true;
		notes_add(&audit->notes,
			  "For LVDS, %s takes the delays from the firmware's registers. It does not show them, and a VBT cannot change them.",
			  connector->driver);
		return false;
	}

	if (table->delays_error.text[0])
		audit_cannot_read(audit, &table->delays_error);
	judge_edp(audit, table);

	for (row = audit->rows; row < audit->rows + audit->num_rows; row++)
		if (!strcmp(row->unit, "ms") && row_falls_short(row))
			return true;

	return false;
}
