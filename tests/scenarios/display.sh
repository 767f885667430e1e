# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Our order with the display driver, which alone can stop the video.

display_is() {
	bound=unbound
	[ ! -e /sys/bus/platform/drivers/sim-display/sim-display ] || bound=bound
	same 'the display driver' $bound "$1"
}

# The frame buffer asks for the modes before our probe has returned.
start_inside_our_probe() {
	board
	modprobe auo-sim-display fbdev=1
	modprobe panel-auo
	kms on
	expect_lit
}

#: HAN COMPONENT NO_DEVLINK
a_display_that_came_up_inside_our_probe_unbinds_before_us() {
	start_inside_our_probe
	control_panel unbind "$(panel_device)"
	display_is unbound
	expect_off
	logged 0 'under its video'
}

#: HAN BUILT_IN NO_DEVLINK
a_built_in_display_driver_unbinds_before_us() {
	start
	kms on
	control_panel unbind "$(panel_device)"
	display_is unbound
	expect_off
}

#: HAN OWN_BRIDGE NO_DEVLINK BUILT_IN
a_display_driver_that_deletes_our_device_does_not_deadlock() {
	start_inside_our_probe
	echo sim-display >/sys/bus/platform/drivers/sim-display/unbind
	display_is unbound
	expect_off
}

#: HAN OWN_BRIDGE NO_DEVLINK BUILT_IN
a_display_driver_that_we_must_not_unbind_is_switched_off_first() {
	start_inside_our_probe
	control_panel unbind "$(panel_device)"
	display_is bound
	expect_off
	logged 0 'under its video'
}

# KASAN reports any use of the panel's memory or code after it has gone.
outlives_the_driver() {
	display_is bound
	expect_off
	kms modes on off >/dev/null 2>&1 || true
	rmmod panel-auo
	kms modes on off >/dev/null 2>&1 || true
	expect_off
	echo sim-display >/sys/bus/platform/drivers/sim-display/unbind
}

#: HAN OWN_BRIDGE NO_DEVLINK BUILT_IN
a_display_like_msm_may_go_on_using_a_panel_that_has_gone() {
	start_inside_our_probe
	control_panel unbind "$(panel_device)"
	outlives_the_driver
}

#: HAN ANCESTOR
an_ancestor_may_go_on_using_a_panel_that_has_gone() {
	start on_order=pve off_order=dsu
	kms on
	control_panel unbind "$(panel_device)"
	outlives_the_driver
}

#: HAN
a_display_driver_that_defers_costs_one_off_time_for_each_power_up() {
	modprobe panel-auo
	between 'ms to the card' "$(ms_to card_after deferrals=3)" 2400 2480
	kms on
	expect_lit
	expect vdd_rises=4
}

#: HAN,lvds ANCESTOR
a_display_that_is_our_ancestor_stops_its_video_before_shutdown_cuts_the_power() {
	start
	kms on reboot
}

#: HAN ANCESTOR
a_display_that_is_our_ancestor_suspends_and_resumes() {
	start
	kms on
	suspend_for 2
	expect_lit
	expect vdd_rises=2
}

#: HAN,lvds
#: HAN OFF_ON=510000
restoring_from_hibernation_serves_the_off_time() {
	# The simulated boot kernel sends no video.
	allow T2
	start
	kms on off
	knob hibernate=1
	clear_figures
	kms on
	expect_lit
	tight "$(off_rule)" "$(off_ms)"
}

#: HAN,lvds LEFT_LIT 'PANEL_EXTRA=auo,bridge-restarts-video;'
the_light_is_out_while_a_bridge_restarts_the_boot_loaders_video() {
	start restarts_video=1
	kms sleep 3000
	expect_lit
	kms on sleep 20
	expect_lit
	expect light_rises=1 vdd_rises=0
	if is_lvds; then tight T5 200; else tight T8 50; fi
	between duty "$(least duty)" 39.99 40.1
}

#: HAN LEFT_LIT
without_that_flag_the_panel_objects() {
	allow T9
	start restarts_video=1
	kms on
	shows '^T9 .* BROKEN ' cat "$SIM/report"
}
