# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The packaged module on Debian's stock 6.12 kernels, amd64 and arm64, in QEMU.
# Its argument is the folder that has the packages.

# shellcheck source=tests/qemu/arm64.sh
. "$TOP/tests/qemu/arm64.sh"

PATH=$PATH:/usr/sbin
layers=$(amd64_layers)
shared=$WORK/shared

"$TOP/scripts/copy-tree.sh" "$shared/tree"
cp -r "$1" "$shared/debs"

installs_on_amd64() {
	"$TOP/scripts/in-root.sh" "$layers" "$shared" sh -ec '
		echo MODULES=list >/etc/initramfs-tools/conf.d/test
		dpkg -i debs/panel-auo-dkms_*.deb
		ls /lib/modules | xargs mkinitramfs -o amd64.img'
}

# boot_as VENDOR PRODUCT
boot_as() {
	boot_amd64 "$shared/amd64.img" -smbios "type=1,manufacturer=$1,product=$2"
	has "$console" "^guest: product: '$2'\$"
	has "$console" '^guest: devices: 0$'
	has "$console" '^guest: backlights: 0$'
	loaded_cleanly
}

other_laptop() {
	boot_as 'Dell Inc.' 'Latitude 5400'
	has "$console" '^guest: udev: not loaded'
}

known_laptop() {
	boot_as 'Dell Inc.' 'Vostro A860                     '
	has "$console" '^guest: udev: loaded'
	same "$(grep -c '^guest: log:' "$console")" 1
	has "$console" '^guest: log: .*B156XW01 V1.*touching nothing.*auo-panel apply'
}

# The alias is a substring match, so the module loads and has to tell for itself.
near_miss() {
	boot_as Hewlett-Packard 'HP ZBook 14 G2'
	has "$console" '^guest: udev: loaded'
	lacks "$console" '^guest: log:'
}

builds_for_arm64() {
	make_arm64_guest "$shared"
}

# arm64 has DMI only under UEFI.
arm64_by_dmi() {
	boot_arm64 by_dmi B156HAT01.0 auo,edp-panel -bios /usr/share/qemu-efi-aarch64/QEMU_EFI.fd \
		-smbios 'type=1,manufacturer=Dell Inc.,product=Inspiron 7547'
}
