#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Install the module through DKMS for every kernel that has headers, with the
# initramfs hooks and the auo-panel tool; or remove all of that. Either way, no
# other version stays behind.
#
# usage: install.sh install|uninstall        PREFIX=DIR moves the tool
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

DKMS_SKIPPED=77
version=$(cat "$TOP/VERSION")
PATH=$PATH:/usr/sbin:/sbin
shopt -s nullglob

has_package() {
	case $(dpkg-query -Wf '${db:Status-Status}' "$1" 2>/dev/null) in
	'' | not-installed | config-files) return 1 ;;
	esac
}

check_system() {
	local source

	[ "$(id -u)" = 0 ] || die "this changes the system: run sudo make $1"
	[ -z "${DESTDIR:-}" ] || die "DKMS cannot install into DESTDIR; make deb builds packages"
	! has_package panel-auo-dkms ||
		die "the panel-auo-dkms package is installed: remove it with apt first"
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

# Sorts the kernels that have headers into the caller's "built" and "failed".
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
		dkms build "panel-auo/$version" -k "$release" || status=$?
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

install_all() {
	local headers=(/lib/modules/*/build/Makefile) release built=() failed=()

	[ ${#headers[@]} -gt 0 ] ||
		die "no kernel has its headers installed: on Debian, install linux-headers-$(uname -r)"
	need_packages dkms gcc libc6-dev make libfdt-dev
	command -v dkms >/dev/null || die "dkms is not installed"

	# Elsewhere, so that root leaves no files in the checkout.
	build=$(mktemp -d)
	trap 'rm -rf "$build"' EXIT
	make -s -C "$TOP/tools" O="$build" || die "auo-panel did not build; it needs libfdt's headers"

	remove_version "$version"
	make -s -C "$TOP/packaging" install-source
	dkms add "panel-auo/$version"
	build_modules
	stop_if_a_kernel_would_lose_it

	remove_other_versions
	make -s -C "$TOP/tools" O="$build" install
	make -s -C "$TOP/packaging" install-hooks
	has_package auo-panel || make -s -C "$TOP/packaging" install-convert
	for release in "${built[@]}"; do
		dkms install "panel-auo/$version" -k "$release"
	done

	[ ${#built[@]} = 0 ] || say "Installed panel-auo $version for Linux ${built[*]}"
	[ ${#failed[@]} = 0 ] || die "the module did not build for Linux ${failed[*]}"
	[ ${#built[@]} -gt 0 ] ||
		die "no installed kernel can use the module; DKMS will build it when one can"
}

uninstall_all() {
	remove_other_versions
	remove_version "$version"
	make -s -C "$TOP/packaging" uninstall-hooks
	# The auo-panel package has the same kernel hook.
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
