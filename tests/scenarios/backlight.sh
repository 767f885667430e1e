# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The driver's own backlight, and a board's pwm-backlight.

# dims_within_limits: the simulated panel judges each setting that lasts a period.
dims_within_limits() {
	previous=0
	for level in 1 2 3 10 100 500 1022 1023; do
		kms brightness $level sleep 20
		between "duty at $level" "$(state active_ns)" "$previous" "$(state period_ns)"
		previous=$(state active_ns)
	done
	same 'full duty' "$previous" "$(state period_ns)"
	expect light=1
}

#: all
#: HAN NO_ENABLE
#: HAN NO_VLED
#: HAN NO_VLED NO_ENABLE
#: HAN,lvds INVERTED
#: HAN INVERTED NO_VLED NO_ENABLE
zero_is_off_and_comes_back_in_order() {
	start
	kms on brightness 0
	expect vdd=1 video=1 light=0 pwm=0
	kms off on
	expect vdd=1 video=1 light=0 pwm=0 light_rises=1
	dims_within_limits
	kms brightness 0 brightness 1 brightness 0 brightness 512
	expect light=1 light_rises=4
	kms off
	expect_off
}

#: HAN
brightness_written_while_off_waits_for_the_picture() {
	start
	kms brightness 1 sleep 3000
	expect vled_rises=0 pwm_rises=0 enable_rises=0
	kms on
	expect light=1 active_ns=50000
}

#: HAN PERIOD=50000
#: HAN PERIOD=10000000
#: lvds PERIOD=1000000
a_period_out_of_range_is_corrected_with_one_line() {
	start
	kms on brightness 500 off on
	logged 1 'PWM period'
	if is_lvds; then
		logged 1 "outside this panel's range; using 210 Hz"
		between Hz "$(least frequency)" 210 210.01
	else
		expect period_ns=1000000
	fi
	dims_within_limits
}

#: HAN PERIOD=100000
#: HAN PERIOD=5000000
a_period_at_the_edge_of_the_range_is_kept() {
	start
	kms on
	dims_within_limits
	logged 0 PWM
}

#: HAT PERIOD=2000000
the_floor_is_1_percent_below_1_khz_on_b156hat() {
	start
	kms on brightness 1
	expect active_ns=20000
}

#: HAN
#: HAN PERIOD=100000
#: HAT PERIOD=1001000
#: HAN INVERTED
a_coarse_pwm_ends_within_the_limits() {
	start pwm_tick_ns=30517
	kms on
	dims_within_limits
}

#: HAN PERIOD=100000
#: lvds PERIOD=4651163
a_pwm_that_rounds_and_cannot_be_read_gets_a_margin() {
	start pwm_tick_ns=390 pwm_blind=1
	kms on
	dims_within_limits
}

#: lvds
a_pwm_with_no_period_in_range_gives_full_light() {
	start pwm_tick_ns=1000000
	kms on brightness 1 sleep 20
	expect light=1 "active_ns=$(state period_ns)"
	logged 1 'the PWM has no period within 205-215 Hz'
}

# pwm-backlight's own order breaks T14 to T17; that is what pwms is for.
#: HAN,lvds PWM_BACKLIGHT 'LEVELS=0 12 50 100'
a_boards_backlight_gets_the_video_delays() {
	allow T14 T15 T16 T17
	board
	modprobe pwm_bl
	driver
	kms on off on
	expect_lit
	same backlights "$(ls /sys/class/backlight)" sim-backlight
	if is_lvds; then
		tight T5 200
		tight T6 200
	else
		tight T8 50
		tight T9 0
	fi
	logged 0 'dims to'
}

#: HAN PWM_BACKLIGHT 'LEVELS=0 1 50 100'
#: HAN PWM_BACKLIGHT 'LEVELS=0 10 50 100' PERIOD=50000
#: HAN PWM_BACKLIGHT PERIOD=50000
a_boards_backlight_outside_the_datasheet_gets_one_warning() {
	allow T14 T15 T16 T17 frequency
	board
	modprobe pwm_bl
	driver
	kms on off on
	expect_lit
	logged 1 'sim-backlight runs at .* but B140HAN01.2 takes 200-10000 Hz and at least 5%'
}

#: HAN PWM_BACKLIGHT NO_DEVLINK 'PANEL_EXTRA=pwms = <&sim_pwm 0 1000000 0>;'
two_backlights_are_refused() {
	start
	logged 1 'give either pwms or backlight, not both'
	expect vdd_rises=0
}
