#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Install what auo-panel is built with, unless the compiler finds libfdt already.
# Where that cannot be done, name what is missing.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

read -ra compile <<<"${CC:-cc} ${CPPFLAGS:-} ${CFLAGS:-}"

finds() {
	"${compile[@]}" -E -include "$1" -x c /dev/null >/dev/null 2>&1
}

finds libfdt.h || need_packages gcc libc6-dev libfdt-dev
finds stdio.h || die "auo-panel needs a C compiler and the C library's headers: ${compile[0]} does not work"
finds libfdt.h || die "auo-panel needs libfdt's headers: install libfdt-dev, libfdt-devel, dtc-dev or dtc"
