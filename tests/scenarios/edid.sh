# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Damaged EDIDs and bad reads. We accept whatever DRM accepts.

# block HEX: padded to 128 bytes, the last of which is its checksum
block() {
	printf '%s%0256d\n' "$1" 0 >/dev/block.hex
	edid_with /dev/block.hex 0 ''
}

# A DisplayID extension with one preferred timing: 2560x1600 at 268.5 MHz
displayid_block() {
	block 7012170300030014e1680080ff099f002f801f003f062d000200050006
}

# base_block EXTENSIONS: an unknown panel's, with no timing of its own
base_block() {
	unknown_edid >/dev/base.hex
	edid_with /dev/base.hex 54 "$(printf '0000001000%026d' 0 0 0 0)$1"
}

# runs KNOB...: the same laptop under our driver or under the peer
runs() {
	if grep -q auo /sys/firmware/devicetree/base/sim-bridge/aux-bus/panel/compatible; then
		start model=other "$@"
	else
		allow T12
		board model=other "$@"
		modprobe -a panel-edp auo-sim-display
	fi
}

# With the code of a panel that panel-edp lists, since it splats on any other.
listed() {
	cat >/dev/listed.hex
	edid_with /dev/listed.hex 8 06af5c10
}

#: HAN COMPATIBLE=auo,edp-panel
#: HAN COMPATIBLE=edp-panel
two_wrong_header_bytes_are_repaired() {
	runs edid="$(edid_known_to_panel_edp | sed 's/^00ffffff/01fffeff/')"
	shows '^1920x1080@60 141000 .* preferred' kms modes
}

#: HAN COMPATIBLE=auo,edp-panel
#: HAN COMPATIBLE=edp-panel
a_bad_read_of_the_only_timing_is_tried_again() {
	runs edid="$(base_block 01 | listed)$(displayid_block)" edid_bad_block=1 edid_bad_reads=3
	shows '^2560x1600@60 268500 .* preferred' kms modes
}

#: HAN COMPATIBLE=auo,edp-panel
the_only_timing_is_worth_another_power_up() {
	runs edid="$(base_block 01)$(displayid_block)" edid_bad_block=1 edid_bad_reads=1000000
	kms sleep 3000
	knob edid_bad_reads=0
	shows '^2560x1600@60 ' kms modes
	expect vdd_rises=2
}

#: HAN COMPATIBLE=auo,edp-panel
an_extension_that_no_mode_needs_is_not_worth_a_power_up() {
	start edid="$(edid_with "$PANEL" 126 01)"
	kms sleep 3000 modes >/dev/null
	expect vdd_rises=1
}

#: HAN COMPATIBLE=auo,edp-panel
#: HAN COMPATIBLE=edp-panel
a_good_block_after_a_bad_one_is_used() {
	runs edid="$(base_block 02 | listed)$(block 40 | sed 's/..$/00/')$(displayid_block)"
	shows '^2560x1600@60 ' kms modes
	same 'EDID bytes' "$(cat /sys/class/drm/card*-*/edid | wc -c)" 256
}

# Its one video data block lists 1280x720 at 60 Hz.
#: HAN COMPATIBLE=auo,edp-panel
#: HAN COMPATIBLE=edp-panel
a_cta_block_with_a_wrong_checksum_is_used() {
	runs edid="$(base_block 01 | listed)$(block 020306004104 | sed 's/..$/00/')"
	shows '^1280x720@60 ' kms modes
}

# Nothing can stop the boot loader's video yet, so T10 is not the driver's to keep.
mended_by_a_power_cycle() {
	allow T10
	start edid_stuck=1 restarts_video=1 "$@"
	logged 1 "$PANEL panel, by EDID"
	expect vdd_rises=1 light=0
	tight T12 500
	kms on
	expect_lit
}

#: HAN LEFT_LIT COMPATIBLE=auo,edp-panel
#: HAN LEFT_VDD COMPATIBLE=auo,edp-panel
an_edid_of_all_ones_gets_one_power_cycle() {
	mended_by_a_power_cycle edid_stuck_as=255
}

#: HAN LEFT_LIT COMPATIBLE=auo,edp-panel
#: HAN LEFT_VDD
an_edid_of_all_zeros_gets_one_power_cycle() {
	mended_by_a_power_cycle edid_stuck_as=0
}

#: HAN LEFT_LIT COMPATIBLE=auo,edp-panel
#: HAN LEFT_LIT
#: HAN LEFT_VDD
an_edid_that_does_not_answer_gets_one_power_cycle() {
	mended_by_a_power_cycle edid_stuck_as=256
}

#: HAN LEFT_LIT STANDALONE NO_HPD
a_bus_that_is_silent_does_not_cost_a_named_panel_its_picture() {
	start edid_stuck=1 edid_stuck_as=256
	kms on
	expect_lit
	expect vdd_rises=0 light_rises=0
}

#: HAN LEFT_LIT
an_edid_that_stays_all_ones_gets_no_second_power_cycle() {
	allow T10
	start edid_stuck=100 restarts_video=1
	kms modes on modes >/dev/null
	expect_lit
	expect vdd_rises=1
	logged 1 'corrupt EDID'
}
