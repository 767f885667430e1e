# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # routes.sh sources this file
#
# The routes of Arch Linux, Fedora and Alpine. The system is still Debian 12, with
# Debian 13's DKMS. Debian's pacman and rpm cannot see what dpkg has installed.

pacman() {
	command pacman --noconfirm --nodeps --nodeps "$@"
}

set_up_arch() {
	dpkg -i /mnt/arch-manager/*.deb >/dev/null
	use_dracut
	mkdir -p /var/lib/pacman /etc/mkinitcpio.d
	ln -s /proc/self/mounts /etc/mtab
	# This makes its database.
	command pacman -Q || true
	echo 'HOOKS=(base udev)' | tee /etc/mkinitcpio.conf >"$WORK/mkinitcpio.conf"
	echo 'ALL_config="/etc/mkinitcpio.conf"' >/etc/mkinitcpio.d/linux.preset
	list_files >"$before"
}

# On Arch, the dkms package's own pacman hooks run the dkms commands.
arch_installs() {
	pacman -U /mnt/arch/*
	dkms install --no-depmod "panel-auo/$version" -k "$release"
	is_installed
	tool_works /usr
	keep_initramfs arch
	ls /usr/lib/initcpio/install/panel-auo
	same "$(bash -c '. /etc/mkinitcpio.conf; echo "${HOOKS[*]}"')" 'base udev panel-auo'
	refuses 'package is installed: remove it' make -C "$clone" install
}

arch_converts() {
	local package=$WORK/linux

	install -D /mnt/board.dtb "$package/boot/dtbs/board.dtb"
	printf '%s\n' 'pkgname = linux' 'pkgver = 1-1' 'arch = any' >"$package/.PKGINFO"
	tar -C "$package" -cf "$package.pkg.tar" .PKGINFO boot
	converts_after pacman -U "$package.pkg.tar"
	pacman -R linux
}

arch_applies() {
	applies auo-panel
	pacman -U /mnt/arch/*
	apply_is_in_the_initramfs
}

arch_removes() {
	dkms remove "panel-auo/$version" --all
	pacman -R --nosave panel-auo-dkms auo-panel
	cmp /etc/mkinitcpio.conf "$WORK/mkinitcpio.conf"
	nothing_is_left "$before"
}

set_up_rpm() {
	dpkg -i /mnt/rpm-manager/*.deb >/dev/null
	use_dracut
	add_unfit_kernels
	# Fedora's own packages own these.
	mkdir -p /usr/lib/kernel/install.d /usr/share/licenses
	list_files >"$before"
}

rpm_installs() {
	rpm -i --nodeps /mnt/rpm/*.rpm 2>&1 | tee "$WORK/log"
	gives_reasons "$WORK/log"
	lacks "$WORK/log" 'did not build|scriptlet failed'
	is_installed
	tool_works /usr
	keep_initramfs rpm
	refuses 'package is installed: remove it' make -C "$clone" install
}

fedora_upgrade() {
	local plugin=/usr/lib/kernel/install.d/60-auo-panel.install

	install -D /mnt/board.dtb "/boot/dtb-$release/board.dtb"
	$plugin add "$release" /boot/entry /boot/vmlinuz
	$plugin remove "$release" /boot/entry
	same "$(find /boot -name '*.auo')" ''
	$plugin add "$release" /boot/entry /boot/vmlinuz
}

rpm_converts() {
	converts_after fedora_upgrade
	rmdir "/boot/dtb-$release"
}

# rpm runs the new package's post script before the old one's preun.
rpm_applies() {
	applies auo-panel
	rpm --reinstall --nodeps /mnt/rpm/*.rpm
	is_installed
	apply_is_in_the_initramfs
}

rpm_removes() {
	rpm -e panel-auo-dkms auo-panel
	nothing_is_left "$before"
}

set_up_plain() {
	dpkg --purge dkms >/dev/null 2>&1
	use_dracut
	rm /usr/bin/apt-get /etc/os-release
	ln -s true /usr/bin/apk
	printf '%s\n' ID=postmarketos ID_LIKE=alpine >/etc/os-release
	mkdir -p /usr/local/share/man/man1 /etc/kernel-hooks.d
	list_files >"$before"
}

plain_installs() {
	make -C "$clone" install 2>&1 | tee "$WORK/log"
	has "$WORK/log" 'only if kernel-hooks is installed'
	has "$WORK/log" 'no DKMS here, so a new kernel lacks the module'
	tool_works /usr/local
	keep_initramfs plain
}

alpine_upgrade() {
	install -D /mnt/board.dtb /boot/dtbs/board.dtb
	/etc/kernel-hooks.d/80-auo-panel.hook lts "$release" ''
}

plain_converts() {
	converts_after alpine_upgrade
	rmdir /boot/dtbs
}
