# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Booting Debian's stock kernels. The guest reports, and the host judges.

console=$WORK/console
# Only against a hang: no test depends on how long a boot takes.
WATCHDOG=20m

# The system that the module is installed on, for in-root.sh.
amd64_layers() {
	local headers image root

	headers=$("$TOP/scripts/debian-kernel.sh" 6.12 amd64 headers) &&
		image=$("$TOP/scripts/debian-kernel.sh" 6.12 amd64 image) &&
		root=$("$TOP/scripts/debian-root.sh" bookworm) &&
		echo "$headers:$image:$root"
}

# add_busybox ARCH DIR: not installed, since it would displace the machine's own.
add_busybox() {
	local unpacked=$CACHE/busybox/$1

	(
		lock_cache "busybox-$1"
		[ ! -x "$unpacked/bin/busybox" ] || exit 0
		rm -rf "$unpacked"
		mkdir -p "$unpacked"
		cd "$unpacked" &&
			debian_apt bookworm "$1" apt-get -qq download busybox-static &&
			dpkg-deb -x ./*.deb .
	)
	install -D "$unpacked/bin/busybox" "$2/test/busybox"
}

# append_to INITRAMFS DIR
append_to() {
	truncate -s %4 "$1"
	(cd "$2" && find . | cpio --quiet -o -H newc -R 0:0) >>"$1"
}

# run_qemu PROGRAM OPTION...
run_qemu() {
	timeout "$WATCHDOG" "$@" -m 512 -nodefaults -display none -serial stdio -no-reboot \
		</dev/null 2>&1 | tr -d '\r' >"$console"
	has "$console" '^guest: done$'
	lacks "$console" 'WARNING:|BUG:|Oops|Call [Tt]race'
}

# boot_amd64 INITRAMFS [QEMU_OPTION...]
#
# The initramfs, from either generator, runs its own init and udev. load.sh takes
# over where it would mount the root, or ask for the disk's passphrase.
boot_amd64() {
	local image extra=$WORK/extra

	image=$("$TOP/scripts/debian-kernel.sh" 6.12 amd64 image)
	add_busybox amd64 "$extra"
	cp "$TOP/tests/qemu/load.sh" "$extra/test"
	mkdir -p "$extra"/{scripts,usr/lib/dracut/hooks/initqueue/settled}
	echo 'mount_top() { /test/busybox sh /test/load.sh; }' >"$extra/scripts/test"
	echo '/test/busybox sh /test/load.sh' >"$extra/usr/lib/dracut/hooks/initqueue/settled/test.sh"
	cp "$1" "$WORK/initramfs"
	append_to "$WORK/initramfs" "$extra"

	run_qemu qemu-system-x86_64 -kernel "$image/boot/vmlinuz-${image##*/}" \
		-initrd "$WORK/initramfs" \
		-append 'console=ttyS0 quiet panic=-1 boot=test root=/dev/none' "${@:2}"
}

loaded_cleanly() {
	has "$console" '^guest: modprobe: loaded, driver registered$'
	has "$console" '^guest: rmmod: not loaded, no driver$'
	has "$console" '^guest: modprobe again: loaded, driver registered$'
	# Out of tree, and signed by a key that the firmware does not know; nothing worse.
	has "$console" "^guest: tainted: $((1 << 12 | 1 << 13))\$"
}
