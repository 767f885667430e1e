#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Rewrite the driver's catalogue from the newest kernel's panel-edp.
#
# usage: update-catalogue.sh                 KSRC=DIR names another kernel
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

catalogue=drivers/gpu/drm/panel/auo/data/catalogue-data.h

need_packages python3
source=${KSRC:-$("$TOP/scripts/kernel-source.sh" newest)}

# Through another file, so that a failure leaves the catalogue whole.
trap 'rm -f "$TOP/$catalogue.new"' EXIT
"$TOP/scripts/make-catalogue" "$source" >"$TOP/$catalogue.new"
mv "$TOP/$catalogue.new" "$TOP/$catalogue"
say "Wrote $catalogue from $source"
