#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Run a command as root of a throwaway system, stacked from read-only layers.
# It starts in /mnt, which is SHARED: the only place where its writes last.
# This takes a user namespace, and no privilege.
#
#   --users   it has other users besides root, as apt and sudo need. Unless the
#             caller is root, this takes a range in /etc/subuid.
#   --cache   it shares this machine's cache of kernels, under the same path
#
# usage: in-root.sh [--users] [--cache] LAYER[:LAYER...] SHARED COMMAND...
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

if [ "${1:-}" != --unshared ]; then
	[ $# -ge 3 ] || die "usage: in-root.sh [--users] [--cache] LAYER[:LAYER...] SHARED COMMAND..."
	if [ "$1" != --users ]; then
		namespaces=(--map-root-user)
	elif [ "$(id -u)" = 0 ]; then
		namespaces=(--pid --kill-child --mount-proc)
	else
		namespaces=(--map-root-user --map-auto --pid --kill-child --mount-proc)
	fi
	unshare "${namespaces[@]}" true || die "this test needs user namespaces, which are off here"
	[ "$1" != --users ] || shift
	exec unshare "${namespaces[@]}" --mount "$0" --unshared "$@"
fi
shift

environment=(PATH=/usr/lib/ccache:/usr/sbin:/usr/bin HOME=/root LC_ALL=C.UTF-8 JOBS="$JOBS")
share_cache=
[ "$1" != --cache ] || { share_cache=1 && shift; }
layers=$1 shared=$2
shift 2

scratch=$CACHE/roots/scratch
root=$scratch/root
mkdir -p "$scratch"
mount -t tmpfs tmpfs "$scratch"
mkdir -m 755 "$scratch"/{upper,work,root}
mount -t overlay overlay "$root" \
	-o "userxattr,lowerdir=$layers,upperdir=$scratch/upper,workdir=$scratch/work"
mount --rbind /proc "$root/proc"
mount --bind "$shared" "$root/mnt"
for node in null zero full random urandom; do
	touch "$root/dev/$node"
	mount --bind "/dev/$node" "$root/dev/$node"
done
mkdir -p "$root/dev/shm"
chmod 1777 "$root"/{tmp,dev/shm}
ln -s /proc/self/fd "$root/dev/fd"
ln -s fd/0 "$root/dev/stdin"
ln -s fd/1 "$root/dev/stdout"
ln -s fd/2 "$root/dev/stderr"

if [ -n "$share_cache" ]; then
	mkdir -p "$root$CACHE"
	mount --bind "$CACHE" "$root$CACHE"
	environment+=(PANEL_AUO_CACHE="$CACHE")
fi

# Each way of installing has DKMS compile the same source, which it has only just copied.
if [ -d "$root/usr/lib/ccache" ]; then
	mkdir -p "$CACHE/ccache" "$root/ccache"
	mount --bind "$CACHE/ccache" "$root/ccache"
	environment+=(CCACHE_DIR=/ccache CCACHE_TEMPDIR=/tmp CCACHE_DEPEND=1 CCACHE_MAXSIZE=500M
		'CCACHE_SLOPPINESS=include_file_mtime,include_file_ctime')
fi

# Not chroot, inside which no further user namespace can be made.
cd "$root"
PATH=$PATH:/usr/sbin:/sbin pivot_root . tmp
hash -r
umount --lazy /tmp
cd /mnt
exec env -i "${environment[@]}" "$@"
