#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Build the manual into build/html. Any warning is an error.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

need_packages python3-sphinx
sphinx-build -q -E -n -W --keep-going -b html "$TOP/Documentation" "$TOP/build/html"
say "The manual is build/html/index.html"
