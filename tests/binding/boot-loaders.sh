# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The steps of Documentation/convert.rst, with Debian 12's own boot tools in a
# throwaway copy of this system. The kernel is a dummy file, so nothing boots.

release=9.9.0-1-arm64
board=rockchip/rk3399-pinebook-pro.dtb
examples=$TOP/Documentation/examples/boot
root=$WORK/root
original=$root/usr/lib/linux-image-$release/$board
trap 'umount -l "$root" "$WORK/changes"; rm -rf --one-file-system "$WORK"' EXIT

inside() {
	chroot "$root" "$@"
}

# unpack ARCH PACKAGE...: files only, so no maintainer script runs
unpack() {
	local package

	(cd "$(mktemp -d -p "$WORK")" && debian_apt bookworm "$1" apt-get -qq download "${@:2}" &&
		for package in *.deb; do
			dpkg-deb --fsys-tarfile "$package" | tar -C "$root" -x --keep-directory-symlink
		done)
}

make_system() {
	local source

	mkdir "$WORK/changes" "$root"
	mount -t tmpfs none "$WORK/changes"
	mkdir "$WORK/changes"/{upper,work}
	mount -t overlay -o "lowerdir=/,upperdir=$WORK/changes/upper,workdir=$WORK/changes/work" \
		none "$root"
	mount -t proc none "$root/proc"
	rm -rf "${root:?}"/{boot,etc/kernel,dev/null}
	mkdir -p "$root"/{boot/grub,efi,etc/kernel} "${original%/*}"
	touch "$root/dev/null"
	mount --bind /dev/null "$root/dev/null"

	unpack arm64 flash-kernel
	unpack "$(dpkg --print-architecture)" u-boot-menu linux-base u-boot-tools grub-common \
		systemd libsystemd-shared depthcharge-tools vboot-kernel-utils vboot-utils cgpt lz4 \
		libdevmapper1.02.1 libefiboot1 libefivar1 libflashrom1 libzip4 libftdi1-2 libjaylink0 \
		libpci3 libusb-1.0-0 python3-pkg-resources
	make -s -C "$TOP/tools" O="$WORK/tool" install DESTDIR="$root" PREFIX=/usr

	source=$("$TOP/scripts/kernel-source.sh" 6.12)
	cpp -nostdinc -undef -x assembler-with-cpp -I "$source/scripts/dtc/include-prefixes" \
		"$source/arch/arm64/boot/dts/${board%b}s" | dtc -q -o "$original"
	install -D /dev/null "$root/lib/modules/$release/updates/panel-auo.ko"
	echo kernel >"$root/boot/vmlinuz-$release"
	echo initrd >"$root/boot/initrd.img-$release"
	echo 'root=/dev/vda1 ro' >"$root/etc/kernel/cmdline"
	echo '/dev/vda1 / ext4 defaults 0 1' >"$root/etc/fstab"

	install -D "$TOP/packaging/kernel-hook" "$root/etc/kernel/postinst.d/dkms-auo-panel"
	printf 'DTB=%s\nMODEL=B140HAN01.2\nCOPY_TO=/boot\n' $board >"$root/etc/default/auo-panel"
	inside /etc/kernel/postinst.d/dkms-auo-panel $release
	! cmp -s "$original" "$original.auo"
}

# u_boot COMMANDS: Debian's U-Boot under QEMU, with a disk that has the system's kernel files
u_boot() {
	local disk=$WORK/disk files

	files=$(mktemp -d -p "$WORK")
	(cd "$root" && cp -a --parents boot "usr/lib/linux-image-$release" "$files")
	rm -f "$disk"
	truncate -s 17M "$disk"
	echo '2048,,83,*' | sfdisk -q "$disk"
	mke2fs -q -t ext2 -d "$files" -E offset=1048576 "$disk" 16M

	# The spaces stop its own boot. A board's U-Boot knows fdtfile and fdt_addr_r.
	printf '%40s\nsetenv fdtfile %s; setenv fdt_addr_r 0x48000000; %s; poweroff\n' '' $board "$1" |
		timeout 120 qemu-system-aarch64 -M virt -cpu cortex-a53 -m 512 -nographic -nic none \
			-bios /usr/lib/u-boot/qemu_arm64/u-boot.bin \
			-drive "file=$disk,format=raw,if=virtio" >"$WORK/console"
}

# The panel in whichever tree U-Boot has loaded
# shellcheck disable=SC2016 # U-Boot expands it
show_tree='fdt addr $fdt_addr_r; fdt print /edp-panel compatible'

extlinux() {
	local menu=$root/boot/extlinux/extlinux.conf

	install "$examples/extlinux" "$root/etc/kernel/postinst.d/zz-u-boot-menu-auo"
	inside u-boot-update
	inside /etc/kernel/postinst.d/zz-u-boot-menu-auo
	inside /etc/kernel/postinst.d/zz-u-boot-menu-auo
	same "$(grep -c '^label auo' "$menu")" 1
	has "$menu" '^default l0'
	has "$menu" "fdtdir /usr/lib/linux-image-$release/"

	echo 'U_BOOT_DEFAULT=auo U_BOOT_TIMEOUT=1' >>"$root/etc/default/u-boot"
	inside u-boot-update
	inside /etc/kernel/postinst.d/zz-u-boot-menu-auo
	u_boot 'run bootcmd_virtio0'
	rm -r "${menu%/*}"

	# The dummy kernel fails, so U-Boot goes on from the default to the other entries.
	same "$(grep -ao 'Retrieving file: .*dtb[-a-z0-9.]*' "$WORK/console" | head -n 2 | cut -d ' ' -f 3)" \
		"/boot/dtb-$release.auo"$'\n'"/usr/lib/linux-image-$release/$board"
}

flash_kernel() {
	install -D -m 644 "$examples/flash-kernel" "$root/etc/flash-kernel/preboot.d/auo-panel"
	inside env FK_MACHINE='Pine64 Pinebook Pro' FK_FORCE=yes flash-kernel $release

	u_boot "run bootcmd_virtio0; $show_tree"
	has "$WORK/console" 'compatible = "boe,nv140fhmn49"'
	u_boot "setenv auo on; run bootcmd_virtio0; $show_tree"
	has "$WORK/console" 'compatible = "auo,b140han01.2"'
}

grub() {
	# There is no disk here to probe.
	cat >"$root/usr/sbin/grub-probe" <<-'END'
		#!/bin/sh
		case $* in *=device*) echo /dev/vda1 ;; *=fs\ * | *=fs) echo ext2 ;; esac
	END
	printf '#!/bin/sh\necho /boot\n' >"$root/usr/bin/grub-mkrelpath"
	rm "$root"/etc/grub.d/[0234]*
	install "$examples/grub" "$root/etc/grub.d/11_auo_panel"
	inside grub-mkconfig -o /boot/grub/grub.cfg

	sed -n '/--id auo/,/^}/p' "$root/boot/grub/grub.cfg" >"$WORK/entry"
	has "$WORK/entry" "linux./boot/vmlinuz-$release root="
	has "$WORK/entry" "devicetree /boot/dtb-$release.auo"
	same "$(grep -c devicetree "$root/boot/grub/grub.cfg")" 1
	grep -m 1 ^menuentry "$root/boot/grub/grub.cfg" | grep -v panel-auo
}

systemd_boot() {
	local id=0123456789abcdef0123456789abcdef entry
	local run=(inside env BOOT_ROOT=/efi "MACHINE_ID=$id" kernel-install)

	# Entries name files from the top of their partition.
	mount -t tmpfs none "$root/efi"
	mkdir "$root/efi/$id"
	install -D "$examples/systemd-boot" "$root/etc/kernel/install.d/95-auo-panel.install"
	"${run[@]}" add $release "/boot/vmlinuz-$release" "/boot/initrd.img-$release"

	entry=$root/efi/loader/entries/auo-$id-$release.conf
	cmp "$root/efi$(sed -n 's/^devicetree //p' "$entry")" "$original.auo"
	lacks "${entry/auo-$id/$id}" devicetree
	"${run[@]}" remove $release
	same "$(find "$root/efi" -type f)" ""
}

depthcharge() {
	inside mkdepthcharge -o /auo.img --arch arm64 --cmdline 'root=/dev/vda1' \
		--vmlinuz "/boot/vmlinuz-$release" --initramfs "/boot/initrd.img-$release" \
		--dtbs "/boot/dtb-$release.auo"
	inside futility vbutil_kernel --verify /auo.img
	grep -qa auo,b140han01.2 "$root/auo.img"

	truncate -s 8M "$root/disk"
	inside cgpt create /disk
	inside cgpt add -t kernel -b 2048 -s 4096 -S 1 -P 1 /disk
	inside cgpt add -t kernel -b 6144 -s 4096 /disk
	inside cgpt add -i 2 -S 0 -T 1 -P 15 /disk
	inside cgpt show /disk >"$WORK/table"
	has "$WORK/table" 'priority=1 tries=0 successful=1'
	has "$WORK/table" 'priority=15 tries=1 successful=0'
}

make_system
