#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Print the path of a kernel source tree, unpacking it first if need be.
#
# Where apt has no 6.12, the distribution's next newer source stands in for it.
# With --find, only make sure that there is one to be had.
#
# usage: kernel-source.sh [--find] [6.12|newest]     KSRC=DIR overrides either
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

only_find=
[ "${1:-}" != --find ] || { only_find=1 && shift; }

if [ -n "${KSRC:-}" ]; then
	[ -f "$KSRC/arch/um/Kconfig" ] || die "KSRC=$KSRC is not a full kernel source tree"
	realpath "$KSRC"
	exit
fi
command -v apt-get >/dev/null || die "this is not Debian: name a kernel source tree with KSRC="

# Of the package names on standard input, the oldest that the simulated laptop runs on.
oldest_that_fits() {
	local name

	grep -E '^linux-source-[0-9.]+$' | sort -V | while read -r name; do
		! dpkg --compare-versions "${name#linux-source-}" ge 6.12 || echo "$name"
	done | sed -n 1p
}

own_package() {
	local package

	if [ -e "$CACHE/src/linux-source-6.12/.unpacked" ]; then
		echo linux-source-6.12
		return
	fi
	package=$(apt-cache pkgnames linux-source- | oldest_that_fits) || true
	# Lists that are missing or stale would name a file that the mirror has dropped.
	if [ ! -e "$CACHE/src/$package/.unpacked" ] && [ ! -e "/usr/src/$package.tar.xz" ]; then
		update_apt
		package=$(apt-cache pkgnames linux-source- | oldest_that_fits) || true
	fi
	[ -n "$package" ] ||
		die "apt has no linux-source of 6.12 or later: name such a kernel tree with KSRC=DIR"
	echo "$package"
}

case ${1:-6.12} in
6.12)
	package=$(own_package)
	apt_get=(apt-get -o "APT::Sandbox::User=$(id -un)")
	;;
newest)
	package=$(newest_linux trixie-backports amd64 'linux-source-.*') ||
		die "trixie-backports has no kernel source: name a tree with KSRC=DIR"
	apt_get=(debian_apt trixie-backports amd64 apt-get)
	;;
*)
	die "unknown kernel '$1': choose 6.12 or newest, or set KSRC"
	;;
esac

[ -z "$only_find" ] || exit 0

tree=$CACHE/src/$package
lock_cache "$package"
if [ ! -e "$tree/.unpacked" ]; then
	archive=/usr/src/$package.tar.xz
	# Not installed, so that it need not wait for apt, and leaves nothing in /usr/src.
	if [ ! -e "$archive" ]; then
		say "Downloading $package"
		download=$(mktemp -d)
		trap 'rm -rf "$download"' EXIT
		(cd "$download" && "${apt_get[@]}" -qq download "$package" >&2) ||
			die "cannot download $package: try again, or name a kernel tree with KSRC=DIR"
		dpkg-deb -x "$download"/*.deb "$download"
		archive=$(find "$download" -type f -name "$package.tar.*")
		[ -f "$archive" ] || die "$package holds no source archive: name a tree with KSRC=DIR"
	fi
	case $archive in
	*.bz2) need_packages bzip2 ;;
	*.xz) need_packages xz-utils ;;
	esac

	say "Unpacking $package into $CACHE/src"
	rm -rf "$tree"
	mkdir -p "$tree"
	XZ_OPT=-T$JOBS tar -C "$tree" --strip-components=1 -xf "$archive"
	touch "$tree/.unpacked"
fi
echo "$tree"
