#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Print the path of a kernel source tree, unpacking it first if need be.
#
# usage: kernel-source.sh [6.12|newest]      KSRC=DIR overrides either
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

if [ -n "${KSRC:-}" ]; then
	[ -f "$KSRC/arch/um/Kconfig" ] || die "KSRC=$KSRC is not a full kernel source tree"
	realpath "$KSRC"
	exit
fi
command -v apt-get >/dev/null || die "this is not Debian: name a kernel source tree with KSRC="

case ${1:-6.12} in
6.12)
	package=linux-source-6.12
	;;
newest)
	package=$(debian_apt trixie-backports amd64 apt-cache pkgnames linux-source- |
		sort -V | tail -n 1)
	[ -n "$package" ] || die "trixie-backports has no kernel source"
	;;
*)
	die "unknown kernel '$1': choose 6.12 or newest, or set KSRC"
	;;
esac

tree=$CACHE/src/$package
lock_cache "$package"
if [ ! -e "$tree/.unpacked" ]; then
	need_packages xz-utils
	rm -rf "$tree"
	mkdir -p "$CACHE/src"
	if [ "${1:-6.12}" = newest ]; then
		say "Downloading $package"
		download=$(mktemp -d)
		trap 'rm -rf "$download"' EXIT
		(cd "$download" && debian_apt trixie-backports amd64 apt-get -qq download "$package")
		dpkg-deb -x "$download"/*.deb "$download"
	else
		need_packages "$package"
	fi
	say "Unpacking $package into $CACHE/src"
	tar -C "$CACHE/src" -xf "${download:-}/usr/src/$package.tar.xz"
	touch "$tree/.unpacked"
fi
echo "$tree"
