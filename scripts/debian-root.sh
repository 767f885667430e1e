#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Print the path of a small Debian system for in-root.sh, making it first if need
# be. A kernel's header package works only with its own release's compiler.
#
# "minimal" is a bookworm with nothing but make, git and sudo.
#
# usage: debian-root.sh bookworm|trixie|minimal
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

name=${1:?usage: debian-root.sh bookworm|trixie|minimal}
suite=${name/minimal/bookworm}
packages=(
	gcc ccache libfdt-dev libc6-dev make libelf-dev pahole
	gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-arm-linux-gnueabihf
	dkms openssl initramfs-tools dracut-core busybox mount xz-utils zstd
)
[ "$name" != minimal ] || packages=(make git sudo mount)
root=$CACHE/roots/$name

command -v apt-get >/dev/null || die "this test needs Debian's apt"
lock_cache "root-$name"
if [ "$(cat "$root.stamp" 2>/dev/null)" != "${packages[*]}" ]; then
	need_packages mmdebstrap uidmap debian-archive-keyring
	mirror=$(debian_mirror "$suite")
	say "Making a Debian $suite system in $root (once)"
	rm -rf "$root" "$root.stamp"
	mkdir -p "$root"
	# Through tar, so that every file is the caller's, who is root in in-root.sh.
	# Set-user-ID programs are the caller's too, so no one else may reach them.
	chmod 700 "$CACHE/roots"
	mmdebstrap --variant=apt --include="${packages[*]}" --dpkgopt=force-unsafe-io \
		--dpkgopt='path-exclude=/usr/share/locale/*' "$suite" - \
		"deb [signed-by=$DEBIAN_KEYRING] $mirror $suite main" \
		2>"$root.log" | tar -C "$root" -xp --no-same-owner --exclude='./dev/*' ||
		die "mmdebstrap failed: see $root.log"
	echo "${packages[*]}" >"$root.stamp"
fi
echo "$root"
