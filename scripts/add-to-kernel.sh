#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Copy the driver and its KUnit suites into a kernel's source, as drivers/panel-auo.
# Run it again to bring the copy up to date.
#
# usage: add-to-kernel.sh LINUX
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

[ $# = 1 ] || die "usage: add-to-kernel.sh LINUX"
[[ -f $1/drivers/Kconfig && -f $1/drivers/Makefile ]] || die "$1 is not a kernel source tree"
linux=$(realpath "$1")
folder=drivers/panel-auo

# add_line FILE LINE
add_line() {
	grep -qxF "$2" "$linux/$1" || echo "$2" >>"$linux/$1"
}

need_packages rsync
cd "$TOP"
# By checksum and without times, so that make rebuilds exactly what differs.
rsync -rcR --delete --exclude-from=.gitignore --exclude='*.py' \
	Kbuild drivers tests/{edid,kunit,sim} "$linux/$folder"

add_line drivers/Kconfig "source \"$folder/drivers/gpu/drm/panel/Kconfig\""
add_line drivers/Kconfig "source \"$folder/tests/kunit/Kconfig\""
add_line drivers/Makefile "obj-y += panel-auo/"

say "To run the suites: $1/tools/testing/kunit/kunit.py run --kunitconfig $folder/tests/kunit"
