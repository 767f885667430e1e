# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the install group does on this machine. Its argument is the folder that
# the throwaway systems share.

# shellcheck source=tests/qemu/lib.sh
. "$TOP/tests/qemu/lib.sh"

shared=$1

# fill_shared PREVIOUS_RELEASE
fill_shared() {
	"$TOP/scripts/copy-tree.sh" "$shared/tree"
	"$TOP/scripts/deb.sh" "$shared/debs"

	# A board that panel-edp drives, for the kernel hook to convert.
	cpp -P -nostdinc -undef -x assembler-with-cpp -DCOMPATIBLE='"edp-panel"' -DPWM_BACKLIGHT= \
		"$TOP/tests/sim/laptop.dts" | dtc -q -o "$shared/board.dtb"

	if git -C "$TOP" cat-file -e "$1" 2>/dev/null; then
		git -C "$TOP" archive --prefix=previous/ "$1" | tar -C "$shared" -x
		"$shared/previous/scripts/deb.sh" "$shared/previous-debs" >/dev/null
	fi
	amd64_layers >"$shared/layers"
}

versions_agree() {
	local version

	version=$(cat "$TOP/VERSION")
	same "$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$TOP/dkms.conf")" "$version"
	same "$(sed -n '1s/.*(\(.*\)).*/\1/p' "$TOP/debian/changelog")" "$version"
}

packages_are_clean() {
	lintian --display-info --fail-on error,warning,info "$shared"/debs/*.changes
}

modprobe_works() {
	boot_amd64 "$shared/$1.img"
	loaded_cleanly
}
