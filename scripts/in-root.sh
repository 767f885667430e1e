#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Run a command as root of a throwaway system, stacked from read-only layers.
# It starts in /mnt, which is SHARED: the only place where its writes last.
# This takes a user namespace, and no privilege.
#
# usage: in-root.sh LAYER[:LAYER...] SHARED COMMAND...
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

if [ "${1:-}" != --unshared ]; then
	[ $# -ge 3 ] || die "usage: in-root.sh LAYER[:LAYER...] SHARED COMMAND..."
	unshare --map-root-user true || die "this test needs user namespaces, which are off here"
	exec unshare --map-root-user --mount "$0" --unshared "$@"
fi
layers=$2 shared=$3
shift 3

scratch=$CACHE/roots/scratch
mkdir -p "$scratch"
mount -t tmpfs tmpfs "$scratch"
mkdir "$scratch"/{upper,work,root}
mount -t overlay overlay "$scratch/root" \
	-o "userxattr,lowerdir=$layers,upperdir=$scratch/upper,workdir=$scratch/work"
mount --rbind /proc "$scratch/root/proc"
mount --bind "$shared" "$scratch/root/mnt"
for node in null zero random urandom; do
	touch "$scratch/root/dev/$node"
	mount --bind "/dev/$node" "$scratch/root/dev/$node"
done
ln -s /proc/self/fd "$scratch/root/dev/fd"
ln -s fd/0 "$scratch/root/dev/stdin"
ln -s fd/1 "$scratch/root/dev/stdout"
ln -s fd/2 "$scratch/root/dev/stderr"

exec env -i PATH=/usr/sbin:/usr/bin HOME=/root LC_ALL=C.UTF-8 JOBS="$JOBS" \
	unshare --root="$scratch/root" --wd=/mnt "$@"
