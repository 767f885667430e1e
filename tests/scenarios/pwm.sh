# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The habits of real PWM providers. Documentation/pwm.rst says whose each one is.

# The simulated panel judges each setting that lasts a period.
dims_and_cycles() {
	kms on sleep 30
	expect_lit
	kms brightness 1 sleep 30
	between 'the floor' "$(duty_now)" "$1" "$2"
	kms brightness 500 sleep 30
	between 'half brightness' "$(duty_now)" 50 70
	kms brightness 1023 sleep 30
	between 'full brightness' "$(duty_now)" 99.5 100
	kms brightness 0 brightness 1 off on sleep 30
	expect_lit
	between 'the floor after a cycle' "$(duty_now)" "$1" "$2"
	kms off
	expect_off
}

# In percent
duty_now() {
	awk "BEGIN { print 100 * $(state active_ns) / $(state period_ns) }"
}

pwm_is_enabled() {
	cat /sys/module/auo_sim/parameters/pwm_enabled
}

#: HAN
#: HAN NO_ENABLE
#: HAN NO_VLED NO_ENABLE
#: HAN INVERTED
#: HAN PERIOD=5000000
#: XTK PERIOD=5000000
a_pwm_that_latches_late_keeps_every_limit() {
	start pwm_queue=1
	dims_and_cycles 5 5
}

#: lvds NO_ENABLE
#: lvds NO_ENABLE NO_VLED
the_lamp_is_out_for_all_of_t6_on_a_pwm_that_latches_late() {
	start pwm_queue=1
	kms on sleep 30 off
	tight T6 200
}

#: HAN PERIOD=5000000
a_late_latch_does_not_delay_first_light() {
	start pwm_queue=4 pwm_lags=1 pwm_tick_ns=15
	kms on
	tight T8 50
}

#: HAN NO_ENABLE PERIOD=5000000
a_full_queue_drains_before_the_led_supply_goes_off() {
	start pwm_queue=4
	kms on sleep 30 brightness 100 brightness 200 brightness 300 off
	expect_off
	between T17 "$(least T17)" 10 11
}

#: HAN
#: HAN NO_ENABLE
#: HAN INVERTED
#: HAN LEFT_LIT
a_readback_that_lags_does_not_raise_the_floor() {
	start pwm_queue=4 pwm_lags=1 pwm_tick_ns=15
	for _ in $(seq 50); do
		kms on brightness 1 brightness 0 brightness 1023 brightness 1 off
	done
	dims_and_cycles 5 5.1
}

# Until the new setting latches, it reads back 20000 of 50000 ns.
#: HAN LEFT_LIT PERIOD=50000
the_boot_loaders_setting_is_not_taken_for_ours() {
	allow frequency
	start pwm_queue=4 pwm_lags=1
	dims_and_cycles 5 5.1
	expect period_ns=1000000
}

#: HAN
#: HAN PERIOD=50000
a_refused_period_gives_way_to_another_in_range() {
	start pwm_blind=1 pwm_refuses_ns=120000,7800000
	dims_and_cycles 5 5.5
	between Hz "$(least frequency)" 9900 10000
	logged 1 'the PWM refuses 1000000 ns'
	logged 0 'cannot set the PWM'
}

#: HAN PERIOD=6666667
#: HAN PERIOD=6666667 INVERTED
#: lvds PERIOD=6666667
a_pwm_that_takes_only_the_boards_period_gives_full_light() {
	start pwm_blind=1 pwm_only_ns=6666667
	kms on brightness 1 off on sleep 30
	expect_lit
	expect active_ns=6666667
	logged 1 'the backlight will not dim'
	kms off
	expect_off
}

#: HAN LEFT_LIT PERIOD=700000 'PWM_SPEC=<&sim_pwm 0 50000 0>'
a_pwm_that_takes_only_the_period_it_has_dims_at_that() {
	start pwm_only_ns=700000
	dims_and_cycles 5 5
}

#: HAN LEFT_LIT PERIOD=50000
a_period_refused_while_running_is_tried_again_from_rest() {
	allow frequency
	start pwm_busy=1
	kms on
	expect light=1 period_ns=50000 light_rises=0
	kms off
	dims_and_cycles 5 5
	expect period_ns=1000000
}

#: HAN
a_pwm_that_refuses_everything_says_so_and_is_tried_again() {
	start pwm_only_ns=7
	kms on
	expect video=1 light=0 vled=0
	logged 1 'the PWM refuses every period'
	knob pwm_only_ns=0
	kms brightness 1
	expect_lit
	expect period_ns=1000000 active_ns=50000
}

#: HAN
#: HAN NO_VLED NO_ENABLE
#: HAN LEFT_LIT
a_pwm_that_refuses_a_duty_of_0_is_disabled_instead() {
	start pwm_blind=1 pwm_refuses_zero=1 pwm_tick_ns=1000
	dims_and_cycles 5 5.5
	logged 0 PWM
}

# Renesas' boards: an inverter that only the table tells of, on a PWM with no 0%.
#: HAN INVERTED 'PWM_SPEC=<&sim_pwm 0 1000000 0>' 'PANEL_EXTRA=brightness-levels = <4096 4095 2048 1 0>;'
a_descending_table_reaches_both_ends() {
	start pwm_blind=1 pwm_refuses_zero=1 pwm_tick_ns=1000
	kms on
	expect light=1 active_ns=1000000
	kms brightness 3
	expect light=1 active_ns=1000000
	kms brightness 2
	expect active_ns=500000
	kms brightness 1
	between 'the floor' "$(duty_now)" 5 5.5
	kms brightness 4 off
	expect_off
	logged 0 PWM
}

#: HAN
#: HAN NO_ENABLE
#: HAN LEFT_LED
a_pwm_that_never_gives_0_percent_is_stopped_before_its_supply() {
	start pwm_blind=1 pwm_never_zero=1 pwm_tick_ns=100
	dims_and_cycles 5 5.5
}

#: HAN PERIOD=500000
a_pwm_left_idle_is_enabled_before_it_is_disabled() {
	start pwm_odd_disable=1 pwm_left_idle=1
	same enabled "$(pwm_is_enabled)" N
	dims_and_cycles 5 5
}

# 1.2 ms becomes 0.9, where B156HAT01.0's floor is 5% and not 1%.
#: HAT PERIOD=1199000
the_floor_is_that_of_the_real_frequency() {
	start pwm_period_step_ns=300000
	dims_and_cycles 5 10
}

#: HAT PERIOD=1199000
the_floor_is_the_higher_where_the_frequency_is_unknown() {
	start pwm_period_step_ns=300000 pwm_blind=1
	dims_and_cycles 5 7.5
}

#: HAN PERIOD=110000
a_period_rounded_out_of_range_gives_way_to_another() {
	start pwm_period_step_ns=83000
	dims_and_cycles 5 5.2
	logged 1 'the PWM refuses 110000 ns, or rounds it out of .* using 1000000 ns'
}

#: HAN COMPATIBLE=auo,edp-panel 'PANEL_EXTRA=brightness-levels = <0 1 4096>;'
a_table_with_no_floor_is_still_lit_at_its_lowest() {
	allow duty
	start pwm_tick_ns=1000 edid="$(unknown_edid)"
	kms on brightness 0 brightness 1
	expect_lit
	between duty "$(duty_now)" 0.1 0.2
}

#: HAN
#: HAN NO_VLED NO_ENABLE
#: HAN INVERTED
#: HAN INVERTED NO_ENABLE
#: HAN ANCESTOR NO_VLED NO_ENABLE
the_pwm_is_disabled_over_suspend() {
	# This PWM rests low, which an inverter turns into a high input.
	[ ! -e /proc/device-tree/sim-pwm/test,inverter ] || allow inputs T14 T16
	start pwm_refuses_sleep=1
	suspend_for 2
	kms on brightness 1
	suspend_for 2
	expect_lit
	expect active_ns=50000 light_rises=2
	kms off
	suspend_for 2
	expect_off
	expect light_rises=2
}

#: HAN INVERTED NO_VLED NO_ENABLE
but_not_where_that_would_light_the_backlight() {
	start
	kms on off
	suspend_for 2
	expect_off
	expect light_rises=1
}

#: HAN,lvds LEFT_LIT
#: HAN LEFT_LIT NO_ENABLE
#: HAN LEFT_LIT NO_VLED NO_ENABLE
left_lit_with_no_readback_is_not_touched_before_the_first_modeset() {
	start pwm_blind=1
	before=$(state active_ns)
	between 'the duty' "$(duty_now)" 39.9 40
	kms modes brightness 700 sleep 60000
	expect_lit
	expect "active_ns=$before"
	kms on
	expect light=1 vdd_rises=0 light_rises=0
	between 'the duty' "$(duty_now)" 69 73
	kms off
	expect_off
}

#: HAN LEFT_VDD NO_VLED NO_ENABLE
#: XTK LEFT_VDD NO_VLED NO_ENABLE
with_no_readback_a_panel_that_was_dark_after_all_keeps_every_limit() {
	start pwm_blind=1
	kms brightness 700 sleep 3000
	expect light_rises=0
	kms on
	expect_lit
	tight T8 50
	kms off
	expect_off
}
