#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck disable=SC2154 # dracut sets kernel
#
# Put panel-auo in the initramfs: a dark panel would hide the disk-unlock prompt.

check() {
	modinfo -k "$kernel" panel-auo >/dev/null 2>&1 && return 0

	if ls -d /sys/bus/*/drivers/panel-auo/*/driver >/dev/null 2>&1; then
		dwarn "panel-auo drives this screen, but Linux $kernel lacks it and will boot dark"
	fi
	return 1
}

# Even in a host-only image: on the day it is installed, it is not loaded yet.
installkernel() {
	hostonly='' instmods panel-auo
}
