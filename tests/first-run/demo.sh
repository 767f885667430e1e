# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Inside a throwaway system: make demo, as a user who has just cloned the project.

# shellcheck source=tests/first-run/system.sh
. "$TOP/tests/first-run/system.sh"

is_bare() {
	same "$(missing_packages python3 gcc xz-utils kmod make git sudo | xargs)" \
		'python3 gcc xz-utils kmod'
}

first_demo() {
	local TIMEFORMAT='# It took %0R s, and %0U + %0S s of user and system CPU time'

	time as_user make demo | tee "$WORK/log"
	has "$WORK/log" 'panel-auo .*B140HAN01.2'
	has "$WORK/log" '^T12 .* ok '
	has "$WORK/log" '^No limit was broken'
	has build/B140HAN01.2.svg '>T12 500'
}

second_demo() {
	as_user make demo PANEL='B156XW01 V1' 2>&1 | tee "$WORK/log"
	has "$WORK/log" '^No limit was broken'
	lacks "$WORK/log" '^(Installing|Downloading|Unpacking|Building)'
}

wrong_panel() {
	refuses "unknown panel 'B999'.*B140HAN01.2" as_user make demo PANEL=B999
}
