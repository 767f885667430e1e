#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Install the modules through DKMS for every kernel that has headers, with the
# initramfs hooks and the auo-panel tool; or remove all of that. Either way, no
# other version stays behind.
#
# usage: install.sh install|uninstall        PREFIX=DIR moves the tool
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

DKMS_SKIPPED=77
KERNEL_HOOK=/etc/kernel/postinst.d/dkms-auo-panel
PLAIN_FOLDER=updates/panel-auo
version=$(cat "$TOP/VERSION")
PATH=$PATH:/usr/sbin:/sbin
shopt -s nullglob

has_package() {
	case $(dpkg-query -Wf '${db:Status-Status}' "$1" 2>/dev/null) in
	'' | not-installed | config-files) { pacman -Q "$1" || rpm -q "$1"; } >/dev/null 2>&1 ;;
	esac
}

check_system() {
	local source

	[ "$(id -u)" = 0 ] || die "this changes the system: run sudo make $1"
	[ -z "${DESTDIR:-}" ] || die "DKMS cannot install into DESTDIR; make deb builds packages"
	! has_package panel-auo-dkms ||
		die "the panel-auo-dkms package is installed: remove it with apt, pacman or dnf first"
	for source in /usr/src/panel-auo-[0-9]*; do
		[ "$(realpath "$source")" != "$TOP" ] ||
			die "this checkout is in DKMS's own directory, $source: move it first"
	done
}

remove_version() {
	[ -z "$(dkms status "panel-auo/$1" 2>/dev/null)" ] || dkms remove "panel-auo/$1" --all
	rm -rf "/usr/src/panel-auo-$1"
}

remove_other_versions() {
	local source

	for source in /usr/src/panel-auo-[0-9]*; do
		[ "${source##*/panel-auo-}" = "$version" ] || remove_version "${source##*/panel-auo-}"
	done
}

# build_modules BUILDER: sorts the kernels that have headers into the caller's "built" and "failed".
build_modules() {
	local path release status

	for path in /lib/modules/*; do
		release=${path##*/}
		if [ ! -e "$path/build/Makefile" ]; then
			[ ! -d "$path/kernel" ] ||
				say "panel-auo: skipping Linux $release: its headers are not installed"
			continue
		fi
		status=0
		"$1" "$release" || status=$?
		case $status in
		0) built+=("$release") ;;
		"$DKMS_SKIPPED") ;;
		*) failed+=("$release") ;;
		esac
	done
}

# An upgrade must not take the module from a kernel that it cannot give a new one.
stop_if_a_kernel_would_lose_it() {
	local release log=/var/log/panel-auo-make.log

	for release in $(dkms status panel-auo | sed -n 's/^[^,]*, \([^,]*\),.*: installed.*/\1/p'); do
		[[ " ${built[*]} " != *" $release "* && -d /lib/modules/$release/kernel ]] || continue
		if [ -e "/lib/modules/$release/build/Makefile" ]; then
			cp "/var/lib/dkms/panel-auo/$version/build/make.log" "$log" 2>/dev/null || true
			say "panel-auo: the build failed for Linux $release; see $log"
		else
			say "panel-auo: install the headers of Linux $release, or remove that kernel"
		fi
		remove_version "$version"
		die "Linux $release would lose the module, so the installed version stays"
	done
}

# Sets "build". It is elsewhere, so that root leaves no files in the checkout.
build_tool() {
	"$TOP/scripts/prepare-tool.sh"
	build=$(mktemp -d)
	trap 'rm -rf "$build"' EXIT
	make -s -j"$JOBS" -C "$TOP/tools" O="$build" ||
		die "auo-panel did not build, for the reason above; nothing was changed"
}

install_tool_and_hooks() {
	make -s -C "$TOP/tools" O="$build" install
	make -s -C "$TOP/packaging" install-hooks
	has_package auo-panel || make -s -C "$TOP/packaging" install-convert
}

install_with_dkms() {
	local release

	remove_version "$version"
	make -s -C "$TOP/packaging" install-source
	dkms add "panel-auo/$version"
	build_modules dkms_build
	stop_if_a_kernel_would_lose_it

	remove_other_versions
	install_tool_and_hooks
	for release in "${built[@]}"; do
		dkms install "panel-auo/$version" -k "$release"
	done
}

dkms_build() {
	local status=0

	dkms build "panel-auo/$version" -k "$1" || status=$?
	# The header probes name what a kernel lacks.
	[ $status = 0 ] || grep -hs -m 1 'cannot build for' "/var/lib/dkms/panel-auo/$version/build/make.log" >&2
	return $status
}

# plain_build RELEASE: straight into that kernel's modules
plain_build() {
	local source=$build/$1/usr/src/panel-auo-$version module

	make -s -C "$TOP/packaging" install-source DESTDIR="$build/$1" &&
		make -s -j"$JOBS" -C "/lib/modules/$1/build" M="$source" modules || return 1
	find "$source" -name '*.ko' | while read -r module; do
		strip -g "$module"
		install -D -m 644 "$module" "/lib/modules/$1/$PLAIN_FOLDER/${module##*/}" || exit
	done
}

# Alpine and postmarketOS do not package DKMS.
install_without_dkms() {
	local release

	build_modules plain_build
	install_tool_and_hooks
	for release in "${built[@]}"; do
		"$TOP/packaging/initramfs" rebuild "$release"
	done
	"$KERNEL_HOOK"
	say "There is no DKMS here, so a new kernel lacks the module, and keeps its" \
		"original device tree, until you run make install again."
}

install_all() {
	local headers=(/lib/modules/*/build/Makefile) built=() failed=()

	[ ${#headers[@]} -gt 0 ] ||
		die "no kernel has its headers installed: on Debian, install linux-headers-$(uname -r)"
	need_packages dkms gcc libc6-dev make libfdt-dev
	command -v dkms apk >/dev/null || die "dkms is not installed"

	build_tool
	if command -v dkms >/dev/null; then
		install_with_dkms
	else
		install_without_dkms
	fi

	[ ${#built[@]} = 0 ] || say "Installed panel-auo $version for Linux ${built[*]}"
	[ ${#failed[@]} = 0 ] || die "the module did not build for Linux ${failed[*]}"
	[ ${#built[@]} -gt 0 ] ||
		die "no installed kernel can use the module; DKMS will build it when one can"
}

# With this checkout's tool, since apply may have been run with none installed.
undo_apply() {
	[ -e /etc/modprobe.d/zz-auo-panel.conf ] || [ -e /etc/auo-panel ] || return 0
	build_tool
	"$build/auo-panel" apply --undo
}

remove_plain_modules() {
	local folder

	for folder in /lib/modules/*/"$PLAIN_FOLDER"; do
		[ -d "$folder" ] || continue
		rm -r "$folder"
		rmdir "${folder%/*}" 2>/dev/null || true
		"$TOP/packaging/initramfs" rebuild "$(basename "${folder%/"$PLAIN_FOLDER"}")"
	done
}

uninstall_all() {
	# The auo-panel package keeps the tool, and has the same kernel hook.
	has_package auo-panel || undo_apply
	remove_plain_modules
	remove_other_versions
	remove_version "$version"
	make -s -C "$TOP/packaging" uninstall-hooks
	has_package auo-panel || make -s -C "$TOP/packaging" uninstall-convert
	make -s -C "$TOP/tools" uninstall
	say "Removed panel-auo. If it is loaded, it stays so until the next boot."
}

case ${1:-} in
install | uninstall)
	check_system "$1"
	"$1_all"
	;;
*)
	die "usage: install.sh install|uninstall"
	;;
esac
