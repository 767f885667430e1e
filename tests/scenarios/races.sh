# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# User space doing other things in the middle of a modeset.

#: HAN,lvds
brightness_writes_at_every_point_of_a_modeset() {
	start
	kms on
	for ms in 0 3 8 13 19 25 150 205 515 612 620 630 640 655 664; do
		kms off-async sleep $ms brightness 0 brightness 700 off \
			on-async sleep $ms brightness 0 brightness 1 on
		expect_lit
	done
	kms off
	expect_off
}

# Three slow tries at the EDID outlast T10.
#: HAN STANDALONE HPD_GPIO
an_edid_read_at_every_point_of_switching_off() {
	start edid_failures=1000000 edid_slow_us=300000 stop_delay_us=20000
	for ms in 0 5 15 22 35 45; do
		kms on off-async sleep $ms modes off >/dev/null
		kms sleep 3000
		expect_off
	done
	between T10 "$(most T10)" 20 21
}

#: HAN,lvds
an_edid_read_at_every_point_of_switching_on() {
	start edid_failures=1000000 edid_slow_us=30000
	for ms in 0 5 15 100 110 150 300; do
		kms on off sleep 3000 on-async sleep $ms modes on >/dev/null
		expect_lit
	done
}

#: HAN
a_modeset_at_every_point_of_the_idle_timer() {
	start edid_failures=1000000
	kms on off
	for ms in 990 999 1000 1001 1010 1900 2000; do
		kms modes sleep $ms on >/dev/null
		expect_lit
		kms off
	done
}
