# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Display drivers that call the panel in an order of their own. These are too big
# to run, so the simulated bridge copies each one's order from Linux 6.12:
#   p prepare, e enable, d disable, u unprepare,
#   v start the video, s stop it, r read the DPCD, w wait a frame

# cycles ON OFF: lit from cold, after a blank, and after a suspend
cycles() {
	board on_order="$1" off_order="$2"
	[ ! -e /sys/firmware/devicetree/base/sim-backlight ] || modprobe pwm_bl
	driver
	kms sleep 3000 on sleep 500
	expect_lit
	kms off sleep 3000
	expect_off
	kms on sleep 500
	expect_lit
	suspend_for 2
	kms sleep 500
	expect_lit
}

# unseen RULE...: debugfs gives no figure for these
unseen() {
	for rule; do
		shows "^$rule .* - +- +unseen " timing
	done
}

#: HAN,lvds
enable_before_prepare_keeps_every_limit() {
	cycles epv dsu
	if is_lvds; then unseen T2 T5; else unseen T8; fi
}

#: HAN PWM_BACKLIGHT 'LEVELS=0 12 50 100'
enable_before_prepare_holds_a_boards_backlight_back() {
	allow T14 T15 T16 T17
	cycles epv dsu
}

#: HAN
any_order_of_the_four_calls_ends_with_a_picture() {
	# Some of these end the video, or the power, with the backlight still on.
	allow T9 T10
	start on_order=pve off_order=dsu
	for on in pve epv; do
		for off in dsu sdu sud uds us; do
			knob on_order=$on off_order=$off
			kms on sleep 500
			expect_lit
			kms off
			expect_off
		done
	done
}

#: HAN
one_unusual_order_does_not_hide_later_measurements() {
	start on_order=epv off_order=dsu
	kms on sleep 500 off
	knob on_order=pve
	kms on
	shows '^T8 .* ok ' timing
}

# sor.c, with VDD that dpaux.c has switched on
#: HAN VDD_SHARED
tegra_reads_the_dpcd_before_prepare() {
	start on_order=rpve off_order=dsu
	kms sleep 3000
	expect vdd=0
	knob neighbour=1
	kms sleep 250 on
	expect_lit
	kms off on
	expect_lit
}

# imx-ldb.c and rockchip_lvds.c
#: lvds
imx_ldb_and_rockchip_lvds_keep_the_usual_order() {
	cycles pve dsu
	shows '^T3 .* ok ' timing
}

# stm/lvds.c, sun4i_lvds.c, and a parallel output into an encoder with no node.
# Their data comes before we are called, so T2 is not ours to keep.
#: lvds 'HOST="st,stm32mp25-lvds"'
#: lvds 'HOST="allwinner,sun8i-a83t-tcon-lcd"'
#: lvds 'PANEL_EXTRA=bus-width = <18>;'
data_around_our_calls_has_stopped_before_vdd_falls() {
	allow T2
	cycles vpe duws
	between T3 "$(least T3)" 0 50
	unseen T2 T3

	rises=$(state vdd_rises)
	between 'us to light' "$(kms off timed-on)" 200000 201000
	expect "vdd_rises=$rises"
}

# mdp4_lcdc_encoder.c. Its data has stopped before we are called, so T6 is not ours to keep.
#: lvds 'HOST="qcom,mdp4"'
mdp4_starts_its_data_after_enable() {
	allow T6
	cycles pev sdu
	unseen T2 T3 T5 T6
}
