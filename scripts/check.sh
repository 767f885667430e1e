# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Test lines for the shell suites. Source it after lib.sh; WORK is a scratch
# directory, and the suite ends with finish.

WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
failures=0

# check NAME COMMAND...
#
# The command runs under set -e. If it fails all its output is shown, and
# otherwise only the lines that start with "# ".
check() {
	local name=$1 output status
	shift

	set +e
	output=$(
		set -e
		"$@" 2>&1
	)
	status=$?
	set -e

	if [ "$status" = 0 ]; then
		echo "ok $name"
		grep '^# ' <<<"$output" || true
	else
		echo "not ok $name"
		tail -n 60 <<<"$output" | sed 's/^/#   /'
		failures=$((failures + 1))
	fi
}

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

finish() {
	[ "$failures" = 0 ]
}
