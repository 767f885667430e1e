# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# A day's use of the backlight, the same for panel-auo and for its peer.
# Needs CYCLES: how often the screen goes off and on.

# Prints the duty in percent, once it has settled.
note_duty() {
	kms sleep 30
	awk "BEGIN { print \"duty $1\", $(state light) * 100 * $(state active_ns) / $(state period_ns) }"
}

# a_day HARDWARE PROVIDER MODULE...: HARDWARE is a module with its parameters
a_day() {
	board
	# shellcheck disable=SC2086 # it is several words
	modprobe $1
	modprobe "$2"
	shift 2
	# panel-edp powers up as it probes, so give it a panel that has long been off.
	kms sleep 3000
	modprobe -a "$@" auo-sim-display
	note_duty boot

	kms on
	note_duty first
	kms brightness 4
	note_duty full
	kms brightness 1
	note_duty lowest

	for _ in $(seq "$CYCLES"); do
		kms brightness 0 brightness 4 brightness 1 off on
	done
	note_duty cycled

	kms brightness 3
	suspend_for 2
	note_duty resumed

	kms off
	note_duty off
}
