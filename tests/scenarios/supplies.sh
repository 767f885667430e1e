# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Supplies and lines that do not say what they are doing, and the off time at boot.

#: HAN,lvds VDD_VIN VLED_VIN
#: HAN VDD_VIN NO_VLED NO_ENABLE OFF_ON=510000
a_supply_without_a_switch_follows_its_parent() {
	start
	kms on
	between 'the first off time' "$(least "$(off_rule)")" "$(off_ms)" 700
	clear_figures
	kms off on
	expect_lit
	tight "$(off_rule)" "$(off_ms)"
	kms off
	expect_off
}

#: HAN VDD_VIN VDD_SHARED
a_parent_that_another_device_keeps_up_costs_no_off_time() {
	start
	kms on
	knob neighbour=1
	between 'us to light' "$(kms off timed-on)" 55000 56000
	kms off sleep 5000
	knob neighbour=0
	clear_figures
	kms on
	tight T12 500
}

#: HAN VDD_NO_SWITCH
#: HAN NO_SUPPLY
a_supply_that_nothing_switches_costs_no_off_time() {
	start
	kms on
	between 'us to light' "$(kms off timed-on)" 55000 56000
}

#: HAT TOUCH VDD_GATE VDD_ALWAYS_ON
#: HAN VDD_GATE
output_only_lines_are_driven_in_order() {
	start unreadable_lines=255
	kms on off on
	expect_lit
	kms off
	expect_off
	expect enable=0 tp_en=0
	logged 1 'panel-auo '
}

#: HAN LEFT_LIT
#: HAN LEFT_LIT VDD_GATE
output_only_lines_keep_the_boot_loaders_picture() {
	start unreadable_lines=255
	kms sleep 40000
	expect_lit
	kms on sleep 20
	expect light=1 light_rises=0 vdd_rises=0
	between duty "$(least duty)" 39.99 40.1
	kms off
	expect_off
}

# The PWM and the LED supply were left on, but the enable line was not.
#: HAN LEFT_LED
an_output_only_line_that_was_low_keeps_every_limit() {
	start unreadable_lines=255
	kms on
	expect_lit
	# The line may have been high, so the PWM waits for T8. Then come its period and T15.
	tight T8 61
}

#: XTK VDD_UV=3900000
a_vdd_between_the_presumed_and_the_absolute_maximum_gets_a_warning() {
	start
	logged 1 'power-supply is 3900 mV, over the 3600 that B156XTK01.0 probably needs'
	kms on
	expect_lit
}

#: XTK VDD_UV=4100000
a_vdd_over_the_absolute_maximum_is_refused() {
	start
	logged 1 "power-supply is 4100 mV, over B156XTK01.0's maximum of 4000"
	expect vdd_rises=0
}

# ms_to_power: from loading the driver to VDD
ms_to_power() {
	began=$(state now_ns)
	driver
	kms on
	echo $((($(state vdd_since_ns) - began) / 1000000))
}

#: HAN OFF_ON=510000
#: HAN OFF_ON=510000 COMPATIBLE=auo,edp-panel VDD_GATE
#: HAN OFF_ON=510000 VDD_VIN
#: lvds OFF_ON=410000
a_declared_off_time_spares_probe_its_own() {
	board
	kms sleep 3000
	between 'ms to VDD' "$(ms_to_power)" 0 10
	expect_lit
}

# Too short, not read by this regulator's driver, or too short for a lookalike
#: HAN OFF_ON=509000
#: HAN OFF_ON=510000 PMIC
#: HAT OFF_ON=160000
an_off_time_that_does_not_cover_ours_changes_nothing() {
	board
	kms sleep 3000
	between 'ms to VDD' "$(ms_to_power)" 509 515
}

# The simulated panel's VDD has only just fallen when the regulator registers.
#: HAN,lvds OFF_ON=510000
#: HAN OFF_ON=500000
a_probe_right_after_the_regulators_keeps_the_off_time() {
	start
	kms on
	between 'the off time' "$(least "$(off_rule)")" "$(off_ms)" 700
}

#: HAN OFF_ON=510000 NO_DEVLINK
a_deferred_probe_keeps_the_off_time() {
	start absent=sim-pwm
	kms sleep 200
	knob absent=none
	echo sim-pwm >/sys/bus/platform/drivers/sim-pwm/bind
	kms sleep 1000 on
	between T12 "$(least T12)" 500 700
}

# The regulator core mixes two clocks, which a suspend sets apart.
#: HAN OFF_ON=510000
a_regulator_registered_after_a_suspend_is_not_relied_on() {
	suspend_for 3
	start
	kms on
	between T12 "$(least T12)" 500 700
}

#: HAN OFF_ON=510000 VDD_SHARED
a_fall_just_before_probe_is_covered_by_the_declared_off_time() {
	board
	kms sleep 3000
	knob neighbour=1
	kms sleep 1000
	knob neighbour=0
	clear_figures
	driver
	between T12 "$(least T12)" 500 700
}

#: HAN OFF_ON=510000
#: HAT OFF_ON=510000
the_cores_coarse_sleep_does_not_slow_a_wake() {
	start
	kms on
	clear_figures
	kms off on
	tight T12 500
}
