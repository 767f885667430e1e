// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel under i915 or xe, which share their display code.
 *
 * For eDP, each delay is the longer of the VBT's and the one that the firmware
 * left in the registers. i915_panel_timings shows the outcome; where it is
 * silent, the VBT gives a lower bound. For LVDS nothing shows the delays.
 */

#include <stdlib.h>

#include <linux/string.h>
#include <linux/time64.h>

#include "machine/audit.h"
#include "machine/keys.h"
#include "machine/tree.h"
#include "util/model.h"
#include "util/text.h"
#include "vbt/vbt-fix.h"

#define VBT_PATH		"sys/kernel/debug/dri/%u/i915_vbt"
#define OLD_KERNEL_EXTRA_OFF_US	(100 * USEC_PER_MSEC)

static const char * const timing_keys[] = {
	[VBT_POWER_UP] = "Panel power up delay",
	[VBT_LIGHT_ON] = "Backlight on delay",
	[VBT_POWER_DOWN] = "Panel power down delay",
	[VBT_POWER_CYCLE] = "Panel power cycle delay",
};

/**
 * struct evidence - what debugfs gave
 * @timings: i915_panel_timings, or "".
 * @vbt: The table, if @has_vbt.
 * @has_vbt: It was there, and its layout is known.
 * @vbt_is_idle: It asks for more than is in force, so the driver did not start with it.
 * @fixable: A limit is not proved kept, and a corrected VBT would see to that.
 */
struct evidence {
	const char *timings;
	struct vbt vbt;
	bool has_vbt;
	bool vbt_is_idle;
	bool fixable;
};

/* The lowest among the entries that the driver may have chosen. */
static s64 vbt_lowest(const struct vbt *vbt, enum vbt_field field, bool *varies)
{
	u32 lowest = vbt_get(vbt, vbt->first_entry, field);
	unsigned int entry;

	*varies = false;
	for (entry = vbt->first_entry; entry <= vbt->last_entry; entry++) {
		*varies |= vbt_get(vbt, entry, field) != lowest;
		lowest = min(lowest, vbt_get(vbt, entry, field));
	}

	return vbt_figure(field, lowest);
}

/* Linux 6.12 adds to the VBT's off time; 7.3 does not, but shows the outcome. */
static s64 extra_off_time_us(void)
{
	char release[16];

	if (tree_line(release, sizeof(release), "proc/sys/kernel/osrelease") &&
	    strverscmp(release, "6.13") < 0)
		return OLD_KERNEL_EXTRA_OFF_US;

	return 0;
}

static void judge_delay(struct audit *audit, struct evidence *evidence, struct row *row,
			enum vbt_field field)
{
	s64 in_force = keys_figure(evidence->timings, timing_keys[field]);
	s64 asked = 0;
	bool varies;

	if (evidence->has_vbt)
		asked = vbt_lowest(&evidence->vbt, field, &varies);

	if (in_force != NO_FIGURE) {
		audit_judge(row, in_force, false);
		evidence->vbt_is_idle |= in_force < asked;
	} else if (asked && !evidence->vbt_is_idle) {
		audit_judge(row, asked + (field == VBT_POWER_CYCLE ? extra_off_time_us() : 0),
			    true);
	}

	audit->incomplete |= row->verdict == VERDICT_UNSEEN;
	evidence->fixable |= row->value != NO_FIGURE && row->value < row->min;
}

/* i915 counts from the switch, so its wait has to cover the rail's ramp too. */
static struct row *with_ramp(struct audit *audit, enum auo_delay ramp, enum auo_delay delay,
			     u32 min_us, const char *what)
{
	unsigned int t = auo_delay_t(audit->model.link, delay);
	struct row *row = audit_t_row(audit, t);

	snprintf(row->name, sizeof(row->name), "T%u+T%u", auo_delay_t(audit->model.link, ramp), t);
	strscpy(row->what, what, sizeof(row->what));
	row->min = min_us;
	row->max = NO_FIGURE;

	return row;
}

static void judge_delays(struct audit *audit, struct evidence *evidence)
{
	const struct auo_model *model = &audit->model;
	struct row *up, *light, *down, *cycle;

	up = with_ramp(audit, AUO_DELAY_VDD_RISE, AUO_DELAY_HPD, model_power_up_us(model),
		       "wait after switching VDD on");
	light = audit_t_row(audit, auo_delay_t(model->link, AUO_DELAY_VIDEO_TO_LIGHT));
	down = audit_t_row(audit, EDP_T_VIDEO_END_TO_OFF);
	cycle = with_ramp(audit, AUO_DELAY_VDD_FALL, AUO_DELAY_OFF_TIME, model_off_time_us(model),
			  "wait after switching VDD off");

	judge_delay(audit, evidence, up, VBT_POWER_UP);
	judge_delay(audit, evidence, light, VBT_LIGHT_ON);
	judge_delay(audit, evidence, down, VBT_POWER_DOWN);
	judge_delay(audit, evidence, cycle, VBT_POWER_CYCLE);

	notes_add(&audit->notes,
		  "These are the driver's settings, not measurements. It counts T8 from the end of power-up, so link training uses up part of it.");
	if (cycle->at_least)
		notes_add(&audit->notes,
			  "A value after >= follows from the VBT. This kernel does not show whether the firmware's registers make it longer.");
	if (down->verdict == VERDICT_MISSED)
		notes_add(&audit->notes, "A VBT cannot shorten T10. Only a firmware update can.");
}

/* A frequency out of range is held against the VBT, but one in range proves nothing. */
static s64 judge_frequency(struct audit *audit, struct evidence *evidence)
{
	struct row *row = audit_row(audit, "PWM");
	bool varies;
	s64 asked = vbt_lowest(&evidence->vbt, VBT_PWM_HZ, &varies);

	if (!asked || varies)
		return 0;

	audit_judge(row, asked, false);
	if (row->verdict == VERDICT_OK)
		row->verdict = VERDICT_UNSEEN;
	else
		evidence->fixable = true;
	notes_add(&audit->notes,
		  "The PWM frequency is the VBT's. If the firmware set another, that one is in force, and cannot be seen or changed.");

	return asked / MILLI;
}

static void judge_floor(struct audit *audit, struct evidence *evidence, u32 hz)
{
	struct row *row = audit_row(audit, "duty");
	bool varies;
	s64 asked;

	if (!row)
		return;

	asked = vbt_lowest(&evidence->vbt, VBT_MIN_BRIGHTNESS, &varies);
	audit_judge(row, asked, varies);
	evidence->fixable |= row->verdict != VERDICT_OK;

	if (row->verdict == VERDICT_MISSED && hz &&
	    asked >= auo_duty_floor_percent(&audit->model.pwm, auo_period_ns(hz)) * MILLI) {
		row->verdict = VERDICT_UNSEEN;
		notes_add(&audit->notes,
			  "A duty this low is allowed only while the frequency is under %u Hz.",
			  audit->model.pwm.slow_below_hz);
	}
	audit->incomplete |= row->verdict == VERDICT_UNSEEN;
}

static void judge_dimming(struct audit *audit, struct evidence *evidence)
{
	const struct vbt *vbt = &evidence->vbt;
	unsigned int entry;

	for (entry = vbt->first_entry; entry <= vbt->last_entry; entry++) {
		if (!vbt_has_pwm(vbt, entry) || vbt_dims_over_aux(vbt, entry)) {
			audit->incomplete = true;
			notes_add(&audit->notes,
				  "By the VBT, the light may not be dimmed from the graphics chip's PWM pin, so its frequency and floor cannot be seen.");
			return;
		}
	}

	judge_floor(audit, evidence, judge_frequency(audit, evidence));
}

static void read_vbt(struct audit *audit, const struct connector *connector, struct blob *blob,
		     struct evidence *evidence)
{
	struct error error;

	if (tree_read(blob, &error, VBT_PATH, connector->card)) {
		audit_cannot_read(audit, &error);
	} else if (vbt_parse(blob, model_is_edp(&audit->model), &evidence->vbt, &error)) {
		audit->incomplete = true;
		notes_add(&audit->notes, "Cannot use i915_vbt: %s.", error.text);
	} else if (connector->shares_card) {
		audit->incomplete = true;
		notes_add(&audit->notes,
			  "Cannot use i915_vbt: with two built-in panels, it is not known which entry is this one's.");
	} else {
		evidence->has_vbt = true;
	}
}

/* With the parameter set, i915_vbt may be the file although the driver never had it. */
static void mention_override(struct audit *audit, const struct connector *connector)
{
	char name[64];

	if (!tree_line(name, sizeof(name), "sys/module/%s/parameters/vbt_firmware",
		       connector->driver) || !strcmp(name, "(null)"))
		return;

	notes_add(&audit->notes,
		  "%s was told to load the VBT \"%s\". If this prints a line, it could not, and the values from i915_vbt may not be in force:",
		  connector->driver, name);
	notes_command(&audit->notes, "sudo dmesg | grep 'Requesting VBT firmware'");
}

static void advise(struct audit *audit, const struct connector *connector,
		   const struct evidence *evidence)
{
	if (evidence->vbt_is_idle) {
		/* Reading i915_vbt loads vbt_firmware anew, by when the file is in reach. */
		audit->incomplete = true;
		notes_add(&audit->notes,
			  "i915_vbt asks for longer delays than are in force, so %s did not start with it. If it comes from vbt_firmware, the initramfs probably lacks the file; see auo-panel(1).",
			  connector->driver);
	} else if (evidence->fixable && evidence->has_vbt) {
		notes_add(&audit->notes,
			  "A corrected VBT can lengthen the delays and raise the floor. This writes one, installs nothing, and says how to try it:");
		notes_command(&audit->notes,
			      "sudo auo-panel vbt --model %s /" VBT_PATH " fixed.vbt",
			      audit->model.compatible + strlen("auo,"), connector->card);
	}
}

/* Fills in the rows that audit_list_sequence() and audit_list_dimming() made. */
void audit_intel(struct audit *audit, const struct connector *connector)
{
	struct blob timings = {}, vbt;
	struct evidence evidence = {};
	struct error error;

	read_vbt(audit, connector, &vbt, &evidence);

	if (model_is_edp(&audit->model)) {
		if (tree_read(&timings, &error, "sys/kernel/debug/dri/%u/%s/i915_panel_timings",
			      connector->card, connector->name))
			audit_cannot_read(audit, &error);
		evidence.timings = (char *)timings.data ?: "";
		judge_delays(audit, &evidence);
	} else {
		audit->incomplete = true;
		notes_add(&audit->notes,
			  "For LVDS, %s takes the delays from the firmware's registers. It does not show them, and a VBT cannot change them.",
			  connector->driver);
	}

	if (evidence.has_vbt && !evidence.vbt_is_idle)
		judge_dimming(audit, &evidence);
	mention_override(audit, connector);
	advise(audit, connector, &evidence);

	free(timings.data);
	free(vbt.data);
}
