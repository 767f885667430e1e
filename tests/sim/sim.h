/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The simulated laptop. It shares nothing with the driver: it sees only pins,
 * PWM, AUX and video, and judges them by its own copy of the limits.
 */
#ifndef SIM_H
#define SIM_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>

struct drm_dp_aux_msg;
struct i2c_msg;

#define SIM_NONE	(-1)
#define SIM_LONG_AGO	(-3600 * (s64)NSEC_PER_SEC)

/* At the panel's connector. A supply's pin follows its switch, not its ramp. */
enum sim_pin {
	PIN_VDD,
	PIN_HPD,
	PIN_TRAINING,
	PIN_VIDEO,
	PIN_VLED,
	PIN_PWM,
	PIN_ENABLE,
	PIN_LIGHT,
	PIN_VTSP,
	PIN_TP_EN,
	NUM_PINS
};

/* Rules 1 to 20 are the T parameters. */
enum sim_rule {
	RULE_POWER_TO_LIGHT = 21,
	RULE_HPD_TO_LIGHT,
	RULE_DUTY,
	RULE_FREQUENCY,
	RULE_INPUTS,
	RULE_TOUCH,
	NUM_RULES
};

/* In microseconds, or SIM_NONE. */
struct sim_limit {
	int min, max;
};

/* Least, typical and most blanking. Where a table has no bound, it is that of the EDID's modes. */
struct sim_blanking {
	u32 pixels[3], lines[3];
};

struct sim_datasheet {
	const char *name;
	bool lvds;
	int lanes;
	struct sim_limit t[RULE_DUTY];
	struct sim_limit pwm_hz;
	int min_duty_percent;
	int min_duty_percent_below_1khz;
	struct sim_blanking blanking;
};

/* The delays of an entry in panel-edp's table, as the "listed" knob takes them */
enum sim_listed {
	LISTED_T3,
	LISTED_POWER_TO_LIGHT,
	LISTED_HPD_TO_LIGHT,
	LISTED_T8,
	LISTED_T9,
	LISTED_T10,
	LISTED_T12,
	NUM_LISTED
};

/* Times in ns; duty in thousandths of a percent; frequency in mHz. */
struct sim_stat {
	unsigned int count;
	unsigned int violations;
	s64 least, most, last;
};

struct sim_event {
	ktime_t at;
	enum sim_pin pin;
	bool high;
};

struct sim_state {
	struct mutex lock; /* guards all of this */
	const struct sim_datasheet *sheet;

	bool high[NUM_PINS];
	ktime_t since[NUM_PINS];
	unsigned int rises[NUM_PINS];
	unsigned long tied;
	bool had_video;

	u64 period_ns, active_ns;
	ktime_t pwm_since;

	struct sim_stat stats[NUM_RULES];
	unsigned int violations;
	struct sim_event events[512];
	unsigned int num_events;

	unsigned int faults, faults_at_power_up, aux_transfers, hpd_waits, follower_calls;
	u32 bpc, bus_format;
};

extern struct sim_state sim;

/* Module parameters, which scenarios also change at run time; see sim-main.c. */
struct sim_knobs {
	char *model, *edid, *absent, *on_order, *off_order;
	unsigned int ramp_up_us, ramp_down_us;
	unsigned int hpd_us, hpd_glitch_us, dead_power_ups;
	unsigned int edid_failures, edid_slow_us, edid_bad_block, edid_bad_reads;
	unsigned int edid_stuck, edid_stuck_as, listed_ms[NUM_LISTED], unreadable_lines;
	unsigned int training_us, start_delay_us, stop_delay_us;
	unsigned int pwm_tick_ns, aux_pwm_bits, bridge_wake_us, deferrals;
	unsigned int fault_kinds, fault_skip, fault_count;
	bool fault_stuck, pwm_blind, aux_backlight, vdd_shared;
	bool hpd_unchecked, aux_needs_video, restarts_video;
};

extern struct sim_knobs knobs;

enum sim_fault_kind {
	FAULT_REGULATOR = 1,
	FAULT_GPIO = 2,
	FAULT_PWM = 4,
	FAULT_AUX = 8,
};

/* sim-main.c */
bool sim_fault(enum sim_fault_kind kind, bool switching_off);
bool sim_is_absent(struct platform_device *pdev);
void sim_sleep_us(unsigned long us);

/* sim-datasheets.c */
const struct sim_datasheet *sim_datasheet(const char *name);
const struct sim_datasheet *sim_listed_sheet(const unsigned int *listed_ms);

/* sim-checker.c: the caller holds sim.lock */
void sim_edge(enum sim_pin pin, bool high, ktime_t at);
void sim_judge_pwm(ktime_t now);
void sim_judge_waiting(ktime_t now);
__printf(2, 3) void sim_violation(unsigned int rule, const char *format, ...);
const char *sim_rule_name(unsigned int rule);

/* sim-panel.c */
int sim_panel_init(void);
void sim_panel_preset(enum sim_pin pin, bool tied);
void sim_panel_catch_up(void);
void sim_panel_pin(enum sim_pin pin, bool high);
void sim_panel_pwm(u64 period_ns, u64 active_ns);
bool sim_panel_hpd(void);
int sim_panel_wait_hpd(unsigned long timeout_us);
ssize_t sim_panel_aux(struct drm_dp_aux_msg *msg);
int sim_panel_ddc(struct i2c_msg *msg);
int sim_panel_train(void);

/* sim-gpio.c */
bool sim_line_is_high(unsigned int line);

/* sim-bridge.c */
void sim_link_start(void);
void sim_link_stop(void);

/* sim-sn65dsi86.c */
void sim_sn65dsi86_enable(bool enabled);
int sim_sn65dsi86_transfer(struct i2c_msg *msg);

/* sim-report.c */
void sim_report_init(void);
void sim_report_exit(void);

extern struct platform_driver sim_gpio_driver, sim_pwm_driver, sim_i2c_driver, sim_pmic_driver;
extern struct platform_driver sim_bridge_driver, sim_own_bridge_driver, sim_dsi_driver;
extern struct platform_driver sim_follower_driver, sim_neighbour_driver;

#define SIM_DRIVER(symbol, driver_name, match, ...)				\
	struct platform_driver symbol = {					\
		.driver.name = driver_name,					\
		.driver.of_match_table = (const struct of_device_id[]) {	\
			{ .compatible = match }, { }				\
		},								\
		__VA_ARGS__							\
	}

#endif
