# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Inside a throwaway system: make tools, as a user who has just cloned the project.

# shellcheck source=tests/first-run/system.sh
. "$TOP/tests/first-run/system.sh"

tool_is_built() {
	as_user make tools
	as_user tools/auo-panel identify tests/edid/B140HAN01.2.hex >"$WORK/log"
	has "$WORK/log" B140HAN01.2
}
