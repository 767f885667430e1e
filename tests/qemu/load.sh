#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# In the amd64 guest's initramfs: report what udev did, then load and unload.

driver=/sys/bus/platform/drivers/panel-auo

report() {
	module='not loaded' registered='no driver'
	[ ! -d /sys/module/panel_auo ] || module=loaded
	[ ! -d $driver ] || registered='driver registered'
	echo "guest: $1: $module, $registered"
}

exec >/dev/console 2>&1
echo
echo "guest: product: '$(cat /sys/class/dmi/id/product_name)'"
report udev
dmesg | sed -n 's/^\[[^]]*\] \(panel-auo[: ].*\)/guest: log: \1/p'

# By path: kmod's own, not busybox's.
/sbin/modprobe panel-auo && report modprobe
echo "guest: devices: $(find $driver -maxdepth 1 -type l ! -name module | wc -l)"
echo "guest: backlights: $(find /sys/class/backlight -type l | wc -l)"
/sbin/modprobe -r panel-auo && report rmmod
/sbin/modprobe panel-auo && report 'modprobe again'

echo "guest: tainted: $(cat /proc/sys/kernel/tainted)"
dmesg | grep -E 'WARNING:|BUG:|Oops'
echo 'guest: done'
reboot -f
