# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The kernel's own ti-sn65dsi86 as the bridge, the AUX bus and the PWM.

start_with_bridge() {
	board
	modprobe ti-sn65dsi86
	driver
	# Its parts bind one after another, from a workqueue.
	kms sleep 3000
}

#: edp SN65DSI86 NO_HPD COMPATIBLE=auo,edp-panel
#: HAN SN65DSI86 HPD_GPIO
#: HAN SN65DSI86
identifies_trains_dims_and_cycles() {
	start_with_bridge
	logged 1 "$PANEL panel, by EDID"
	kms on
	expect_lit
	expect training_rises=1
	kms brightness 1 sleep 20
	between duty "$(least duty)" "$(required duty)" "$(required duty) + 0.2"
	kms brightness 0 brightness 500
	clear_figures
	kms off on
	expect_lit
	between T12 "$(least T12)" "$(off_ms)" "$(off_ms) + 1"
	kms off
	expect_off
}

# The chip loses its PWM in a suspend, and its driver sets it up only after a disable.
#: HAN SN65DSI86 NO_HPD
#: HAN SN65DSI86 NO_HPD NO_VLED NO_ENABLE
suspends_and_reboots() {
	start_with_bridge
	kms on
	suspend_for 2
	expect_lit
	kms off
	suspend_for 2
	kms on
	expect_lit
	kms reboot
}

# The bridge holds on to its panel, so this is the way to reload either driver.
#: HAN SN65DSI86 NO_HPD
the_bridge_unbinds_while_lit_and_binds_again() {
	start_with_bridge
	kms on
	# If its own autosuspend is queued as it unbinds, it leaves its supplies on, and warns.
	echo 5000 >/sys/bus/i2c/devices/0-002c/power/autosuspend_delay_ms
	echo 0-002c >/sys/bus/i2c/drivers/ti_sn65dsi86/unbind
	expect_off
	echo 0-002c >/sys/bus/i2c/drivers/ti_sn65dsi86/bind
	kms sleep 3000 on
	expect_lit
}
