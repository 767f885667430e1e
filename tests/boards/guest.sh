# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The replay, inside the simulated laptop, after tests/sim/guest.sh.
# It says "fact NAME VALUE" for what it finds, and leaves the judging to the host.

PLATFORM=/sys/bus/platform

hold_probes() {
	echo 0 >$PLATFORM/drivers_autoprobe
}

# The write fails if the probe is deferred, or if there is no such device.
probe() {
	echo "$1" 2>/dev/null >$PLATFORM/drivers_probe || true
}

# The bridge comes last, as on a real board. The driver core logs an error for
# each of an aux-bus panel's suppliers that appears after it.
probe_in_order() {
	echo 1 >$PLATFORM/drivers_autoprobe
	probe wires
	for device in "$PLATFORM"/devices/*; do
		case ${device##*/} in
		sim-bridge* | sim-i2c | *.bridge) ;;
		*) probe "${device##*/}" ;;
		esac
	done
	# For deferred probes
	kms sleep 1
	for device in sim-i2c sim-bridge sim-bridge-buses "$PLATFORM"/devices/*.bridge; do
		probe "${device##*/}"
	done
}

# Also sets top, the highest brightness, if there is a backlight.
first_light() {
	# Probe and its EDID read must be over. Under anx6345 the backlight comes after the modeset.
	kms sleep 3000 modes on sleep 400 | sed 's/^/fact mode /'
	sed -nE 's/^(vdd|video|light|period_ns|active_ns)=/fact \1 /p' "$SIM/state"
	top=
	for folder in /sys/class/backlight/*; do
		[ -d "$folder" ] || continue
		read -r level <"$folder/brightness"
		read -r top <"$folder/max_brightness"
		echo "fact brightness $level/$top"
	done
}

last_words() {
	sed -nE 'h; s/^/fact table /p; g; s/^duty +([0-9.]+).*/fact floor \1/p' "$SIM/report"
	dmesg -r | sed -nE '1,/as init process/d
		s/^<[0-3]>\[[^]]*\]/fact error/p
		s/^<4>\[[^]]*\]/fact warning/p'
}

# replay DRIVER
replay() {
	trap last_words EXIT
	modprobe -a "$1" auo-sim-display
	first_light
	# shellcheck disable=SC2086 # these are separate commands
	kms ${top:+brightness 1 sleep 20 brightness $top sleep 20} off on sleep 400
	expect_lit
	echo "fact woke 1"
	kms off sleep 1000
}

replay_driver() {
	replay panel-auo
}

# panel-edp powers up as it probes, so give it a panel that has long been off.
replay_peer() {
	kms sleep 3000
	replay "panel-$LINK"
}
