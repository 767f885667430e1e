// SPDX-License-Identifier: GPL-2.0-only
/* What the checker has seen, in debugfs under auo-sim/. */

#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/seq_file.h>
#include <linux/timekeeping.h>

#include "sim.h"

static struct dentry *directory;

static const char * const pin_names[NUM_PINS] = {
	"vdd", "hpd", "training", "video", "vled", "pwm", "enable", "light", "vtsp", "tp_en",
};

static const char * const edp_texts[] = {
	"", "VDD rise", "VDD up to black video", "VDD up to HPD high", "HPD high to training",
	"link training", "link idle", "video to picture", "video to light on",
	"light off to end of video", "end of video to VDD off", "VDD fall", "VDD off time",
	"LED supply rise", "LED supply up to PWM", "PWM to enable high", "enable low to PWM stop",
	"PWM stop to LED supply off", "LED supply fall", "LED supply step, adapter in",
	"LED supply step, adapter out",
};

static const char * const lvds_texts[] = {
	"", "VDD rise", "VDD up to data", "end of data to VDD off", "VDD off time",
	"data to lamp on", "lamp off to end of data", "VDD fall",
};

static void bring_up_to_date(void)
{
	sim_panel_catch_up();
	sim_judge_pwm(ktime_get_boottime());
	sim_judge_waiting(ktime_get_boottime());
}

static void show_thousandths(struct seq_file *file, bool given, s64 value)
{
	char text[24] = "-";
	u32 fraction;
	u64 whole;

	if (given) {
		whole = div_u64_rem(abs(value), 1000, &fraction);
		snprintf(text, sizeof(text), "%s%llu.%03u", value < 0 ? "-" : "", whole, fraction);
	}
	seq_printf(file, " %9s", text);
}

/* @limit is in thousandths of the unit shown, and the stat in @divisor times finer. */
static void show_rule(struct seq_file *file, unsigned int rule, struct sim_limit limit,
		      int divisor, const char *text)
{
	const struct sim_stat *stat = &sim.stats[rule];

	seq_printf(file, "%-9s", sim_rule_name(rule));
	show_thousandths(file, limit.min != SIM_NONE, limit.min);
	show_thousandths(file, limit.max != SIM_NONE, limit.max);
	show_thousandths(file, stat->count && divisor, div_s64(stat->least, divisor ?: 1));
	show_thousandths(file, stat->count && divisor, div_s64(stat->most, divisor ?: 1));
	seq_printf(file, "  %-7s %s\n",
		   stat->violations ? "BROKEN" : stat->count ? "ok" : "unseen", text);
}

static int report_show(struct seq_file *file, void *unused)
{
	const struct sim_limit none = { SIM_NONE, SIM_NONE };
	const struct sim_datasheet *sheet = sim.sheet;
	unsigned int t, count = sheet->lvds ? ARRAY_SIZE(lvds_texts) : ARRAY_SIZE(edp_texts);
	int floor;

	guard(mutex)(&sim.lock);
	bring_up_to_date();

	seq_puts(file, "          ------ required --- ------ measured ---\n");
	seq_puts(file, "                min       max     least      most  verdict (times in ms)\n");
	for (t = 1; t < count; t++)
		show_rule(file, t, sheet->t[t], 1000, sheet->lvds ? lvds_texts[t] : edp_texts[t]);
	for (t = RULE_POWER_TO_LIGHT; t <= RULE_HPD_TO_LIGHT; t++)
		if (sheet->t[t].min)
			show_rule(file, t, sheet->t[t], 1000, t == RULE_POWER_TO_LIGHT ?
				  "VDD up to light on" : "HPD high to light on");

	floor = sim.period_ns > NSEC_PER_MSEC ? sheet->min_duty_percent_below_1khz :
						sheet->min_duty_percent;
	show_rule(file, RULE_DUTY, (struct sim_limit){ floor * 1000 ?: SIM_NONE, 100000 }, 1,
		  "PWM duty, %");
	show_rule(file, RULE_FREQUENCY,
		  (struct sim_limit){ sheet->pwm_hz.min * 1000, sheet->pwm_hz.max * 1000 }, 1,
		  "PWM frequency, Hz");
	show_rule(file, RULE_INPUTS, none, 0, "inputs low while VDD is off");
	if (sim.stats[RULE_TOUCH].count)
		show_rule(file, RULE_TOUCH, none, 0, "touch supply, enable and follower in order");

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(report);

/* As shell assignments. */
static int state_show(struct seq_file *file, void *unused)
{
	unsigned int pin;

	guard(mutex)(&sim.lock);
	bring_up_to_date();

	for (pin = 0; pin < NUM_PINS; pin++)
		seq_printf(file, "%s=%d\n%s_rises=%u\n%s_since_ns=%lld\n", pin_names[pin],
			   sim.high[pin], pin_names[pin], sim.rises[pin], pin_names[pin],
			   sim.since[pin]);
	seq_printf(file, "now_ns=%lld\n", ktime_get_boottime());
	seq_printf(file, "period_ns=%llu\nactive_ns=%llu\n", sim.period_ns, sim.active_ns);
	seq_printf(file, "violations=%u\nfaults=%u\n", sim.violations, sim.faults);
	seq_printf(file, "aux_transfers=%u\nfollower_calls=%u\n", sim.aux_transfers,
		   sim.follower_calls);
	seq_printf(file, "bpc=%u\nbus_format=%u\n", sim.bpc, sim.bus_format);
	seq_printf(file, "hpd_waits=%u\n", sim.hpd_waits);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int edges_show(struct seq_file *file, void *unused)
{
	const struct sim_event *event;

	guard(mutex)(&sim.lock);
	sim_panel_catch_up();

	for (event = sim.events; event < sim.events + sim.num_events; event++)
		seq_printf(file, "edge %lld %s %d\n", event->at, pin_names[event->pin],
			   event->high);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(edges);

/* Starts the figures afresh. Violations are never forgotten. */
static void sim_report_clear(void)
{
	unsigned int rule;

	guard(mutex)(&sim.lock);
	bring_up_to_date();

	for (rule = 0; rule < NUM_RULES; rule++)
		sim.stats[rule].count = 0;
	sim.num_events = 0;
}

static int clear_set(void *unused, u64 value)
{
	sim_report_clear();

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(clear_fops, NULL, clear_set, "%llu\n");

void sim_report_init(void)
{
	directory = debugfs_create_dir("auo-sim", NULL);
	debugfs_create_file("report", 0444, directory, NULL, &report_fops);
	debugfs_create_file("state", 0444, directory, NULL, &state_fops);
	debugfs_create_file("edges", 0444, directory, NULL, &edges_fops);
	debugfs_create_file_unsafe("clear", 0200, directory, NULL, &clear_fops);
}

void sim_report_exit(void)
{
	debugfs_remove_recursive(directory);
}
