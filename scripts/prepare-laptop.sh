#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Install what the simulated laptop needs, and fetch its kernel's source meanwhile.
#
# usage: prepare-laptop.sh [6.12|newest]     KSRC=DIR overrides either
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

# Before a minute goes on installing a compiler.
! command -v apt-get >/dev/null || [ -z "$(missing_packages "${BASIC_PACKAGES[@]}")" ] || update_apt
"$TOP/scripts/kernel-source.sh" --find "$@" >/dev/null

# First, or unpacking the source would have to wait for all the other packages.
need_packages xz-utils
"$TOP/scripts/kernel-source.sh" "$@" >/dev/null &
fetching=$!
trap 'kill "$fetching" 2>/dev/null || true' EXIT
need_packages "${BASIC_PACKAGES[@]}"
wait "$fetching"
trap - EXIT
