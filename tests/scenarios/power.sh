# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# VDD and HPD, on each way that a board can wire them.

#: all
#: HAN HPD_GPIO
#: HAN NO_HPD
#: HAN HPD_UNWIRED
#: HAN STANDALONE HPD_GPIO
#: HAT STANDALONE NO_HPD NO_DDC
#: XTK VDD_GATE VDD_ALWAYS_ON
#: lvds NO_DDC
on_off_and_on_again() {
	start
	kms on
	expect_lit
	clear_figures
	kms off on
	expect_lit
	tight "$(off_rule)" "$(off_ms)"
	if is_lvds; then
		tight T2 0
		tight T3 0
		tight T5 200
		tight T6 200
	else
		tight T8 50
		tight T10 0
	fi
	kms off
	expect_off
	expect vled=0 enable=0
	logged 1 'panel-auo '
}

#: HAN
#: HAN HPD_GPIO
training_follows_hpd_however_early_or_late() {
	start
	for us in 12000 100000 209000; do
		knob hpd_us=$us
		kms off sleep 3000
		clear_figures
		kms on
		expect_lit
		tight T4 0
	done
}

#: HAN NO_HPD
#: HAN HPD_UNWIRED
without_hpd_the_wait_is_t1_and_t3() {
	start hpd_us=210000
	kms sleep 3000
	clear_figures
	kms on
	tight T4 0
}

#: HAN
edid_read_and_first_modeset_share_a_power_up() {
	start
	kms modes on
	expect_lit
	expect vdd_rises=1
}

#: HAN
power_for_an_edid_read_lapses_and_costs_an_off_time() {
	start
	expect vdd=1 video=0
	kms sleep 1100
	[ "$(state vdd)" = 0 ] || kms sleep 1000
	expect_off
	kms modes
	expect vdd_rises=1
	kms on
	expect_lit
}

#: lvds
lvds_is_not_powered_for_its_edid() {
	start
	logged 1 'B156XW01 V1 panel, by EDID'
	kms modes sleep 3000
	expect vdd_rises=0
}

#: HAN
a_runtime_pm_reference_does_not_keep_vdd_on() {
	start
	echo on >"$(panel_device)/power/control"
	kms on off
	expect_off
}

#: HAN,lvds RAMP=2000
a_declared_ramp_replaces_the_slowest() {
	start ramp_up_us=2000
	kms on off on
	if is_lvds; then tight T2 0; else tight T14 10; fi
	logged 0 'declares a ramp'
}

#: HAN RAMP=20000
a_ramp_outside_the_datasheet_is_named_and_still_waited_for() {
	allow T1 T13
	start ramp_up_us=20000
	kms on
	expect_lit
	logged 1 'power-supply declares a ramp of 20000 us, outside T1 '
	logged 1 'backlight-supply declares a ramp of 20000 us, outside T13 '
}

#: HAN VDD_UV=5000000
#: HAN VLED_UV=24000000
too_high_a_voltage_is_never_switched_on() {
	start
	logged 1 "supply is [0-9]+ mV, over B140HAN01.2's maximum"
	kms sleep 3000
	expect vdd_rises=0 vled_rises=0
}

#: ZAN VLED_UV=5000000
too_low_a_voltage_gets_a_warning() {
	start
	logged 1 "backlight-supply is 5000 mV, under B156ZAN03.1's minimum of 9000"
	kms on
	expect_lit
}

#: HAN VDD_ALWAYS_ON
an_always_on_supply_costs_no_off_time() {
	start
	kms on
	between 'us to light' "$(kms off timed-on)" 55000 56000
}

#: HAN VDD_SHARED
a_shared_supply_costs_an_off_time_only_if_it_fell() {
	start
	kms on
	knob neighbour=1
	between 'us to light' "$(kms off timed-on)" 55000 56000
	expect vdd_rises=1

	# The neighbour lets go long after we did, and the off time counts from then.
	kms off sleep 5000
	knob neighbour=0
	expect vdd=0
	clear_figures
	kms on
	expect_lit
	tight T12 500
}
