# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Longer delays for a slow unit.

#: HAN
module_parameters_lengthen_each_edp_delay() {
	board
	driver t8_ms=80 t9_ms=60 t12_ms=700 t14_ms=21 t15_ms=22 t16_ms=23 t17_ms=24
	kms on
	clear_figures
	kms off on brightness 0 brightness 1
	tight T8 80
	tight T9 60
	tight T12 700
	tight T14 21
	# Each of T15 and T17 allows a period for the PWM to latch.
	tight T15 23
	tight T16 23
	tight T17 25
}

#: lvds 'PANEL_EXTRA=auo,t4-ms = <600>; auo,t5-ms = <300>; auo,t6-ms = <250>;'
of_the_device_tree_and_a_parameter_the_longer_wins() {
	board
	driver t4_ms=500 t5_ms=350
	kms on
	clear_figures
	kms off on
	tight T4 600
	tight T5 350
	tight T6 250
}

#: HAN 'PANEL_EXTRA=auo,t3-ms = <400>;'
#: HAN NO_HPD 'PANEL_EXTRA=hpd-absent-delay-ms = <390>;'
a_unit_with_slow_hpd_can_be_given_time() {
	allow T3
	start hpd_us=400000
	kms on
	clear_figures
	kms off on
	expect_lit
	expect vdd_rises=2
	tight T4 0
}

#: HAN 'PANEL_EXTRA=auo,t8-ms = <49>;'
less_than_the_datasheet_is_refused_with_the_limit() {
	board
	driver t12_ms=499 t17_ms=10001
	kms on
	clear_figures
	kms off on
	tight T8 50
	tight T12 500
	tight T17 11
	logged 1 'auo,t8-ms=49 refused: T8 of this panel \(B140HAN01.2\) takes 50 ms at least'
	logged 1 't12_ms=499 refused: T12 of this panel \(B140HAN01.2\) takes 500 ms at least'
	logged 1 't17_ms=10001 refused: .* 10000 at most'
}

#: HAN COMPATIBLE=auo,edp-panel 'PANEL_EXTRA=auo,t12-ms = <600>;'
a_tree_for_any_panel_may_ask_for_less_than_one_of_them_needs() {
	start model=other edid="$(unknown_edid)"
	kms on
	clear_figures
	kms off on
	tight T12 2000
	logged 0 refused
}
