#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Build the simulated laptop's User-Mode Linux kernel, and print its directory.
#
# usage: uml-kernel.sh [6.12|newest]         KSRC=DIR overrides either
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

need_packages build-essential flex bison bc kmod
source=$("$TOP/scripts/kernel-source.sh" "$@")
fragment=$TOP/tests/sim/kernel.config
name=$(basename "$source")-$(cksum <<<"$source" | cut -d' ' -f1)
build=$CACHE/uml/$name
stamp=$(cat "$fragment" "$source/Makefile" | cksum)

kmake() {
	make -C "$source" O="$build" ARCH=um "$@"
}

show_progress() {
	local line files=0

	while read -r line; do
		if [[ $line == CC* ]] && ((++files % 100 == 0)); then
			say "  $files files compiled, $SECONDS s"
		fi
	done
}

lock_cache "uml-$name"
if [ "$(cat "$build/.stamp" 2>/dev/null)" != "$stamp" ]; then
	say "Building User-Mode Linux in $build (once; about 850 files)"
	mkdir -p "$build"
	kmake KCONFIG_ALLCONFIG="$fragment" allnoconfig >"$build/build.log" 2>&1 ||
		die "cannot configure the kernel: see $build/build.log"

	# Kconfig drops an option silently when its dependencies are unmet.
	dropped=$(sed '/^# Not in every/,$d' "$fragment" | grep '^CONFIG' |
		grep -vxFf "$build/.config" || true)
	[ -z "$dropped" ] || die "this kernel cannot be configured with: ${dropped//$'\n'/ }"

	kmake -j"$JOBS" linux modules 2>&1 | tee -a "$build/build.log" | show_progress ||
		die "the kernel build failed: see $build/build.log"
	rm -rf "$build/root"
	kmake INSTALL_MOD_PATH="$build/root" INSTALL_MOD_STRIP=1 modules_install \
		>>"$build/build.log" 2>&1 || die "modules_install failed: see $build/build.log"
	echo "$stamp" >"$build/.stamp"
fi
echo "$build"
