// SPDX-License-Identifier: GPL-2.0-only
/* panel-auo/<device>/timing: required against measured. `auo-panel check` parses it. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/math64.h>
#include <linux/seq_file.h>

#include "panel.h"

static struct dentry *root;

static void show_ms(struct seq_file *file, bool given, u64 us)
{
	u32 fraction;

	if (given) {
		us = div_u64_rem(us, 1000, &fraction);
		seq_printf(file, " %5llu.%03u", us, fraction);
	} else {
		seq_printf(file, " %9s", "-");
	}
}

static void show_param(struct seq_file *file, const struct auo_panel *auo, const char *name,
		       unsigned int t)
{
	bool covered = auo_timing_can_measure(&auo->timing, t);
	const struct auo_measure *measure = &auo->timing.measures[t];
	const struct auo_model *model = &auo->profile->model;
	struct auo_limit limit = auo_t_limit(model, t);
	const char *verdict = "unseen";

	if (covered)
		verdict = measure->missed ? "MISSED" : measure->seen ? "ok" : "pending";

	seq_printf(file, "%-4s", name);
	show_ms(file, limit.min_us, limit.min_us);
	show_ms(file, limit.max_us, limit.max_us);
	show_ms(file, covered && measure->seen, measure->last_us);
	show_ms(file, covered && measure->seen, measure->worst_us);
	seq_printf(file, "  %-7s  %s\n", verdict, model->link->params[t].between);
}

static void show_params(struct seq_file *file, const struct auo_panel *auo)
{
	const struct auo_model *model = &auo->profile->model;
	unsigned int t;
	char name[12];

	seq_puts(file, "name       min       max      last     worst  verdict  between\n");
	for (t = 1; t <= model->link->last_t; t++) {
		snprintf(name, sizeof(name), "T%u", t);
		show_param(file, auo, name, t);
	}

	if (model->t[AUO_T_POWER_TO_BACKLIGHT].min_us)
		show_param(file, auo, "Tvl", AUO_T_POWER_TO_BACKLIGHT);
	if (model->t[AUO_T_HPD_TO_BACKLIGHT].min_us)
		show_param(file, auo, "Thl", AUO_T_HPD_TO_BACKLIGHT);
}

static void show_identity(struct seq_file *file, const struct auo_panel *auo)
{
	const struct auo_edid_match *edid = &auo->evidence.edid;
	const struct auo_profile *profile = auo->profile;

	seq_printf(file, "model: %s\nidentified by: %s", profile->model.name,
		   auo_source_name(profile->source));
	if (profile->reason)
		seq_printf(file, " (%s)", profile->reason);
	seq_printf(file, "\nlink: %s\n", profile->model.link->name);
	if (auo_edid_is_valid(edid))
		seq_printf(file, "edid: %s %#06x \"%s\"\n", edid->vendor, edid->product_code,
			   edid->name);

	if (profile->model.origin == AUO_FROM_CATALOGUE)
		seq_printf(file, "figures: catalogue (%s)\n", auo_catalogue_source);
	else
		seq_printf(file, "figures: %s\n",
			   auo_has_datasheet(profile) ? "datasheet" : "cautious defaults");
}

static void show_backlight(struct seq_file *file, const struct auo_panel *auo)
{
	const struct auo_pwm *pwm = &auo->backlight.pwm;

	if (auo_backlight_is_ours(&auo->backlight))
		seq_printf(file, "backlight: panel-auo\npwm period ns: %u\npwm duty floor ns: %u\n",
			   pwm->period_ns, pwm->undimmable ? pwm->period_ns : pwm->floor_ns);
	else if (auo_board_has_backlight(auo->dev))
		seq_puts(file, "backlight: external\n");
	else
		seq_printf(file, "backlight: %s\n", auo->backlight.external ? "dp-aux" : "none");

	if (pwm->untimed)
		seq_puts(file, "pwm frequency: unknown\n");
}

static int timing_show(struct seq_file *file, void *unused)
{
	struct auo_panel *auo = file->private;

	if (mutex_lock_interruptible(&auo->lock))
		return -ERESTARTSYS;

	show_identity(file, auo);
	show_backlight(file, auo);
	seq_putc(file, '\n');
	show_params(file, auo);

	mutex_unlock(&auo->lock);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(timing);

/* Not &drm_panel_funcs.debugfs_init, which only some display drivers call. */
void auo_debugfs_add(struct auo_panel *auo)
{
	auo->debugfs = debugfs_create_dir(dev_name(auo->dev), root);
	debugfs_create_file("timing", 0444, auo->debugfs, auo, &timing_fops);
}

void auo_debugfs_init(void)
{
	root = debugfs_create_dir("panel-auo", NULL);
}

void auo_debugfs_exit(void)
{
	debugfs_remove_recursive(root);
}
