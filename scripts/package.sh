#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Build the panel-auo-dkms and auo-panel packages for Arch Linux or for Fedora,
# and print their paths.
#
# usage: package.sh arch|rpm [DIR]           DIR is build/ unless given
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

format=${1:-}
out=${2:-$TOP/build}
name=panel-auo-$(cat "$TOP/VERSION")

case $format in
arch) builder=makepkg packages=(makepkg pacman-package-manager libarchive-tools fakeroot zstd) ;;
rpm) builder=rpmbuild packages=(rpm) ;;
*) die "usage: package.sh arch|rpm [DIR]" ;;
esac
need_packages "${packages[@]}"
command -v $builder >/dev/null || die "building these packages takes $builder"
# This is the check of the build's dependencies, since on Debian neither builder knows what is installed.
"$TOP/scripts/prepare-tool.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$TOP/scripts/copy-tree.sh" "$work/$name"
tar -C "$work" -czf "$work/$name.tar.gz" "$name"
mkdir "$work/built"

build_arch() {
	local unprivileged=()

	cp "$TOP"/packaging/arch/* "$work"
	# makepkg does not build as root.
	if [ "$(id -u)" = 0 ]; then
		chown -R nobody "$work"
		unprivileged=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups env HOME="$work")
	fi
	cd "$work" && PKGDEST=$work/built "${unprivileged[@]}" makepkg --nodeps
}

build_rpm() {
	rpmbuild -bb --nodeps -D "_topdir $work" -D "_sourcedir $work" -D "_rpmdir $work/built" \
		-D "_dbpath $work/database" "$TOP/packaging/rpm/panel-auo.spec"
}

if ! ("build_$format") >"$work/log" 2>&1; then
	cat "$work/log" >&2
	die "$builder failed"
fi

mkdir -p "$out"
find "$work/built" -type f | sort | while read -r package; do
	cp "$package" "$out"
	echo "$out/${package##*/}"
done
