# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The checks themselves can fail.

#: HAN COMPATIBLE=edp-panel PWM_BACKLIGHT PERIOD=50000
the_panel_objects_to_panel_edp_with_pwm_backlight() {
	allow T12 T14 T15 T16 T17 duty frequency
	board edid="$(edid_known_to_panel_edp)"
	modprobe -a pwm_bl panel-edp auo-sim-display
	kms on brightness 1 sleep 10 off
	for rule in T12 T14 T15 T16 T17 duty frequency; do
		shows "^$rule .* BROKEN " cat "$SIM/report"
	done
}

#: HAN
the_leak_check_finds_a_leak() {
	board
	# More than one, since a stale copy of a pointer may linger on a stack.
	knob leak=1 leak=2 leak=3 leak=4
	shows 'unreferenced object' leaks
}
