# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Makes the throwaway system ready: its mirrors, and a user who may use sudo.

# Everything here would wreck a real machine.
[ "$TOP" = /mnt/tree ] || die "this runs only inside in-root.sh: use tests/run first-run"

cp -r /mnt/etc /
printf '#!/bin/sh\nexit 101\n' | install /dev/stdin /usr/sbin/policy-rc.d
useradd --create-home user
echo 'user ALL = NOPASSWD: ALL' >/etc/sudoers.d/user
cp -r "$TOP" /home/user/panel-auo
chown -R user: /home/user
cd /home/user/panel-auo || exit

# With the PATH of a login, which lacks /usr/sbin.
as_user() {
	setpriv --reuid=user --regid=user --init-groups \
		env -i HOME=/home/user PATH=/usr/local/bin:/usr/bin:/bin "$@"
}

# group_passes NAME: as root, who owns the shared cache
group_passes() {
	make --no-print-directory test ONLY="$1" | tee "$WORK/log"
	tail -n 1 "$WORK/log" | sed 's/^/# /'
}
