# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What happens to a laptop, the same under panel-auo and under its peer.
# Needs PANEL_MODULE, BACKLIGHT_MODULE, BRIDGE_MODULES and WAKE_MS.

DISPLAY_DRIVER=/sys/bus/platform/drivers/sim-display

load() {
	board
	# panel-edp powers up as it probes, so give both a panel that has long been off.
	kms sleep 3000
	for module in $BRIDGE_MODULES; do
		modprobe "$module"
		if [ "$module" = auo-sim-bridges ]; then
			echo "$WAKE_MS" >/sys/module/auo_sim_bridges/parameters/wake_ms
		fi
	done
	# shellcheck disable=SC2086 # it may be empty
	modprobe -a auo-sim-display $BACKLIGHT_MODULE "$PANEL_MODULE"
	await_card
}

# Deferred probes run one after another, from a workqueue.
await_card() {
	for _ in $(seq 40); do
		if [ -e /dev/dri ]; then
			# The node appears just before it can be opened.
			kms sleep 10
			return
		fi
		kms sleep 250
	done
	fail 'the display driver did not bind'
}

# Lit, over a trained link, in the panel's own mode
expect_picture() {
	kms sleep 1000
	expect_lit
	if is_lvds; then size=1366x768; else size=1920x1080; fi
	same 'the first mode' "$(head -n 1 /sys/class/drm/card*-*/modes)" $size
}

light_up() {
	kms on
	expect_picture
}

blank() {
	kms off sleep 3000
	expect_off
}

# device_of NODE: the device that a node of that name has, as /sys/bus/BUS/drivers/DRIVER/NAME
device_of() {
	for node in /sys/bus/platform/drivers/*/*/of_node /sys/bus/i2c/drivers/*/*/of_node \
		/sys/bus/dp-aux/drivers/*/*/of_node; do
		case $(readlink "$node") in
		*/"$1" | */"$1"@*) dirname "$node" && return ;;
		esac
	done
	fail "no driver has the $1"
}

from_dark() {
	load
	# With no modeset soon after probe, the panel and the bridge both go to sleep.
	kms sleep 5000
	light_up
}

left_lit() {
	load
	light_up
	blank
	light_up
}

blanking() {
	load
	light_up
	blank
	light_up
	kms off
	light_up
}

suspend() {
	load
	light_up
	suspend_for 3
	expect_picture
	blank
	suspend_for 3
	light_up
}

shutdown() {
	load
	light_up
	kms reboot
}

# A bind that defers fails, and is tried again later.
display_returns() {
	[ -e /dev/dri ] || echo sim-display >$DISPLAY_DRIVER/bind || true
	await_card
}

unbinding() {
	load
	light_up
	echo sim-display >$DISPLAY_DRIVER/unbind
	kms sleep 3000
	expect_off
	# Its driver forgets its DSI device at detach, and oopses in the next modeset.
	[ ! -d /sys/module/ti_sn65dsi83 ] || return 0
	display_returns
	light_up
}

# As the manual says to, but by unbinding: under UML, KASAN misjudges a module loaded again.
reload() {
	load
	light_up
	bridge=$(device_of bridge)
	panel=$(device_of panel)
	echo sim-display >$DISPLAY_DRIVER/unbind
	kms sleep 3000
	control_panel unbind "$bridge"
	# A panel on the AUX bus has gone with its bridge.
	if [ -e "$panel" ]; then
		control_panel unbind "$panel"
		control_panel bind "$panel"
	fi
	control_panel bind "$bridge"
	kms sleep 3000
	display_returns
	light_up
}

# panel_goes rmmod|unbind: the bridge still holds it, and may go on calling it.
panel_goes() {
	load
	light_up
	if [ "$1" = rmmod ]; then
		rmmod "$PANEL_MODULE"
	else
		control_panel unbind "$(device_of panel)"
	fi
	kms sleep 3000
	expect vdd=0 light=0
	[ -e /dev/dri ] || echo sim-display >$DISPLAY_DRIVER/bind || true
	kms modes off on off >/dev/null 2>&1 || true
	expect vdd=0 light=0
}

# The chip takes 300 ms to wake, which is longer than T3. A second try would be logged.
wakes_on_a_rail_that_stays_up() {
	load
	light_up
	kms off sleep 5000
	light_up
	logged 0 'HPD came|no HPD'
}

# connector_gets SUBPIXEL_ORDER WARNINGS: WARNINGS counts those that rotation is ignored.
connector_gets() {
	load
	light_up
	kms off
	light_up
	same 'the subpixel order' "$(kms subpixel)" "$1"
	logged "$2" 'rotation ignored'
}
