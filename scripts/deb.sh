#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Build the panel-auo-dkms and auo-panel packages, and print their paths.
#
# usage: deb.sh [DIR]                        DIR is build/ unless given
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

out=${1:-$TOP/build}
need_packages build-essential debhelper dh-dkms libfdt-dev
command -v dpkg-buildpackage >/dev/null || die "building a .deb takes Debian's dpkg-dev"

export DEB_BUILD_OPTIONS=${DEB_BUILD_OPTIONS:-noautodbgsym}

# In a copy, since dpkg-buildpackage writes into the source's parent directory.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"$TOP/scripts/copy-tree.sh" "$work/panel-auo"
if ! (cd "$work/panel-auo" && dpkg-buildpackage --no-sign) >"$work/log" 2>&1; then
	cat "$work/log" >&2
	die "dpkg-buildpackage failed"
fi

mkdir -p "$out"
cp "$work"/*_* "$out"
for deb in "$work"/*.deb; do
	echo "$out/${deb##*/}"
done
