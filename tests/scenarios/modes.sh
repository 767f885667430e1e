# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What a KMS client is told about the panel.

# The datasheets' EDIDs, decoded: clock, then sync start, sync end and total each way.
datasheet_modes() {
	case $PANEL in
	B156HAT01.0)
		echo '1920x1080@60 141000 1936,1952,2104 1083,1097,1116 +hsync -vsync preferred'
		echo '1920x1080@48 112800 1936,1952,2104 1083,1097,1116 +hsync -vsync'
		;;
	B140HAN01.2)
		echo '1920x1080@60 141000 1936,1952,2104 1083,1097,1116 -hsync -vsync preferred'
		echo '1920x1080@40 94000 1936,1952,2104 1083,1097,1116 -hsync -vsync'
		;;
	B156XTK01.0)
		echo '1366x768@60 77000 1374,1384,1572 771,777,816 +hsync -vsync preferred'
		echo '1366x768@48 77000 1374,1384,1606 771,777,998 +hsync -vsync'
		;;
	B156ZAN03.1)
		echo '3840x2160@60 533300 3888,3920,4000 2163,2168,2222 -hsync -vsync preferred'
		;;
	B156XW01-V1)
		echo '1366x768@60 72000 1414,1446,1486 771,775,806 -hsync -vsync preferred'
		;;
	esac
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

	case $PANEL in
	B156ZAN03.1) expect bpc=8 bus_format=0 ;;
	# MEDIA_BUS_FMT_RGB666_1X7X3_SPWG
	B156XW01-V1) expect bpc=6 bus_format=$((0x1010)) ;;
	*) expect bpc=6 bus_format=0 ;;
	esac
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
