#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Write what a throwaway system tries the tool on: board.dtb, which panel-edp
# drives, and laptop/, which has an Intel laptop's /sys.
#
# usage: machines.sh DIR
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../scripts/lib.sh"

cpp -P -nostdinc -undef -x assembler-with-cpp -DCOMPATIBLE='"edp-panel"' -DPWM_BACKLIGHT= \
	"$TOP/tests/sim/laptop.dts" | dtc -q -o "$1/board.dtb"

mkdir "$1/laptop"
cd "$1/laptop"
PYTHONPATH=$TOP/tests:$TOP/tests/sim:$TOP/tests/tool python3 -c 'import laptops; laptops.intel_laptop()'
