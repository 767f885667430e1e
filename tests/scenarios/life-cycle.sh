# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# From the boot loader to shutdown.

#: HAN,lvds LEFT_LIT
#: HAN LEFT_LIT INVERTED
#: HAN LEFT_LIT PMIC VDD_GATE COMPATIBLE=auo,edp-panel
a_lit_panel_is_taken_over_with_no_blink_and_no_dip() {
	board
	kms sleep 20
	inherited=$(state active_ns)
	driver
	# Past the idle timer, and the regulator core's sweep of unused supplies
	kms sleep 40000 modes on sleep 20
	expect_lit
	expect vdd_rises=0 vled_rises=0 pwm_rises=0 light_rises=0
	between 'the least duty' "$(least duty)" 39.99 40.1
	between duty "$(state active_ns)" "$inherited" "$inherited * 1.003"
	kms off
	expect_off
	expect vled=0
}

# mtk_dp reads the link's capabilities in that call, and anx7625 wakes up in it.
#: HAN LEFT_LIT
the_bridge_is_asked_for_hpd_even_if_the_panel_is_lit() {
	start
	expect hpd_waits=1
	kms on
	expect hpd_waits=2 light_rises=0
}

#: HAN LEFT_LIT PWM_BACKLIGHT 'LEVELS=0 10 40 100'
a_lit_panel_with_a_boards_backlight_is_taken_over() {
	# pwm-backlight's own probe takes the duty through 0.
	allow T16
	board
	modprobe pwm_bl
	blinks=$(state light_rises)
	driver
	kms sleep 40000 on
	expect_lit
	expect vdd_rises=0 "light_rises=$blinks"
}

#: HAN,lvds LEFT_VDD
#: HAN LEFT_LED
supplies_left_on_without_a_picture_go_off_in_order() {
	start
	kms sleep 3000
	expect_off
	expect vled=0
	kms on
	expect_lit
}

# The simulated firmware powers the panel the instant that the kernel is done.
#: HAN,lvds
#: HAT TOUCH
reboot_while_lit_leaves_the_off_time_served() {
	start
	kms on reboot
}

#: HAN
power_off_while_lit_leaves_the_off_time_served() {
	start
	kms on power-off
}

#: HAN
reboot_after_an_edid_read_leaves_the_off_time_served() {
	start
	expect vdd=1
	kms reboot
}

# Only the display driver can stop its video, so T10 is its to answer for.
#: HAN
reboot_under_a_display_driver_that_stays_on_still_switches_off() {
	allow T10
	start
	echo 1 >/sys/module/auo_sim_display/parameters/careless
	kms on reboot
}

#: HAN,lvds
unbind_while_lit_switches_off_and_bind_brings_it_back() {
	start
	kms on
	device=$(panel_device)
	control_panel unbind "$device"
	expect_off
	expect vled=0
	control_panel bind "$device"
	kms sleep 100 on
	expect_lit
}

#: HAN,lvds
reboot_just_after_unbinding_leaves_the_off_time_served() {
	start
	kms on
	control_panel unbind "$(panel_device)"
	kms reboot
}

#: HAN COMPATIBLE=auo,edp-panel
an_unknown_panels_longer_off_time_outlasts_a_rebind() {
	start model=other edid="$(unknown_edid)"
	kms on
	clear_figures
	device=$(panel_device)
	control_panel unbind "$device"
	control_panel bind "$device"
	tight T12 2000
}

#: HAN,lvds
rmmod_while_lit_serves_the_off_time_for_whoever_comes_next() {
	start
	kms on
	rmmod panel-auo
	expect_off
	expect vled=0
	between 'ms since VDD fell' "$(ms_since vdd)" "$(off_ms) + 10" "$(off_ms) + 20"
	same leaks "$(leaks)" ''
}

#: HAN,lvds
suspend_keeps_the_brightness_and_counts_time_asleep() {
	start
	kms on brightness 300
	duty=$(state active_ns)
	clear_figures
	suspend_for 3
	expect_lit
	expect vdd_rises=2 "active_ns=$duty"
	# The log's clock stands still in suspend, so this is the time spent awake.
	between 'ms awake' "$(dmesg | awk -F '[][]' '/PM: suspend entry/ { began = $2 }
		/PM: suspend exit/ { print ($2 - began) * 1000 }')" 100 499
}

#: HAN
suspend_just_after_an_edid_read_cuts_the_power() {
	start
	expect vdd=1
	suspend_for 2
	expect_off
	between 'ms since VDD fell' "$(ms_since vdd)" 900 2100
	kms on
	expect_lit
}
