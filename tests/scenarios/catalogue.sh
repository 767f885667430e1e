# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Panels from panel-edp's table. `make bench` runs one for each set of delays.

# listed_board VENDOR_AND_CODE DELAYS [KNOB...]: the delays are those of enum sim_listed
listed_board() {
	code=$1 delays=$2
	shift 2
	board model=listed listed="$delays" edid="$(edid_with B140HAN01.2 8 "$code")" "$@"
}

# LGD 0x0497, with 200 ms for T8 and T9
#: HAN COMPATIBLE=auo,edp-panel PERIOD=50000
a_listed_panel_gets_its_delays_and_the_boards_period() {
	listed_board 30e49704 200,0,0,200,200,0,500
	driver
	kms on
	clear_figures
	kms off on
	tight T8 200
	tight T9 200
	tight T12 500
	tight T14 10
	expect light=1 period_ns=50000
	logged 1 'panel-auo '
	logged 1 'LGD 0x0497 LP116WH7-SPB1 panel, by EDID \(product code\): using delays from panel-edp of Linux'
	shows '^figures: catalogue \(panel-edp of Linux' timing
	shows '^T9 +200.000 .* ok ' timing
}

# SHP 0x154c, with 100 ms from HPD to the light
#: HAN COMPATIBLE=auo,edp-panel 'PANEL_EXTRA=auo,t9-ms = <30>;'
a_listed_panel_takes_longer_delays_and_refuses_shorter_ones() {
	listed_board 4d104c15 200,0,100,0,0,0,500
	driver t12_ms=400
	kms on
	clear_figures
	kms off on
	tight Thl 100
	tight T9 30
	tight T12 500
	shows '^Thl +100.000 .* ok ' timing
	logged 1 't12_ms=400 refused: T12 of this panel \(LQ116M1JW10\) takes 500 ms'
}

# SHP 0x1523, whose HPD takes 80 ms at most
#: HAN COMPATIBLE=auo,edp-panel NO_HPD 'PANEL_EXTRA=hpd-absent-delay-ms = <200>;'
a_listed_panels_own_t3_replaces_the_boards_stopgap() {
	listed_board 4d102315 80,0,0,50,0,0,500 hpd_us=90000
	driver
	kms on
	clear_figures
	kms off on
	tight T4 0
}

#: HAN COMPATIBLE=auo,edp-panel
a_listed_panel_gets_as_many_power_ups_as_panel_edp_gives() {
	listed_board 30e49704 200,0,0,200,200,0,500
	driver
	kms on off
	knob dead_power_ups=4
	kms on
	expect_lit
	logged 1 'HPD came only on power-up 5'
}

# AUO 0x405c is two panels, and the EDID of the one named B116XAK01.0 has a wrong mode.
#: HAN COMPATIBLE=auo,edp-panel
#: HAN COMPATIBLE=edp-panel
the_one_override_mode_is_panel_edps() {
	edid_with B140HAN01.2 8 06af5c40 >/dev/named.hex
	board model=other edid="$(edid_with /dev/named.hex 108 000000fe004231313658414b30312e300a20)"
	kms sleep 3000
	modprobe -a panel-auo panel-edp auo-sim-display
	same modes "$(kms modes)" \
		'1366x768@60 70589 1406,1446,1478 778,790,796 -hsync -vsync preferred'
}
