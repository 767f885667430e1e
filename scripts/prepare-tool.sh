#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Install what auo-panel is built with, unless the compiler finds libfdt already.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

read -ra compile <<<"${CC:-cc} ${CPPFLAGS:-} ${CFLAGS:-}"
"${compile[@]}" -E -include libfdt.h -x c /dev/null >/dev/null 2>&1 ||
	need_packages gcc libc6-dev libfdt-dev
