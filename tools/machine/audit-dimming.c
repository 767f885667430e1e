// SPDX-License-Identifier: GPL-2.0-only
/* The backlight's frequency and lowest duty, whichever driver they were read from. */

#include "machine/audit.h"
#include "util/text.h"

/* A frequency under this share of the datasheet's typical one gets a word on flicker. */
#define FLICKER_BELOW_PERCENT	90

static void set_floor(const struct audit *audit, struct row *row, u32 percent, u32 printed_percent)
{
	bool is_inferred = audit->model.pwm.min_duty_inferred;

	row->min = percent * MILLI;
	audit_cite(audit, row, is_inferred ? 0 : printed_percent * MILLI, 0);
	if (is_inferred && audit_has_datasheet(audit))
		row_explain(row,
			    "The datasheet prints no lowest duty. The minimum is inferred from the least current that it allows.");
}

/* Adds "PWM" and "duty", where the datasheet gives their limits. */
void audit_list_dimming(struct audit *audit)
{
	const struct auo_pwm_limits *pwm = &audit->model.pwm;
	u32 floor = pwm->min_duty_percent;
	struct row *row;

	if (pwm->hz.max) {
		row = audit_add_row(audit, "PWM", "PWM frequency", "Hz", pwm->hz.min * MILLI,
				    pwm->hz.max * MILLI);
		audit_cite(audit, row, row->min, row->max);
	}

	/* Until the frequency is known, only the mildest floor can be missed for sure. */
	if (floor) {
		row = audit_add_row(audit, "duty", "lowest PWM duty", "%", 0, 0);
		set_floor(audit, row, floor,
			  pwm->slow_below_hz ? pwm->slow_min_duty_percent : floor);
	}
}

/* Return: true if the panel would be better off with another frequency. */
bool audit_judge_frequency(struct audit *audit, const struct readings *hz)
{
	const struct auo_range *range = &audit->model.pwm.hz;
	struct row *row = audit_row(audit, "PWM");
	unsigned int i;

	if (!row) {
		notes_add(&audit->notes,
			  "The PWM runs at %s Hz. No limits for dimming are known for this panel.",
			  readings_text(hz).text);
		return false;
	}

	row->readings = *hz;
	row_judge(row);
	for (i = 0; i < hz->count; i++) {
		if (hz->values[i] < row->min ||
		    hz->values[i] * 100 >= range->typ * MILLI * FLICKER_BELOW_PERCENT)
			continue;

		notes_add(&audit->notes,
			  "%s Hz is in range, but some people see a dimmed backlight flicker at that rate. The panel would take up to %u Hz, and %u Hz is typical.",
			  text_figure(hz->values[i]).text, range->max, range->typ);
		return true;
	}

	return row->verdict == VERDICT_MISSED;
}

/* Call this after audit_judge_frequency(), since a slow PWM may allow a lower duty. */
void audit_judge_floor(struct audit *audit, const struct readings *percent)
{
	const struct auo_pwm_limits *limits = &audit->model.pwm;
	struct row *row = audit_row(audit, "duty");
	s64 slow_below = limits->slow_below_hz * MILLI;
	const struct readings *hz;
	bool is_settled;
	u32 floor;

	if (!row)
		return;

	hz = &audit_row(audit, "PWM")->readings;
	is_settled = hz->count &&
		     (hz->values[0] < slow_below) == (hz->values[hz->count - 1] < slow_below);
	if (is_settled) {
		floor = hz->values[0] < slow_below ? limits->slow_min_duty_percent :
						     limits->min_duty_percent;
		set_floor(audit, row, floor, floor);
	}

	row->readings = *percent;
	row_judge(row);
	if (slow_below && !is_settled && row->verdict == VERDICT_ADVICE) {
		row->verdict = VERDICT_UNSEEN;
		notes_add(&audit->notes,
			  "A duty this low is allowed only while the frequency is under %u Hz.",
			  limits->slow_below_hz);
	}
	audit->incomplete |= row->verdict == VERDICT_UNSEEN;
}

/* True, with a note, if the graphics driver's PWM settings may not be what the panel gets. */
bool audit_dimming_is_hidden(struct audit *audit, const struct connector *connector)
{
	if (!connector_fits(connector, &audit->model))
		notes_add(&audit->notes,
			  "This %s panel is on a connector for %s, so a bridge lies between. The bridge sequences the panel and may make its own PWM, and it shows neither. No setting of %s's is known to reach the panel.",
			  audit->model.link->name, connector_link_name(connector),
			  connector->driver);
	else if (connector_is_dimmed_elsewhere(connector))
		notes_add(&audit->notes,
			  "%s has no backlight device here, so the firmware or another driver dims the panel, and its frequency and floor cannot be seen.",
			  connector->driver);
	else
		return false;

	return true;
}
