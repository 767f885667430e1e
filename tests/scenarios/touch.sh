# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The touch sensor. The simulated panel judges its order, and the follower's.

#: HAT,XTK TOUCH
touch_nests_inside_vdd_and_the_follower_inside_touch() {
	start
	kms sleep 3000
	expect vtsp=0 tp_en_rises=0 follower_calls=0
	kms on
	expect vtsp=1 tp_en=1 follower_calls=1
	kms off on off
	expect vtsp=0 tp_en=0 follower_calls=4
	shows '^touch .* ok ' cat "$SIM/report"
}

#: HAT TOUCH
touch_costs_the_picture_no_time() {
	start
	kms on
	between 'us to light' "$(kms off timed-on)" 315000 316000
}

#: HAT,XTK TOUCH VTSP_UV=6000000
too_high_a_touch_supply_costs_touch_but_not_the_picture() {
	# The follower runs whether or not its sensor has power.
	allow touch
	start
	kms on off on
	expect_lit
	expect vtsp_rises=0 tp_en_rises=0
	logged 1 'touch-supply is 6000 mV, over '
}

# One that is taken, and one that never comes
#: HAT 'PANEL_EXTRA=touch-enable-gpios = <&sim_gpio 0 0>;'
#: HAT 'PANEL_EXTRA=touch-enable-gpios = <&sim_gpio 99 0>;'
a_bad_touch_line_does_not_cost_the_picture() {
	start
	kms sleep 20000 on
	expect_lit
	logged 1 'leaving the touch sensor off'
}
