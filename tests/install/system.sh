# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Setting up and inspecting the throwaway system that a route is installed on.

# Everything here would wreck a real machine.
[ "$TOP" = /mnt/tree ] || die "this runs only inside in-root.sh: use tests/run install"

version=$(cat "$TOP/VERSION")
release=$(basename /lib/modules/*)
release_regex=${release//+/[+]}
initramfs=/boot/initrd.img-$release
settings=/etc/default/auo-panel
trees=/usr/lib/linux-image-$release

# DKMS runs depmod at every step, which takes seconds over a stock kernel's modules.
drop_unrelated_modules() {
	modprobe -S "$release" --show-depends -a drm_display_helper drm_kms_helper |
		awk '$1 == "insmod" { print $2 }' >"$WORK/related"
	find "/lib/modules/$release/kernel" -type f | grep -vxFf "$WORK/related" | xargs rm
	find "/lib/modules/$release/kernel" -type d -empty -delete
	depmod "$release"
}

# With no other drivers the image is quick to make, and only our hook can add ours.
use_initramfs_tools() {
	printf '%s\n' MODULES=list COMPRESSLEVEL=1 >/etc/initramfs-tools/conf.d/test
}

use_dracut() {
	dpkg --purge initramfs-tools >/dev/null 2>&1
	printf '%s\n' 'omit_dracutmodules+=" kernel-modules kernel-modules-extra qemu qemu-net "' \
		'compress="zstd -1 -q"' >/etc/dracut.conf.d/test.conf
	touch "$initramfs"
}

# fake_kernel RELEASE CONFIG_LINE: one whose headers can build nothing.
fake_kernel() {
	mkdir -p "/lib/modules/$1"/{kernel,build/include}
	echo "$2" >"/lib/modules/$1/build/.config"
	touch "/lib/modules/$1/build/Makefile"
}

# Less logs, caches, the package managers' records, and the signing key that DKMS shares among its modules.
list_files() {
	find / \( -path /proc -o -path /mnt -o -path /tmp -o -path /var/log -o -path /ccache \
		-o -path '/var/lib/dkms/mok.*' -o -path '/var/lib/dpkg/*-old' -o -path /var/cache \
		-o -path /var/lib/apt -o -path /root/.rpmdb \) -prune -o -print | sort
}

# is_installed [EARLIER_VERSION], which had only one module
# shellcheck disable=SC2120 # the routes pass one
is_installed() {
	dkms status panel-auo >"$WORK/status"
	has "$WORK/status" "^panel-auo/${1:-$version}, $release_regex, x86_64: installed"
	modprobe -S "$release" --show-depends panel-auo >"$WORK/depends"
	has "$WORK/depends" "^insmod /lib/modules/$release_regex/updates/dkms/panel-auo.ko"
	same "$(modinfo -k "$release" -F signer panel-auo)" 'DKMS module signing key'
	[ $# = 1 ] || same "$(modinfo -k "$release" -F signer panel-auo-intel)" 'DKMS module signing key'
}

# tool_works PREFIX
tool_works() {
	local page

	"$1/bin/auo-panel" --version >"$WORK/version"
	has "$WORK/version" " $version\$"
	for page in "$TOP"/tools/*.1; do
		ls "$1/share/man/man1/${page##*/}"*
	done
	diff -r "$TOP/Documentation/examples/boot" "$1/share/doc/auo-panel/examples"
}

# With this system's PATH, which like apt's lacks /usr/local/bin.
converts_only_when_asked() {
	install -D /mnt/board.dtb "$trees/board.dtb"
	/etc/kernel/postinst.d/dkms-auo-panel "$release"
	same "$(ls "$trees")" board.dtb

	cp $settings "$WORK/settings"
	echo DTB=board.dtb >>$settings
	/etc/kernel/postinst.d/dkms-auo-panel "$release"
	grep -q auo,edp-panel "$trees/board.dtb.auo"
	rm "$trees/board.dtb"
	/etc/kernel/postrm.d/dkms-auo-panel "$release"
	[ ! -e "$trees" ] || fail "$trees is left"
	cp "$WORK/settings" $settings
}

# converts_after COMMAND...: it must keep the owner's settings, and have a tree converted by them.
converts_after() {
	local copy=/boot/dtb-$release.auo

	cp $settings "$WORK/settings"
	printf '%s\n' DTB=board.dtb 'MODEL="B140HAN01.2"' COPY_TO=/boot >>$settings
	cp $settings "$WORK/owners"
	"$@"
	cmp $settings "$WORK/owners"
	grep -q auo,b140han01.2 "$copy"
	find /boot /usr/lib -name 'board.dtb*' -delete
	rm -rf "$copy" "$trees"
	cp "$WORK/settings" $settings
}

unpack_initramfs() {
	rm -rf "$WORK/unpacked"
	unmkinitramfs "$initramfs" "$WORK/unpacked"
}

# applies TOOL: on a made-up Intel laptop that runs this system's kernel
applies() {
	cp -r /mnt/laptop/sys /
	echo "$release" >"$WORK/osrelease"
	# shellcheck disable=SC2016 # the inner shell expands them
	unshare --mount sh -ec 'mount --bind "$0" /proc/sys/kernel/osrelease; exec "$@"' \
		"$WORK/osrelease" "$1" apply --pwm-hz 1000
	rm -r /sys/*
	apply_is_in_the_initramfs
	find "$WORK/unpacked" -name 'panel-auo-intel.ko*' | grep .
}

# With nothing but what the image holds, apply's script has to name its table.
apply_is_in_the_initramfs() {
	local image=$WORK/unpacked

	unpack_initramfs
	cmp {,"$image"}/etc/modprobe.d/zz-auo-panel.conf
	cp -r /mnt/laptop/{proc,sys} "$image"
	same "$(chroot "$image" /bin/sh /etc/auo-panel/prepare :)" \
		"vbt_firmware=$(cd /lib/firmware && echo auo-panel/*.vbt)"
}

# Every name on the system, and the contents of our files. Two builds are not the
# same to the byte, so the module's symbols stand for it, and tool_works for the tool.
describe_system() {
	list_files | tee "$WORK/names"
	xz -dcf "$(modinfo -k "$release" -n panel-auo)" >"$WORK/module"
	nm "$WORK/module" | cksum
	grep -E 'panel.auo|auo.panel' "$WORK/names" |
		grep -vE '^/var/lib/dkms/|/bin/auo-panel$|\.ko(\.xz)?$' |
		while read -r path; do
			[ ! -f "$path" ] || cksum "$path"
		done
}

# is_as_if_fresh DESCRIPTION_OF_A_FRESH_INSTALLATION
is_as_if_fresh() {
	is_installed
	describe_system | diff "$1" -
	unpack_initramfs
	xz -dcf "$(find "$WORK/unpacked" -name 'panel-auo.ko*')" | cmp - "$WORK/module"
}

# keep_initramfs NAME, for the host to boot
keep_initramfs() {
	lsinitramfs "$initramfs" >"$WORK/contents"
	has "$WORK/contents" 'updates/.*/panel-auo.ko'
	cp "$initramfs" "/mnt/$1.img"
}

# nothing_is_left FILE_LIST_FROM_BEFORE
nothing_is_left() {
	list_files | diff "$1" -
	lsinitramfs "$initramfs" >"$WORK/contents"
	has "$WORK/contents" '^init$'
	lacks "$WORK/contents" 'panel.auo|auo.panel'
	lacks "/lib/modules/$release/modules.dep" 'panel.auo'
	lacks "/lib/modules/$release/modules.alias" 'panel.auo'
}

# warns_of_a_dark_boot COMMAND...: only if a device is bound to the driver.
warns_of_a_dark_boot() {
	mkdir -p /sys/bus/dp-aux/drivers/panel-auo/aux-0/driver
	"$@" >"$WORK/warning" 2>&1
	rm -r /sys/bus
	has "$WORK/warning" "Linux $release_regex lacks it and will boot dark"
}
