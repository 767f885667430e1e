# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# The commands that a scenario may use, inside the simulated laptop.
# Needs PANEL, EDIDS (the folder of datasheet EDIDs), and kms in PATH.

SIM=/sys/kernel/debug/auo-sim

fail() {
	echo "FAILED: $*"
	exit 1
}

# edid_of PANEL|FILE: as one line of hex
edid_of() {
	if [ -f "$1" ]; then
		tr -d ' \n' <"$1"
	else
		tr -d ' \n' <"$EDIDS/$1.hex"
	fi
}

# edid_with PANEL OFFSET HEX: that datasheet's EDID, with other bytes and a good checksum
edid_with() {
	edid_of "$1" | awk -v at="$2" -v bytes="$3" '{
		hex = substr($0, 1, 2 * at) bytes substr($0, 2 * at + length(bytes) + 1)
		for (i = 1; i < 255; i++)
			sum += (index("0123456789abcdef", substr(hex, i, 1)) - 1) * (i % 2 ? 16 : 1)
		printf "%s%02x\n", substr(hex, 1, 254), (256 - sum % 256) % 256
	}'
}

# Another maker's code, and no name
unknown_edid() {
	edid_with B140HAN01.2 8 09e53412
}

# B140HAN01.2's with B116XTN01.0's code, for which panel-edp has 500 ms off and 50 to enable
edid_known_to_panel_edp() {
	edid_with B140HAN01.2 10 5c10
}

# board [KNOB=VALUE...]: bring up the hardware. Of two values for a knob the later wins.
board() {
	modprobe -a drm_kms_helper drm_display_helper
	modprobe auo-sim model="$PANEL" edid="$(edid_of "$PANEL")" "$@"
}

# driver [PARAMETER=VALUE...]
# shellcheck disable=SC2120 # scenarios pass them
driver() {
	modprobe panel-auo "$@"
	modprobe auo-sim-display
}

# start [KNOB=VALUE...]
start() {
	board "$@"
	driver
}

# knob NAME=VALUE...
knob() {
	for setting; do
		echo "${setting#*=}" >"/sys/module/auo_sim/parameters/${setting%%=*}"
	done
}

# state NAME: a pin or counter of the simulated panel
state() {
	while IFS='=' read -r name value; do
		[ "$name" != "$1" ] || echo "$value"
	done <<-END
		$(cat $SIM/state)
	END
}

# expect NAME=VALUE...
expect() {
	now=$(cat $SIM/state)
	for wanted; do
		case "
$now
" in *"
$wanted
"*) ;;
		*) fail "wanted $wanted, but it is $(state "${wanted%%=*}")" ;;
		esac
	done
}

expect_lit() {
	expect vdd=1 video=1 light=1
}

expect_off() {
	expect vdd=0 video=0 light=0 pwm=0
}

# ms_since PIN: since its last edge
ms_since() {
	echo $((($(state now_ns) - $(state "$1_since_ns")) / 1000000))
}

# ms_to COMMAND...: how long it takes, to the nearest 10
ms_to() {
	read -r began _ </proc/uptime
	"$@" >/dev/null
	awk -v began="$began" '{ printf "%.0f\n", ($1 - began) * 1000 }' /proc/uptime
}

# card_after KNOB...: load the hardware, with its drivers there already, and wait for the card
card_after() {
	board "$@"
	modprobe auo-sim-display
	for _ in $(seq 2000); do
		[ ! -e /dev/dri/card0 ] || return 0
		kms sleep 10
	done
	fail 'no card came'
}

# between WHAT VALUE LEAST MOST
between() {
	awk "BEGIN { exit !(\"$2\" ~ /^-?[0-9]/ && $3 <= \"$2\" + 0 && \"$2\" + 0 <= $4) }" ||
		fail "$1 is '$2', not $3 to $4"
}

# The datasheet's minimum for RULE
required() {
	awk -v rule="$1" '$1 == rule { print $2 + 0 }' $SIM/report
}

# The smallest and the largest that the panel has measured of RULE.
least() {
	awk -v rule="$1" '$1 == rule { print $4 }' $SIM/report
}

most() {
	awk -v rule="$1" '$1 == rule { print $5 }' $SIM/report
}

# tight RULE MS: the shortest was MS, or within 1 ms above it
tight() {
	between "$1" "$(least "$1")" "$2" "$2 + 1"
}

clear_figures() {
	echo 1 >$SIM/clear
}

# allow RULE...: these are broken by something other than the driver
allow() {
	echo "ALLOW $*"
}

# logged COUNT PATTERN: the kernel log has exactly that many such lines
logged() {
	lines=$(dmesg | grep -cE -- "$2" || true)
	[ "$lines" = "$1" ] || fail "$lines log lines match '$2', not $1"
}

# The driver's own view, from debugfs
timing() {
	cat /sys/kernel/debug/panel-auo/*/timing
}

# shows PATTERN COMMAND...
shows() {
	pattern=$1
	shift
	output=$("$@")
	echo "$output" | grep -qE -- "$pattern" || fail "no '$pattern' in: $output"
}

# same WHAT VALUE WANTED
same() {
	[ "$2" = "$3" ] || fail "$1 is '$2', not '$3'"
}

is_lvds() {
	[ "$LINK" = lvds ]
}

# The datasheet's off time in ms, and its T number
off_ms() {
	required "$(off_rule)"
}

off_rule() {
	if is_lvds; then echo T4; else echo T12; fi
}

# The panel's device, as /sys/bus/BUS/drivers/panel-auo/NAME
panel_device() {
	dirname /sys/bus/*/drivers/panel-auo/*/of_node
}

# suspend_for SECONDS
suspend_for() {
	echo "+$1" >/sys/class/rtc/rtc0/wakealarm
	echo mem >/sys/power/state
}

# control_panel unbind|bind DEVICE
control_panel() {
	echo "${2##*/}" >"${2%/*}/$1"
}

leaks() {
	# kmemleak reports only what is old enough, and unchanged between two scans.
	kms sleep 6000
	# What that process had is now waiting on RCU, where kmemleak loses sight of it.
	kms sleep 100
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	cat /sys/kernel/debug/kmemleak
}
