// SPDX-License-Identifier: GPL-2.0-only
/* panel-auo/<device>/timing: required against measured. `auo-panel check` parses it. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/seq_file.h>

#include "panel-auo.h"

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

static const char *verdict(const struct auo_panel *auo, unsigned int t)
{
	if (!auo_can_measure(auo, t))
		return "unseen";
	if (auo->measures[t].missed)
		return "MISSED";

	return auo->measures[t].seen ? "ok" : "pending";
}

static void show_param(struct seq_file *file, const struct auo_panel *auo, unsigned int t)
{
	const struct auo_measure *measure = &auo->measures[t];
	struct auo_limit limit = auo_t_limit(&auo->model, t);
	bool seen = measure->seen && auo_can_measure(auo, t);

	seq_printf(file, "T%-3u", t);
	show_ms(file, limit.min_us, limit.min_us);
	show_ms(file, limit.max_us, limit.max_us);
	show_ms(file, seen, measure->last_us);
	show_ms(file, seen, measure->worst_us);
	seq_printf(file, "  %-7s  %s\n", verdict(auo, t), auo->model.link->params[t].between);
}

static void show_backlight(struct seq_file *file, const struct auo_panel *auo)
{
	const struct auo_pwm *pwm = &auo->pwm;

	if (pwm->device)
		seq_printf(file, "backlight: panel-auo\npwm period ns: %u\npwm duty floor ns: %u\n",
			   pwm->period_ns, pwm->undimmable ? pwm->period_ns : pwm->floor_ns);
	else if (device_property_present(auo->dev, "backlight"))
		seq_puts(file, "backlight: external\n");
	else
		seq_printf(file, "backlight: %s\n", auo->base.backlight ? "dp-aux" : "none");
}

static int timing_show(struct seq_file *file, void *unused)
{
	struct auo_panel *auo = file->private;
	unsigned int t;

	if (mutex_lock_interruptible(&auo->lock))
		return -ERESTARTSYS;

	seq_printf(file, "model: %s\nidentified by: %s", auo->model.name, auo_source_name(auo));
	if (auo->source == AUO_SOURCE_EDID)
		seq_printf(file, " (%s)", auo_edid_reason(auo->edid_match.verdict));
	seq_printf(file, "\nlink: %s\n", auo->model.link->name);
	if (auo->edid_blocks)
		seq_printf(file, "edid: %s %#06x \"%s\"\n", auo->edid_match.vendor,
			   auo->edid_match.product_code, auo->edid_match.name);
	show_backlight(file, auo);

	seq_puts(file, "\nname       min       max      last     worst  verdict  between\n");
	for (t = 1; t <= auo->model.link->last_t; t++)
		show_param(file, auo, t);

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

void auo_debugfs_remove(struct auo_panel *auo)
{
	debugfs_remove_recursive(auo->debugfs);
}

void auo_debugfs_init(void)
{
	root = debugfs_create_dir("panel-auo", NULL);
}

void auo_debugfs_exit(void)
{
	debugfs_remove_recursive(root);
}
