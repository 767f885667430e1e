# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What the arm64 guest does with the simulated laptop.

# shellcheck source=tests/sim/guest.sh
. /test/guest.sh

# As udev does it: by the alias that the kernel made from the device tree.
start_by_alias() {
	modprobe fixed
	board "$@"
	alias=$(cat /sys/bus/dp-aux/devices/*/modalias)
	shows '^of:.*Cauo,' echo "$alias"
	[ ! -d /sys/module/panel_auo ] || fail "panel-auo is loaded already"
	modprobe "$alias"
	[ -d /sys/module/panel_auo ] || fail "$alias did not load panel-auo"
	modprobe auo-sim-display
}

cycle() {
	kms on
	expect_lit
	clear_figures
	kms brightness 1 off on
	expect_lit
	kms off
	expect_off
	echo "# T12, from off straight to on: $(least T12) ms"
	between T12 "$(least T12)" 500 600
}

by_edid() {
	start_by_alias
	logged 1 "$PANEL panel, by EDID"
	cycle
}

# This model's own T12 is 150 ms, which DMI alone must not be trusted with.
by_dmi() {
	start_by_alias edid_failures=1000000
	logged 1 "$PANEL panel, by DMI"
	logged 0 'touching nothing'
	shows 1920x1080 kms modes
	cycle
}

"$SCENARIO"
rmmod auo-sim-display panel-auo
cat "$SIM/report"
expect violations=0
