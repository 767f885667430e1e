#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Print a header with a kernel's answers to compat-probes.c.
#
# The kernel's headers are slow to read, so all the probes are compiled at once.
# The lines that the compiler rejects are emptied, until what is left compiles.
#
# usage: compat-probes.sh PROBES RELEASE COMPILER [FLAG...]
set -eu
export LC_ALL=C

probes=$1 release=$2
shift 2

accepted=$(cat "$probes")
until errors=$(printf '%s\n' "$accepted" | "$@" -w -fsyntax-only -x c - 2>&1); do
	# The compiler's notes also point at the macros, which have to stay.
	drop=$(printf '%s\n' "$errors" |
		sed -n 's|.*<stdin>:\([0-9]*\):[0-9].*|\1 { /^#define/ !s/.*//; }|p')
	rest=$(printf '%s\n' "$accepted" | sed "$drop")
	if [ "$rest" = "$accepted" ]; then
		printf '%s\n' "$errors" "panel-auo: cannot compile the headers of Linux $release" >&2
		exit 1
	fi
	accepted=$rest
done

accepted=$accepted awk -v release="$release" -F '[(,]' '
	BEGIN { split(ENVIRON["accepted"], accepted, "\n") }
	{
		above = compiles
		compiles = accepted[NR] != ""
	}
	/^PROBE\(/ { print "#define AUO_HAVE_" $2, compiles }
	!compiles && (/^#include / || /^NEED\(/ || (/^ELSE_NEED\(/ && !above)) {
		sub(/^#include |^[A-Z_]*\((MEMBER\()?/, "")
		sub(/\)*$/, "")
		sub(/, /, ".")
		print "panel-auo: cannot build for Linux " release ", which lacks " $0 >"/dev/stderr"
		exit 1
	}' "$probes"
