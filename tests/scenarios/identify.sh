# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Which panel it is, and what follows from not knowing.

#: edp COMPATIBLE=auo,edp-panel
the_edid_names_the_model() {
	start
	logged 1 "$PANEL panel, by EDID"
	kms on
	clear_figures
	kms off on
	expect_lit
	tight T12 "$(off_ms)"
	tight T8 50
}

# field_edid FILE LABEL
#: field COMPATIBLE=auo,edp-panel
field_edid() {
	start edid="$(edid_of "$1")"
	if is_lvds || [ "$2" != 'B156XW01 V1' ]; then
		shows "^model: $2\$" timing
	else
		# An eDP node cannot drive an LVDS panel, but says which one it is.
		logged 1 "the EDID is a $2's, but this node is wired for eDP"
	fi
	kms on
	expect_lit
}

#: HAT COMPATIBLE=auo,edp-panel
#: HAT
the_standard_off_time_holds_until_the_edid_is_read() {
	start dead_power_ups=2 edid_failures=1000000
	expect vdd_rises=3
	tight T12 500
}

#: HAN COMPATIBLE=auo,edp-panel
an_unknown_panel_gets_conservative_delays_and_one_line() {
	start model=other edid="$(unknown_edid)" hpd_us=200000
	shows '^1920x1080@60 141000 .* preferred' kms modes
	kms on
	clear_figures
	kms off on
	expect_lit
	tight T12 2000
	tight T8 200
	logged 1 'panel-auo '
	logged 1 'unknown panel BOE 0x1234'
}

#: HAN COMPATIBLE=auo,edp-panel PERIOD=50000
an_unknown_panel_keeps_the_boards_period() {
	start model=other edid="$(unknown_edid)"
	kms on brightness 1
	expect light=1 period_ns=50000
}

#: HAN COMPATIBLE=auo,edp-panel NO_LIGHT
an_unknown_panel_dims_over_aux_if_that_is_all_there_is() {
	start model=other edid="$(unknown_edid)" aux_backlight=1
	same backlights "$(ls /sys/class/backlight)" dp_aux_backlight
	kms brightness 100 on
	expect_lit
	tight T8 200
	kms off
	expect vdd=0 light=0
}

#: HAN COMPATIBLE=auo,b156hat01.0
#: HAT COMPATIBLE=auo,b156zan03.1
a_replaced_panel_is_driven_as_its_edid_says() {
	start
	kms on
	clear_figures
	kms off on
	tight T12 "$(off_ms)"
	logged 1 'panel-auo '
	logged 1 "declared as .* driving it as $PANEL"
}

# B156HAT01.0's product code, under a lookalike's name: B156HTT
#: HAT
a_lookalike_never_gets_the_short_off_time() {
	start model=other edid="$(edid_with "$PANEL" 101 42313536485454)"
	kms on off on
	expect_lit
	logged 1 'declared as B156HAT01.0, .* driving it as unknown'
}

# falls_back EDID LOG_LINE
falls_back() {
	start edid="$1"
	shows '^1920x1080@48 112800 ' kms modes
	kms on off on
	expect_lit
	shows '^identified by: compatible$' timing
	logged 1 "$2"
}

#: HAT
a_missing_edid_falls_back_on_the_declared_model() {
	falls_back '' 'cannot read the EDID'
}

#: HAT
a_truncated_edid_falls_back_on_the_declared_model() {
	falls_back "$(edid_of B156ZAN03.1 | cut -c 1-128)" 'corrupt EDID: .*checksum'
}

#: HAT
a_corrupt_edid_falls_back_on_the_declared_model() {
	falls_back "$(edid_of B156ZAN03.1 | sed 's/^00ffffff/00fefefe/')" 'corrupt EDID: .*header'
}

#: HAN COMPATIBLE=auo,edp-panel
an_edid_that_promises_a_missing_extension_is_used() {
	start edid="$(edid_with "$PANEL" 126 01)"
	logged 1 "$PANEL panel, by EDID"
	shows '^1920x1080@40 ' kms modes
}

#: HAN COMPATIBLE=auo,edp-panel STANDALONE HPD_GPIO
a_failed_read_is_tried_again_at_once() {
	start edid_failures=2
	logged 1 'panel-auo '
	logged 1 "$PANEL panel, by EDID"
	expect vdd_rises=1
}

#: HAT COMPATIBLE=auo,edp-panel
a_failed_read_is_tried_again_later() {
	start edid_failures=1000000
	same modes "$(kms modes | grep -c 1920x1080 || true)" 0
	knob edid_failures=0
	kms on
	expect_lit
	shows "^model: $PANEL\$" timing
}

#: HAT HPD_GPIO
a_bridge_with_no_aux_before_video_still_identifies() {
	start aux_needs_video=1
	shows '^identified by: compatible' timing
	kms on
	expect_lit
	shows '^identified by: EDID' timing
}

#: HAN COMPATIBLE=auo,b156xw01-v1
lvds_on_an_aux_bus_is_refused() {
	start
	logged 1 'is LVDS, and cannot sit on an aux-bus'
	expect vdd_rises=0
}

#: HAN NO_LIGHT
one_of_our_panels_dims_over_aux_if_it_says_that_it_can() {
	start aux_backlight=1
	kms brightness 100 on
	expect_lit
	shows '^backlight: dp-aux$' timing
}

#: HAN NO_LIGHT
a_pwm_bit_count_of_0_gives_way_to_the_advertised_range() {
	start aux_backlight=1 aux_pwm_bits=0
	same 'the highest brightness' "$(cat /sys/class/backlight/*/max_brightness)" 255
	kms on
	expect_lit
	same 'the brightness' "$(cat /sys/class/backlight/*/brightness)" 255
}
