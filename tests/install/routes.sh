# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Inside a throwaway system: install by one route, keep the initramfs, and remove.
# Then install an earlier release by that route, and upgrade it.
#
# Its argument is the route: dkms, make, deb, arch, rpm or plain.

# shellcheck source=tests/install/system.sh
. "$TOP/tests/install/system.sh"

clone=$WORK/clone
before=$WORK/before
fresh=$WORK/fresh
OLD=6.0.0-6-amd64
HEADLESS=6.6.0-cloud

add_unfit_kernels() {
	fake_kernel $OLD CONFIG_DRM_PANEL=y
	fake_kernel $HEADLESS '# CONFIG_DRM_PANEL is not set'
}

# gives_reasons LOG
gives_reasons() {
	has "$1" "skipping Linux $OLD: it is older than 6.1"
	has "$1" "skipping Linux $HEADLESS: it has no DRM panel support"
}

# upgrades EARLIER_VERSION COMMAND...: 1.1.0 brought the kernel hook and its settings.
upgrades() {
	is_installed "$1"
	if [ "$1" = 1.0.0 ]; then
		"${@:2}"
	else
		converts_after upgrade_and_hook "${@:2}"
	fi
	is_as_if_fresh "$fresh"
}

upgrade_and_hook() {
	"$@"
	install -D /mnt/board.dtb "$trees/board.dtb"
	/etc/kernel/postinst.d/dkms-auo-panel "$release"
}

# The clone is gone by the time that a new kernel's package runs its hooks.
dkms_installs() {
	make -C "$clone/packaging" install-hooks
	dkms add "$clone"
	rm -r "$clone"
	run-parts --exit-on-error --arg="$release" /etc/kernel/postinst.d
	is_installed
	keep_initramfs dkms
	describe_system >"$fresh"
}

dkms_skips() {
	/etc/kernel/postinst.d/dkms $OLD 2>&1 | tee "$WORK/log"
	/etc/kernel/postinst.d/dkms $HEADLESS 2>&1 | tee -a "$WORK/log"
	gives_reasons "$WORK/log"
}

# This route installs no tool.
dkms_applies() {
	dpkg-deb -x /mnt/debs/auo-panel_*.deb "$WORK/tool"
	applies "$WORK/tool/usr/bin/auo-panel"
}

dkms_removes() {
	warns_of_a_dark_boot dkms remove "panel-auo/$version" --all
	lsinitramfs "$initramfs" >"$WORK/contents"
	lacks "$WORK/contents" 'panel.auo'
	apply_is_in_the_initramfs
}

dkms_uninstalls() {
	make -C "$TOP" uninstall
	nothing_is_left "$before"
}

# dkms_upgrades EARLIER_VERSION. The commands are the manual's.
dkms_upgrades() {
	local old=$1

	make -C "/mnt/$old-dkms/packaging" install-hooks
	dkms add "/mnt/$old-dkms"
	dkms install "panel-auo/$old" -k "$release"
	is_installed "$old"

	make -C "$TOP/packaging" install-hooks
	dkms add "$TOP"
	dkms build "panel-auo/$version" -k "$release"
	dkms remove "panel-auo/$old" --all
	rm -r "/usr/src/panel-auo-$old"
	dkms install "panel-auo/$version" -k "$release"
	is_as_if_fresh "$fresh"
}

set_up_dkms() {
	use_initramfs_tools
	add_unfit_kernels
	# The kernel's own hooks make this.
	{ list_files && echo "$initramfs"; } | sort >"$before"
}

make_refuses() {
	mkdir "$WORK/bin"
	printf '#!/bin/sh\necho 1000\n' >"$WORK/bin/id"
	chmod +x "$WORK/bin/id"
	refuses 'run sudo make install' env PATH="$WORK/bin:$PATH" make -C "$clone" install
	refuses 'cannot install into DESTDIR' make -C "$clone" install DESTDIR="$WORK/stage"

	mv "/lib/modules/$release/build" "$WORK/build"
	refuses 'no kernel has its headers' make -C "$clone" install
	list_files | grep -v /build | diff <(grep -v /build "$before") -
	fake_kernel 6.9.0-broken CONFIG_DRM_PANEL=y
	refuses 'did not build for Linux 6.9.0-broken' make -C "$clone" install
	make -C "$clone" uninstall
	rm -r /lib/modules/6.9.0-broken
	mv "$WORK/build" "/lib/modules/$release/build"
}

make_installs() {
	cp -r "$TOP" "$WORK/older"
	sed -i "s/$version/0.1/" "$WORK/older/dkms.conf"
	dkms add "$WORK/older"
	add_unfit_kernels
	make -C "$clone" install 2>&1 | tee "$WORK/log"
	rm -r /lib/modules/{$OLD,$HEADLESS}

	is_installed
	same "$(echo /usr/src/panel-auo-*)" "/usr/src/panel-auo-$version"
	tool_works /usr/local
	keep_initramfs make
	describe_system >"$fresh"
	diff -r "$TOP" "$clone"
}

make_removes() {
	warns_of_a_dark_boot make -C "$clone" uninstall
	nothing_is_left "$before"
}

make_keeps_what_works() {
	make -C "/mnt/$1-make" install
	is_installed "$1"
	describe_system >"$WORK/working"

	cp -r "$clone" "$WORK/broken"
	echo '#error unfit for this kernel' >>"$WORK/broken/drivers/gpu/drm/panel/auo/compat.h"
	refuses 'would lose the module' make -C "$WORK/broken" install
	has /var/log/panel-auo-make.log 'unfit for this kernel'
	is_installed "$1"
	describe_system | diff "$WORK/working" -
}

make_upgrades() {
	[ -d "/usr/src/panel-auo-$1" ] || make -C "/mnt/$1-make" install
	upgrades "$1" make -C "$clone" install
	tool_works /usr/local
}

make_keeps_settings() {
	local stage=$WORK/stage

	install -D /dev/stdin "$stage/etc/default/auo-panel" <<<DTB=mine.dtb
	make -C "$clone/packaging" install-convert uninstall-convert DESTDIR="$stage"
	same "$(cat "$stage/etc/default/auo-panel")" DTB=mine.dtb
}

set_up_make() {
	use_dracut
	mkdir -p /usr/local/share/man/man1
	list_files >"$before"
}

deb_installs() {
	dpkg -i /mnt/debs/*.deb
	is_installed
	tool_works /usr
	keep_initramfs deb
	describe_system >"$fresh"
	refuses 'package is installed: remove it' make -C "$clone" install
}

# Armbian's linux-dtb package runs no kernel hook.
deb_converts_on_armbian() {
	local package=$WORK/linux-dtb

	install -D /mnt/board.dtb "$package/boot/dtb-$release/board.dtb"
	printf '%s\n' 'Package: linux-dtb' 'Version: 1' 'Architecture: all' 'Maintainer: none' \
		'Description: stand-in' | install -D -m 644 /dev/stdin "$package/DEBIAN/control"
	dpkg-deb --build "$package"
	ln -s "dtb-$release" /boot/dtb
	touch /etc/armbian-release
	converts_after armbian_upgrade "$package.deb"
	dpkg --purge linux-dtb
	rm /boot/dtb /etc/armbian-release
}

armbian_upgrade() {
	apt-get -qq -o APT::Sandbox::User=root install "$1"
	cmp /boot/dtb/board.dtb.auo "/boot/dtb-$release.auo"
}

deb_applies() {
	applies auo-panel
	dpkg -i /mnt/debs/auo-panel_*.deb
	apply_is_in_the_initramfs
}

deb_removes() {
	is_installed
	dpkg --remove panel-auo-dkms
	dpkg --purge auo-panel
	nothing_is_left "$before"
}

deb_upgrades() {
	dpkg -i "/mnt/$1-deb"/*.deb
	upgrades "$1" dpkg -i /mnt/debs/*.deb
	tool_works /usr
}

set_up_deb() {
	use_initramfs_tools
	add_unfit_kernels
	update-initramfs -c -k "$release" >/dev/null
	list_files >"$before"
}

# shellcheck source=tests/install/other-systems.sh
. "$TOP/tests/install/other-systems.sh"

drop_unrelated_modules
# Any real machine has this, and apply leaves it.
mkdir -p /lib/firmware
cp -r "$TOP" "$clone"
"set_up_$1"
