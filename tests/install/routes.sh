# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Inside a throwaway system: install by one route, keep the initramfs, and remove.
# Then install the previous release by that route, and upgrade it.
#
# Its argument is the route: dkms, make or deb.

# shellcheck source=tests/install/system.sh
. "$TOP/tests/install/system.sh"

clone=$WORK/clone
before=$WORK/before
fresh=$WORK/fresh
previous=/mnt/previous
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

previous_is_installed() {
	is_installed "$(cat $previous/VERSION)"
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

dkms_removes() {
	warns_of_a_dark_boot dkms remove "panel-auo/$version" --all
	make -C "/usr/src/panel-auo-$version/packaging" uninstall-hooks
	rm -r "/usr/src/panel-auo-$version"
	nothing_is_left "$before"
}

# The commands are the manual's.
dkms_upgrades() {
	local old

	old=$(cat $previous/VERSION)
	make -C $previous/packaging install-hooks
	dkms add $previous
	dkms install "panel-auo/$old" -k "$release"
	previous_is_installed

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
	make -C $previous install
	previous_is_installed
	describe_system >"$WORK/working"

	cp -r "$clone" "$WORK/broken"
	echo '#error unfit for this kernel' >>"$WORK/broken/drivers/gpu/drm/panel/auo/compat.h"
	refuses 'would lose the module' make -C "$WORK/broken" install
	has /var/log/panel-auo-make.log 'unfit for this kernel'
	previous_is_installed
	describe_system | diff "$WORK/working" -
}

make_upgrades() {
	previous_is_installed
	make -C "$clone" install
	tool_works /usr/local
	is_as_if_fresh "$fresh"
}

make_keeps_settings() {
	local stage=$WORK/stage

	install -D /dev/stdin "$stage/etc/default/auo-panel" <<<DTB=mine.dtb
	make -C "$clone/packaging" install-convert uninstall-convert DESTDIR="$stage"
	same "$(cat "$stage/etc/default/auo-panel")" DTB=mine.dtb
}

set_up_make() {
	use_dracut
	touch "$initramfs"
	mkdir -p /usr/local/share/man/man1
	list_files >"$before"
}

deb_installs() {
	dpkg -i /mnt/debs/*.deb
	is_installed
	tool_works /usr
	keep_initramfs deb
	describe_system >"$fresh"
	refuses 'remove it with apt first' make -C "$clone" install
}

deb_removes() {
	is_installed
	dpkg --remove panel-auo-dkms
	dpkg --purge auo-panel
	nothing_is_left "$before"
}

deb_upgrades() {
	dpkg -i /mnt/previous-debs/*.deb
	previous_is_installed
	dpkg -i /mnt/debs/*.deb
	tool_works /usr
	is_as_if_fresh "$fresh"
}

set_up_deb() {
	use_initramfs_tools
	add_unfit_kernels
	update-initramfs -c -k "$release" >/dev/null
	list_files >"$before"
}

drop_unrelated_modules
cp -r "$TOP" "$clone"
"set_up_$1"
