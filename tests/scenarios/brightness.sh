# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Brightness tables, the first brightness, and blanking.

backlight() {
	cat /sys/class/backlight/*/"$1"
}

#: HAN 'PANEL_EXTRA=brightness-levels = <0 20 60 200>; num-interpolated-steps = <4>; default-brightness-level = <6>;'
a_table_sets_the_scale_the_first_brightness_and_each_duty() {
	start
	kms on
	same 'the scale' "$(backlight max_brightness) $(backlight brightness) $(backlight scale)" \
		'12 6 non-linear'
	expect light=1 active_ns=200000
	# Level 1 is 2.5% in the table, which is under the floor.
	for pair in 1:50000 2:50000 3:75000 9:475000 12:1000000; do
		kms brightness "${pair%:*}" sleep 5
		expect "active_ns=${pair#*:}"
	done
	kms brightness 0
	expect light=0 pwm=0 vled=0
}

# The same node drives pwm-backlight first, and then our driver.
#: HAN COMPATIBLE=auo,edp-panel PWM_BACKLIGHT 'LEVELS=3 7 30 31 255' TABLE_ON_BOTH
every_level_of_a_table_has_pwm_backlights_duty() {
	allow T8 T14 T15 T16 T17 inputs
	board model=listed edid="$(unknown_edid)"
	modprobe pwm_bl
	duties() {
		echo "$(backlight max_brightness) $(backlight brightness)"
		for level in $(seq "$(backlight max_brightness)"); do
			kms brightness "$level"
			state active_ns
		done
	}
	theirs=$(duties)
	kms brightness 0
	echo sim-backlight >/sys/bus/platform/drivers/pwm-backlight/unbind
	driver
	kms on
	same duties "$(duties)" "$theirs"
	same levels "$(echo "$theirs" | wc -l)" 13
}

#: HAN 'PANEL_EXTRA=default-brightness-level = <512>;'
a_default_without_a_table_is_on_the_linear_scale() {
	start
	kms on
	same 'the scale' "$(backlight max_brightness) $(backlight scale)" '1023 linear'
	expect active_ns=525000
}

#: HAN 'PANEL_EXTRA=brightness-levels = <0 50 100>; default-brightness-level = <3>;'
a_default_past_the_table_gets_a_warning_and_full_light() {
	start
	kms on
	expect light=1 active_ns=1000000
	logged 1 'default-brightness-level is 3, but the highest is 2'
}

#: HAN 'PANEL_EXTRA=brightness-levels = <0 0 0>; default-brightness-level = <1>;'
#: HAN 'PANEL_EXTRA=brightness-levels;'
a_useless_table_gets_a_warning_and_a_picture() {
	start
	kms on
	expect light=1 active_ns=1000000
	logged 1 'brightness-levels ignored'
}

# The board has an inverter, but says so only by the order of its table.
#: HAN INVERTED 'PWM_SPEC=<&sim_pwm 0 1000000 0>' 'PANEL_EXTRA=brightness-levels = <100 99 75 0>; default-brightness-level = <2>;'
a_table_that_descends_drives_an_inverted_signal() {
	start
	kms on
	expect light=1 active_ns=250000
	kms brightness 1 sleep 5
	expect active_ns=50000
	kms brightness 3 sleep 5
	expect active_ns=1000000
	kms off
	expect_off
}

#: HAN LEFT_LIT 'PANEL_EXTRA=brightness-levels = <0 10 40 100>; default-brightness-level = <1>;'
a_lit_panel_keeps_its_brightness_in_place_of_the_default() {
	start
	kms on
	same brightness "$(backlight brightness)" 2
	expect light_rises=0 active_ns=400000
}

#: HAN PWM_BACKLIGHT OVERLAID
pwms_wins_over_a_backlight_that_an_overlay_disabled() {
	start
	kms on off on
	expect_lit
	shows '^backlight: panel-auo$' timing
	logged 1 'panel-auo '
}

#: HAN
a_modeset_undoes_bl_power() {
	start
	kms on brightness 300
	duty=$(state active_ns)
	echo 4 | tee /sys/class/backlight/*/bl_power >/dev/null
	expect video=1 light=0
	kms off on
	expect light=1 "active_ns=$duty"
	same bl_power "$(backlight bl_power)" 0
}

#: HAN
a_modeset_undoes_an_fbdev_blank() {
	board
	modprobe panel-auo
	modprobe auo-sim-display fbdev=1
	kms on
	echo 0 >/sys/class/graphics/fb0/blank
	echo 4 >/sys/class/graphics/fb0/blank
	expect light=0
	kms off on
	expect_lit
}
