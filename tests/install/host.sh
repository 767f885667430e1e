# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the install group does on this machine. Its argument is the folder that
# the throwaway systems share.

# shellcheck source=tests/qemu/lib.sh
. "$TOP/tests/qemu/lib.sh"

shared=$1

fill_shared() {
	"$TOP/scripts/copy-tree.sh" "$shared/tree"
	"$TOP/tests/install/machines.sh" "$shared"
	amd64_layers >"$shared/layers"
}

# add_packages arch|rpm MANAGER: ours, and what the throwaway system needs to install them
add_packages() {
	local root

	"$TOP/scripts/package.sh" "$1" "$shared/$1"
	root=$("$TOP/scripts/debian-root.sh" bookworm)
	mkdir -p "$shared/$1-manager/partial"
	debian_apt bookworm amd64 apt-get -qq -o "Dir::State::status=$root/var/lib/dpkg/status" \
		-o "Dir::Cache::archives=$shared/$1-manager" -o Dir::Cache::pkgcache= \
		-o Debug::NoLocking=1 install --download-only --no-install-recommends "$2"
	# Arch and Fedora have a newer DKMS than Debian 12.
	cd "$shared/$1-manager" && debian_apt trixie amd64 apt-get -qq download dkms
}

versions_agree() {
	local version

	version=$(cat "$TOP/VERSION")
	same "$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$TOP/dkms.conf")" "$version"
	same "$(sed -n '1s/.*(\(.*\)).*/\1/p' "$TOP/debian/changelog")" "$version"
	same "$(sed -n 's/^pkgver=//p' "$TOP/packaging/arch/PKGBUILD")" "$version"
	same "$(sed -n 's/^Version: *//p' "$TOP/packaging/rpm/panel-auo.spec")" "$version"
}

# files_in DIR: less what each system keeps in a way of its own
files_in() {
	(cd "$1" && find etc usr -type f -printf '%m %p\n') | sed 's/\.gz$//' | sort |
		grep -vE ' (etc/apt|etc/kernel/postrm.d|etc/mkinitcpio|usr/lib/(initcpio|kernel)/)' |
		grep -vE '/(initramfs-tools|libalpm|licenses|lintian)/|/(changelog|copyright|LICENSE)$'
}

# holds_what_the_debs_do arch|rpm
holds_what_the_debs_do() {
	local package

	need_packages libarchive-tools
	mkdir "$WORK"/{debs,other}
	for package in "$shared"/debs/*.deb; do
		dpkg-deb -x "$package" "$WORK/debs"
	done
	for package in "$shared/$1"/*; do
		bsdtar -C "$WORK/other" -xpf "$package"
	done
	diff <(files_in "$WORK/debs") <(files_in "$WORK/other")
	diff -r "$WORK"/{debs,other}/usr/src
	"$WORK/other/usr/bin/auo-panel" identify "$TOP/tests/edid/B140HAN01.2.hex" | grep B140HAN01.2
}

packages_are_clean() {
	lintian --display-info --fail-on error,warning,info "$shared"/debs/*.changes
}

modprobe_works() {
	boot_amd64 "$shared/$1.img"
	loaded_cleanly
}
