#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The shell's half of checks.py. It sources SCRIPT, and then runs each line of
# its input under set -e, and prints the status. WORK is a scratch directory.
#
# usage: checks.sh SCRIPT [ARGUMENT...]
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../scripts/lib.sh"

script=$1
shift
WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT

fail() {
	echo "$*" >&2
	return 1
}

# has FILE REGEX
has() {
	grep -qE -- "$2" "$1" && return
	tail -n 40 "$1" >&2
	fail "nothing above matches: $2"
}

# lacks FILE REGEX
lacks() {
	[ -f "$1" ] || fail "no file $1" || return
	! grep -E -- "$2" "$1" >&2 || fail "the above should not be there: $2"
}

# same GOT WANTED
same() {
	[ "$1" = "$2" ] || fail "got '$1', not '$2'"
}

# refuses REGEX COMMAND...: the command must fail, and say why.
refuses() {
	local reason=$1
	shift

	! "$@" >"$WORK/refusal" 2>&1 || fail "this should have failed: $*" || return
	has "$WORK/refusal" "$reason"
}

# shellcheck source=/dev/null
. "$TOP/$script" </dev/null

set +e
while printf '\nchecks.sh: status %d\n' $? && read -r next_check; do
	(
		set -e
		eval "$next_check"
	) </dev/null
done
