#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Unpack one of Debian's stock kernels into the cache, as a layer for in-root.sh,
# and print its path. The last part of the path is the kernel's release.
#
# usage: debian-kernel.sh 6.1|6.12|newest amd64|arm64|armhf headers|image
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

[ $# = 3 ] || die "usage: debian-kernel.sh 6.1|6.12|newest amd64|arm64|armhf headers|image"
series=$1 arch=$2 part=$3
flavour=${arch/armhf/armmp}
host=$(dpkg --print-architecture)

case $series in
6.1 | 6.12) suite=bookworm-security version=${series/./\\.} ;;
newest) suite=trixie-backports version='[0-9]+\.[0-9]+' ;;
*) die "unknown kernel '$series': choose 6.1, 6.12 or newest" ;;
esac

# depends PACKAGE REGEX
depends() {
	debian_apt "$suite" "$arch" apt-cache show --no-all-versions "$1" |
		sed -n 's/^Depends: //p' | tr -s ', ' '\n' | grep -E "$2"
}

# unpack SUITE ARCH PACKAGE [TAR_ARGUMENT...]
unpack() {
	(cd "$download" && debian_apt "$1" "$2" apt-get -qq download "$3") ||
		die "cannot download $3 for $2"
	dpkg-deb --fsys-tarfile "$download"/*.deb |
		tar -C "$layer" -x --keep-directory-symlink "${@:4}"
	rm "$download"/*.deb
}

# Debian builds each architecture in its own time, so this machine's may be a few stable
# releases from the headers'. Its build tools do for the whole series.
unpack_kbuild() {
	local own

	own=$(newest_linux "$suite" "$host" "${kbuild//+/[+]}") ||
		own=$(newest_linux "$suite" "$host" "${kbuild%.*}[.+~].*") ||
		die "Debian $suite has nothing like $kbuild for $host"
	unpack "$suite" "$host" "$own" --transform="s/$own/$kbuild/"
}

# A 64-bit modpost gets the size of a 32-bit device table wrong, so emulate arm's own.
use_arm_modpost() {
	local modpost

	modpost=$(cd "$layer" && echo ./usr/lib/linux-kbuild-*/scripts/mod/modpost.real-lsb-32)
	unpack "$suite" armhf "$kbuild" --transform='s/$/.arm/' "$modpost"
	unpack bookworm "$host" qemu-user-static ./usr/bin/qemu-arm-static
	cat >"$layer/$modpost" <<-END
		#!/bin/sh
		exec qemu-arm-static -L /usr/arm-linux-gnueabihf ${modpost#.}.arm "\$@"
	END
}

# 7.3 ships these beside its modules, and copies them to /boot when it is installed.
fill_boot() {
	local file

	mkdir -p "$layer/boot"
	for file in vmlinuz config; do
		[ -e "$layer/boot/$file-$release" ] ||
			ln "$layer/usr/lib/modules/$release/$file" "$layer/boot/$file-$release"
	done
}

lock_cache "debian-kernel-$suite"
# Not through a metapackage. Those come with the signed images, so for a while
# after each upload they name headers that are gone.
headers=$(newest_linux "$suite" "$arch" "linux-headers-${version}[.+~][^-]*(-[0-9]+)?-$flavour") ||
	die "Debian $suite has no headers of Linux $series for $arch"
release=${headers#linux-headers-}
layer=$CACHE/kernels/$part/$release

if [ ! -e "$layer.unpacked" ]; then
	say "Downloading the $part of Linux $release"
	download=$(mktemp -d)
	trap 'rm -rf "$download"' EXIT
	rm -rf "$layer"
	# A real /lib in a layer would hide the system's link to /usr/lib.
	mkdir -p "$layer/usr/lib"
	ln -s usr/lib "$layer/lib"
	if [ "$part" = headers ]; then
		for package in "$headers" $(depends "$headers" '^linux-(headers|base)-'); do
			unpack "$suite" "$arch" "$package"
		done
		kbuild=$(depends "$headers" '^linux-kbuild-')
		unpack_kbuild
		[ "$arch" != armhf ] || use_arm_modpost
	else
		need_packages kmod
		image=$(newest_linux "$suite" "$arch" "linux-image-${release//+/[+]}(-unsigned)?") ||
			die "Debian $suite has no image of Linux $release"
		# In 7.3 the image's package only depends on those that hold the files.
		for package in "$image" $(depends "$image" '^linux-(base|binary|modules)-'); do
			unpack "$suite" "$arch" "$package"
		done
		fill_boot
		PATH=$PATH:/usr/sbin depmod -b "$layer" "$release"
	fi
	touch "$layer.unpacked"
fi
echo "$layer"
