#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Installed by auo-panel apply. modprobe runs this just before it loads the
# graphics driver, and gives the driver the parameter that it prints. It prints
# nothing unless all is as apply left it, and the firmware's settings then hold.
#
# An initramfs may have only sh and modprobe, so it uses nothing else.
#
# usage: prepare PATH_OF_MODPROBE [ROOT]
set -f

modprobe=$1 root=${2:-}
dmi=$root/sys/class/dmi/id

# The settings hold DMI text, so they are compared and never run.
format='' machine='' uuid='' table='' pwm_hz=''
while IFS= read -r line; do
	case $line in
	format=*) format=${line#*=} ;;
	machine=*) machine=${line#*=} ;;
	uuid=*) uuid=${line#*=} ;;
	table=*) table=${line#*=} ;;
	pwm_hz=*) pwm_hz=${line#*=} ;;
	esac
done <"$root/etc/auo-panel/applied" || exit 0
[ "$format" = 1 ] || exit 0

# The owner may turn this off, or try a table of their own.
read -r command_line <"$root/proc/cmdline" || exit 0
for word in $command_line; do
	case $word in
	auo[-_]panel.off | auo[-_]panel.off=* | *.vbt[-_]firmware=*) exit 0 ;;
	esac
done

# Another machine's table leaves the screen dark. Later kernels append fields to the modalias.
IFS= read -r modalias <"$dmi/modalias" || exit 0
case $machine in dmi:?*) ;; *) exit 0 ;; esac
case $modalias in "$machine"*) ;; *) exit 0 ;; esac
if [ -n "$uuid" ]; then
	read -r this_uuid <"$dmi/product_uuid" || exit 0
	[ "$this_uuid" = "$uuid" ] || exit 0
fi

case $table in *[!a-z0-9./-]*) exit 0 ;; esac
case $pwm_hz in *[!0-9]*) exit 0 ;; esac

# The new frequency may need the table's higher floor, so it never comes without the table.
if [ -n "$table" ]; then
	[ -s "$root/lib/firmware/$table" ] || exit 0
	echo "vbt_firmware=$table"
fi
[ -z "$pwm_hz" ] || "$modprobe" panel-auo-intel "pwm_hz=$pwm_hz" >&2
exit 0
