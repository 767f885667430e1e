# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What a KMS client is told about the panel.

# The datasheets' EDIDs, decoded: clock, then sync start, sync end and total each way.
datasheet_modes() {
	edid_of "$PANEL" | awk '
	function digit(n) { return index("0123456789abcdef", substr($0, n + 1, 1)) - 1 }
	function high(n) { return digit(2 * (at + n)) }
	function low(n) { return digit(2 * (at + n) + 1) }
	function byte(n) { return 16 * high(n) + low(n) }
	{
		for (at = 54; at < 126 && byte(0) + byte(1); at += 18) {
			khz = 10 * (byte(0) + 256 * byte(1))
			h = byte(2) + 256 * high(4); ht = h + byte(3) + 256 * low(4)
			v = byte(5) + 256 * high(7); vt = v + byte(6) + 256 * low(7)
			printf "%dx%d@%d %d %d,%d,%d %d,%d,%d %shsync %svsync%s\n",
				h, v, khz * 1000 / ht / vt + 0.5, khz,
				h + byte(8), h + byte(8) + byte(9), ht,
				v + high(10), v + high(10) + low(10), vt,
				int(low(17) / 2) % 2 ? "+" : "-", int(low(17) / 4) % 2 ? "+" : "-",
				at == 54 ? " preferred" : ""
		}
	}'
}

#: all
the_edid_and_the_descriptor_give_the_same_modes() {
	start edid_failures=1000000
	same "the descriptor's modes" "$(kms modes)" "$(datasheet_modes)"
	same 'the EDID' "$(cat /sys/class/drm/card*-*/edid | wc -c)" 0

	knob edid_failures=0
	same "the EDID's modes" "$(kms modes)" "$(datasheet_modes)"
	same 'the EDID' "$(od -An -v -tx1 /sys/class/drm/card*-*/edid | tr -d ' \n')" \
		"$(edid_of "$PANEL")"

	if is_lvds; then
		# MEDIA_BUS_FMT_RGB666_1X7X3_SPWG
		expect bpc=6 bus_format=$((0x1010))
	else
		# Bits 4-6 of the EDID's byte 20 are 1 for 6 bits, and 2 for 8.
		expect "bpc=$((4 + 2 * (0x$(edid_of "$PANEL" | cut -c 41) & 7)))" bus_format=0
	fi
}

#: HAN,lvds
modetest_lists_the_modes_and_sets_one() {
	start
	if is_lvds; then
		connector=LVDS-1 mode=1366x768 size=344x193
	else
		connector=eDP-1 mode=1920x1080 size=309x173
	fi
	shows "connected.$connector.*$size" modetest -M auo-sim -c
	shows "#0 $mode 60.* preferred" modetest -M auo-sim -c

	# modetest keeps its picture until it reads a line.
	{
		kms sleep 3000
		state light >/dev/light
		echo
	} | modetest -M auo-sim -s "$connector:$mode"
	same 'the light under modetest' "$(cat /dev/light)" 1
}

#: HAN 'PANEL_EXTRA=rotation = <180>;'
rotation_reaches_the_connector() {
	start
	modetest -M auo-sim -c | grep -A 3 'panel orientation' >/dev/property
	shows 'Upside Down=1' cat /dev/property
	shows 'value: 1$' cat /dev/property
	kms on
	logged 0 'rotation ignored'
}

#: HAN 'PANEL_EXTRA=rotation = <180>;'
rotation_that_the_display_driver_never_asks_for_is_named_once() {
	start on_order=pve off_order=dsu
	kms on off on
	expect_lit
	logged 1 'rotation ignored'
}

#: HAN 'PANEL_EXTRA=rotation = <45>;'
a_bad_rotation_is_named() {
	start
	logged 1 'rotation must be 0, 90, 180 or 270'
	expect vdd_rises=0
}

#: XTK TIMING_HZ=72000000
panel_timing_within_the_datasheet_replaces_the_modes() {
	start
	same modes "$(kms modes)" '1366x768@60 72000 1374,1384,1456 771,777,824 -hsync -vsync preferred'
}

#: XTK TIMING_HZ=81000000
panel_timing_outside_the_datasheet_is_ignored() {
	start
	logged 1 "panel-timing ignored: its pixel clock is outside B156XTK01.0's limits"
	same modes "$(kms modes)" "$(datasheet_modes)"
}

#: XTK COMPATIBLE=auo,edp-panel TIMING_HZ=81000000
panel_timing_mends_a_panel_with_no_datasheet() {
	start model=other edid="$(edid_with "$PANEL" 8 09e53412)"
	same modes "$(kms modes)" '1366x768@68 81000 1374,1384,1456 771,777,824 -hsync -vsync preferred'
}

#: HAN COMPATIBLE=auo,edp-panel TIMING_HZ=72000000
panel_timing_for_another_resolution_than_the_edids_is_ignored() {
	start model=other edid="$(unknown_edid)"
	kms modes >/dev/null
	same modes "$(kms modes)" "$(datasheet_modes)"
	logged 1 "panel-timing ignored: its resolution is not the EDID's"
}

#: all
the_subpixels_are_an_rgb_stripe() {
	start
	same 'the subpixel order' "$(kms subpixel)" 1
}

#: HAN COMPATIBLE=auo,edp-panel
no_subpixel_order_is_claimed_without_a_datasheet() {
	start model=other edid="$(unknown_edid)"
	same 'the subpixel order' "$(kms subpixel)" 0
}

# bus_format_is NUMBER: from media-bus-format.h
bus_format_is() {
	start
	kms modes >/dev/null
	expect bpc=6 bus_format=$(($1))
}

#: lvds 'PANEL_EXTRA=bus-width = <18>;'
an_encoder_with_no_node_gets_18_parallel_bits() {
	bus_format_is 0x1009
}

#: lvds 'PANEL_EXTRA=bus-width = <24>;'
an_encoder_with_no_node_gets_24_parallel_bits() {
	bus_format_is 0x100a
}

#: lvds 'PANEL_EXTRA=data-mapping = "jeida-24";'
a_controller_with_no_18_bit_order_gets_jeida_24() {
	bus_format_is 0x1012
}
