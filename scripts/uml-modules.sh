#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Build the driver, the simulated laptop and the KUnit suites for a UML kernel.
# Kbuild writes beside the source, so this works on a copy in OUT.
#
# usage: uml-modules.sh KERNEL_BUILD OUT [MAKE_ARGUMENT...]
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

kernel=$1 out=$2
shift 2

need_packages rsync
mkdir -p "$out"
# By checksum and without times, so that make rebuilds exactly what differs.
(cd "$TOP" && rsync -rcR --delete --include='*/' --exclude='*.mod.c' --exclude='*.gen.h' \
	--include='*.[ch]' --include='*.hex' --include=Kbuild --include=Makefile \
	--include=compat-probes.sh --exclude='*' \
	Kbuild drivers tests/sim tests/kunit tests/edid "$out")
make -s -j"$JOBS" -C "$kernel" ARCH=um M="$out" PANEL_AUO_TESTS=m "$@" modules >&2
