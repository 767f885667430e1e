# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Inside a throwaway system: the README's commands for an x86 laptop and for a
# board, as a user who has just cloned the project.

# shellcheck source=tests/first-run/system.sh
. "$TOP/tests/first-run/system.sh"

# from_readme COMMAND...
from_readme() {
	has README.md "(^|[\` ])$*"
	as_user "$@"
}

tool_is_built() {
	from_readme make tools
	as_user tools/auo-panel identify tests/edid/B140HAN01.2.hex >"$WORK/log"
	has "$WORK/log" B140HAN01.2
}

laptop_is_mended() {
	local status=0

	cp -r /mnt/laptop/sys /
	from_readme sudo tools/auo-panel check >"$WORK/log" || status=$?
	same $status 1
	has "$WORK/log" 'auo-panel apply'

	refuses 'run this as root' as_user tools/auo-panel apply
	from_readme sudo tools/auo-panel apply 2>&1 | tee "$WORK/log"
	has "$WORK/log" 'add to it by hand: /etc/modprobe.d/zz-auo-panel.conf'
	ls /lib/firmware/auo-panel/*.vbt
}

# The headers are those of Debian 12's own kernel, 6.1.
board_is_converted() {
	refuses 'install linux-headers-' from_readme sudo make install
	need_packages "linux-headers-$(dpkg --print-architecture)"
	from_readme sudo make install
	ls /lib/modules/6.1.*/updates/dkms/panel-auo.ko

	cp /mnt/board.dtb .
	from_readme auo-panel convert board.dtb new.dtb
	grep -q auo,edp-panel new.dtb
	same "$(find . ! -user user)" ./board.dtb
}
