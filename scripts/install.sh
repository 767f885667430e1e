#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Install the module through DKMS for every kernel that has headers, with the
# initramfs hooks and the auo-panel tool; or remove all of that.
#
# usage: install.sh install|uninstall        PREFIX=DIR moves the tool
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

DKMS_SKIPPED=77
version=$(cat "$TOP/VERSION")
PATH=$PATH:/usr/sbin:/sbin
shopt -s nullglob

check_system() {
	[ "$(id -u)" = 0 ] || die "this changes the system: run sudo make $1"
	[ -z "${DESTDIR:-}" ] || die "DKMS cannot install into DESTDIR; make deb builds packages"
	case $(dpkg-query -Wf '${db:Status-Status}' panel-auo-dkms 2>/dev/null) in
	'' | not-installed | config-files) ;;
	*) die "the panel-auo-dkms package is installed: remove it with apt first" ;;
	esac
}

# Of any version, so that an upgrade leaves no older copy.
remove_module() {
	local source

	for source in /usr/src/panel-auo-[0-9]*; do
		[ "$(realpath "$source")" != "$TOP" ] ||
			die "this checkout is in DKMS's own directory, $source: move it first"
		if [ -n "$(dkms status "panel-auo/${source##*/panel-auo-}" 2>/dev/null)" ]; then
			dkms remove "panel-auo/${source##*/panel-auo-}" --all
		fi
		rm -rf "$source"
	done
}

# Elsewhere, so that root leaves no files in the checkout.
install_tool() {
	build=$(mktemp -d)
	trap 'rm -rf "$build"' EXIT
	make -s -C "$TOP/tools" O="$build" install
}

install_all() {
	local headers=(/lib/modules/*/build/Makefile) path release status built=() failed=()

	[ ${#headers[@]} -gt 0 ] ||
		die "no kernel has its headers installed: on Debian, install linux-headers-$(uname -r)"
	need_packages dkms gcc libc6-dev make
	command -v dkms >/dev/null || die "dkms is not installed"

	remove_module
	install_tool
	make -s -C "$TOP/packaging" install-source install-hooks
	dkms add "panel-auo/$version"

	for path in /lib/modules/*; do
		release=${path##*/}
		if [ ! -e "$path/build/Makefile" ]; then
			[ ! -d "$path/kernel" ] ||
				say "panel-auo: skipping Linux $release: its headers are not installed"
			continue
		fi
		status=0
		dkms install "panel-auo/$version" -k "$release" || status=$?
		case $status in
		0) built+=("$release") ;;
		"$DKMS_SKIPPED") ;;
		*) failed+=("$release") ;;
		esac
	done

	[ ${#built[@]} = 0 ] || say "Installed panel-auo $version for Linux ${built[*]}"
	[ ${#failed[@]} = 0 ] || die "the module did not build for Linux ${failed[*]}"
	[ ${#built[@]} -gt 0 ] ||
		die "no installed kernel can use the module; DKMS will build it when one can"
}

uninstall_all() {
	remove_module
	make -s -C "$TOP/packaging" uninstall-hooks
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
