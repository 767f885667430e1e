#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Fill the folder that the throwaway systems share: the tree, two machines, and apt's settings.
#
# usage: host.sh DIR
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../scripts/lib.sh"

shared=$1
"$TOP/scripts/copy-tree.sh" "$shared/tree"
"$TOP/tests/install/machines.sh" "$shared"

# It reaches the same mirrors as this machine, in the same way.
mkdir -p "$shared/etc/apt/apt.conf.d"
cp /etc/hosts /etc/resolv.conf "$shared/etc"
{
	apt-config dump | grep -E '^Acquire::(Check-|https?::Proxy)' || true
	[ -z "${http_proxy:-}" ] || echo "Acquire::http::Proxy \"$http_proxy\";"
} >"$shared/etc/apt/apt.conf.d/host"
for suite in bookworm bookworm-security; do
	mirror=$(debian_mirror $suite)
	echo "deb $mirror $suite main"
done >"$shared/etc/apt/sources.list"
chmod -R a+rX "$shared"
