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
