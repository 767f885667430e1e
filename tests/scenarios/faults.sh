# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Hardware that is late, absent or failing.

#: HAN
#: HAN HPD_GPIO
late_hpd_gets_a_power_cycle_with_the_full_off_time() {
	start
	kms on off
	knob dead_power_ups=2
	clear_figures
	kms on
	expect_lit
	expect vdd_rises=4
	tight T12 500
	logged 1 'HPD came only on power-up 3'
}

#: HAN
#: HAT HPD_GPIO TOUCH
missing_hpd_fails_with_the_supplies_off() {
	start
	kms on off
	knob dead_power_ups=100
	kms on
	expect_off
	expect vdd_rises=4 vled=0 vtsp=0 light_rises=1
	logged 1 'no HPD on any of 3 power-ups'
	shows '^T3 .* MISSED' timing

	knob dead_power_ups=0
	kms off on
	expect_lit
}

# DRM skips unprepare after a failed prepare, so runtime PM has to cut the power.
#: HAN
an_edid_read_after_a_failed_modeset_lets_go_of_vdd() {
	start edid_failures=1000000
	kms on off
	knob dead_power_ups=100
	kms on
	knob dead_power_ups=0 edid_failures=0
	kms sleep 510 modes off
	expect vdd=1 light=0
	kms sleep 2000
	expect_off
}

#: HAN
#: HAN HPD_GPIO
hpd_after_t3_is_waited_for_and_named_once() {
	allow T3
	start hpd_us=260000
	kms on off on
	expect_lit
	expect vdd_rises=2
	tight T4 0
	logged 1 'HPD came later than T3'
}

#: HAN VDD_ALWAYS_ON VDD_GATE
#: HAN VDD_ALWAYS_ON
a_bridge_that_wakes_slowly_costs_no_power_cycle() {
	start bridge_wake_us=300000
	kms on off on
	expect_lit
	logged 0 HPD
}

#: HAN
#: HAN COMPATIBLE=auo,edp-panel
#: HAN COMPATIBLE=auo,edp-panel HPD_GPIO
#: HAN COMPATIBLE=auo,edp-panel NO_HPD
with_no_panel_fitted_only_the_first_probe_is_slow() {
	start dead_power_ups=1000
	kms modes >/dev/null
	for pause in 0 100 600 3000; do
		kms sleep $pause
		between 'ms to probe' "$(ms_to kms modes)" 0 490
	done

	kms sleep 3000
	knob dead_power_ups=0
	kms on
	expect_lit
}

#: HAN
#: HAN HPD_GPIO
#: HAN HPD_GPIO STANDALONE
a_glitch_on_hpd_is_not_believed() {
	start hpd_glitch_us=800
	kms on off on
	expect_lit
	expect vdd_rises=2
}

#: HAN HPD_GPIO STANDALONE 'PANEL_EXTRA=hpd-reliable-delay-ms = <30>;'
a_long_glitch_is_waited_out_where_the_board_declares_it() {
	start hpd_glitch_us=25000
	kms on off on
	expect_lit
	between T4 "$(least T4)" 0 2
}

#: HAN
a_bridge_that_reports_hpd_without_looking_is_not_believed() {
	start hpd_unchecked=1
	kms on off on
	expect_lit
	between T4 "$(most T4)" 0 20
}

# No regulator has a user left. The summary's second column counts them.
expect_balanced() {
	same 'regulators in use' "$(awk '$1 ~ /^(vdd|vled|vtsp)$/ && $2' \
		/sys/kernel/debug/regulator/regulator_summary)" ''
}

# fail_each_call KIND: one cycle for each call of that kind, with that call failing
fail_each_call() {
	call=0
	while :; do
		before=$(state faults)
		dmesg -C
		knob fault_kinds="$1" fault_skip=$call fault_count=1
		kms on off
		knob fault_count=0
		[ "$(state faults)" != "$before" ] || break

		expect_off
		expect vled=0 vtsp=0 tp_en=0 violations=0
		expect_balanced
		# The DP helpers retry a transfer themselves, so nobody sees that one fail.
		[ "$1" = 8 ] || shows 'panel-auo .*: cannot .*-EIO' dmesg
		kms on
		expect_lit
		kms off
		call=$((call + 1))
	done
	between "calls of kind $1" $call 1 1000
}

#: HAT,lvds PMIC TOUCH
any_regulator_call_may_fail() {
	start
	kms on off
	fail_each_call 1
}

#: HAT PMIC TOUCH VDD_GATE HPD_GPIO
any_gpio_call_may_fail() {
	# Early, so that there are few reads of HPD to go through.
	start hpd_us=600
	kms on off
	fail_each_call 2
}

#: HAN,lvds
#: XTK INVERTED NO_ENABLE
any_pwm_call_may_fail() {
	start
	kms on off
	fail_each_call 4
}

#: HAN
any_aux_call_may_fail() {
	start
	kms on off
	fail_each_call 8
}

#: HAN
a_pwm_that_keeps_failing_leaves_the_light_off() {
	start fault_stuck=1
	knob fault_kinds=4 fault_count=1000
	kms on
	expect vdd=1 video=1 light=0 vled=0 enable_rises=0
	! kms brightness 500 2>/dev/null || fail 'the brightness write reported no error'
	knob fault_count=0
	kms brightness 500
	expect_lit
}

#: HAN PMIC
a_regulator_that_will_not_go_off_is_balanced_by_the_next_cycle() {
	allow T10
	start fault_stuck=1
	kms on brightness 0
	knob fault_kinds=1 fault_count=1000
	kms off
	expect vdd=1
	shows 'cannot disable power-supply' dmesg
	knob fault_count=0
	kms brightness 100 on
	expect_lit
	kms off
	expect_off
	expect_balanced
}

#: HAN VDD_PARENT
a_parent_supply_that_fails_to_go_off_costs_nothing() {
	start
	kms on
	knob fault_kinds=1 fault_count=1
	kms off
	expect faults=1
	expect_off
	kms on
	expect_lit
	kms off
	expect_off
	expect_balanced
}

# waits_for DEVICE DRIVER REASON
waits_for() {
	start absent="$1"
	shows "panel.*$3" cat /sys/kernel/debug/devices_deferred
	expect vdd_rises=0
	knob absent=none
	echo "$1" >"/sys/bus/platform/drivers/$2/bind"
	kms sleep 3000 on
	expect_lit
}

#: HAN NO_DEVLINK
a_missing_pwm_defers_the_probe() {
	waits_for sim-pwm sim-pwm 'cannot get pwms'
}

#: HAN NO_DEVLINK PMIC
a_missing_regulator_defers_the_probe() {
	waits_for sim-vled sim-pmic 'cannot get backlight-supply'
}

#: HAN NO_DEVLINK PMIC HPD_GPIO
a_missing_gpio_defers_the_probe() {
	waits_for sim-gpio sim-gpio 'cannot get hpd-gpios'
}

#: lvds NO_DEVLINK
a_missing_edid_bus_defers_the_probe() {
	waits_for sim-i2c sim-i2c 'cannot get ddc-i2c-bus'
}
