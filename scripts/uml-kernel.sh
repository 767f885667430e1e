#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Build the simulated laptop's User-Mode Linux kernel, and print its directory.
#
# --lean asks only for what the demo needs. That is a kernel without the checkers
# and the peers, which is far quicker to build, unless the full one is there already.
#
# usage: uml-kernel.sh [--lean] [6.12|newest]        KSRC=DIR overrides either
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

lean=
[ "${1:-}" != --lean ] || { lean=1 && shift; }

need_packages "${BASIC_PACKAGES[@]}"
source=$("$TOP/scripts/kernel-source.sh" "$@")
name=$(basename "$source")-$(cksum <<<"$source" | cut -d' ' -f1)
build=$CACHE/uml/$name
fragment=$TOP/tests/sim/kernel.config
kconfig=()

stamp() {
	cat "$fragment" "${kconfig[@]}" "$source/Makefile" | cksum
}

is_built() {
	[ "$(cat "$build/.stamp" 2>/dev/null)" = "$(stamp)" ]
}

# No one reads this kernel's warnings, and looking for them is a tenth of the time.
kmake() {
	make -C "$source" O="$build" ARCH=um KBUILD_KCONFIG="$build/Kconfig.top" \
		KCFLAGS='-w -ftrack-macro-expansion=0' "$@"
}

show_progress() {
	local line files=0

	while read -r line; do
		if [[ $line == CC* ]] && ((++files % 100 == 0)); then
			say "  $files files compiled, $SECONDS s"
		fi
	done
}

files=850
if [ -n "$lean" ] && ! is_built; then
	name+=-lean build+=-lean files=580
	fragment=$TOP/tests/sim/lean.config
	kconfig=("$TOP/tests/sim/Kconfig.lean")
fi

lock_cache "uml-$name"
if ! is_built; then
	say "Building User-Mode Linux in $build (once; about $files files)"
	mkdir -p "$build"
	cat "$source/Kconfig" "${kconfig[@]}" >"$build/Kconfig.top"
	kmake -j"$JOBS" KCONFIG_ALLCONFIG="$fragment" allnoconfig >"$build/build.log" 2>&1 ||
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
	stamp >"$build/.stamp"
fi
echo "$build"
