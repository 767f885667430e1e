#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Copy the checkout as a fresh clone would be, but with its uncommitted changes.
#
# usage: copy-tree.sh DIR
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

out=${1:?usage: copy-tree.sh DIR}
mkdir -p "$out"
# tar reads .gitignore's plain patterns, but not those tied to a directory.
# Its status is 1 if a folder changed meanwhile, as when another test makes build/.
{
	tar -C "$TOP" -c --exclude=.git --exclude=./build --exclude=./tools/auo-panel \
		--exclude=__pycache__ --exclude=.mypy_cache --exclude-from="$TOP/.gitignore" . ||
		[ $? = 1 ]
} | tar -C "$out" -x --no-same-owner
