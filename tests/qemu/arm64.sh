# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The simulated laptop on Debian's stock arm64 kernel.

# shellcheck source=tests/qemu/lib.sh
. "$TOP/tests/qemu/lib.sh"

# Time counts instructions, so a busy host cannot stretch what the guest measures.
arm64_machine=(-M 'virt,acpi=off' -cpu cortex-a57 -icount 'shift=1,sleep=off')

# add_stock_modules IMAGE GUEST MODULE...
add_stock_modules() {
	local image=$1 guest=$2 release=${1##*/} path
	shift 2

	modprobe -C /dev/null -d "$image" -S "$release" --show-depends -a "$@" |
		awk '$1 == "insmod" { print $2 }' | sort -u | while read -r path; do
		xz -dc "$path" >"$guest/lib/modules/$release/$(basename "$path" .xz)"
	done
	cp "$image/lib/modules/$release"/modules.{order,builtin*} "$guest/lib/modules/$release"
	depmod -b "$guest" "$release"
}

# make_arm64_guest SHARED: the directory that holds tree/ and debs/
make_arm64_guest() {
	local shared=$1 guest=$WORK/guest root headers image release needed

	root=$("$TOP/scripts/debian-root.sh" bookworm)
	headers=$("$TOP/scripts/debian-kernel.sh" 6.12 arm64 headers)
	image=$("$TOP/scripts/debian-kernel.sh" 6.12 arm64 image)
	release=${image##*/}
	cp -r /usr/include/libdrm "$shared"
	"$TOP/scripts/in-root.sh" "$headers:$root" "$shared" tree/tests/qemu/arm64-build "$release"

	add_busybox arm64 "$guest"
	cp -r "$shared/arm64/kms" "$TOP"/tests/{edid,sim/guest.sh,qemu/arm64-scenarios.sh} "$guest/test"
	cp "$TOP/tests/qemu/arm64-init" "$guest/init"
	install -D -m 644 -t "$guest/lib/modules/$release" "$shared"/arm64/*.ko
	read -ra needed <<<"$(modinfo -F depends "$shared"/arm64/*.ko | tr ',' '\n' |
		grep -v auo | xargs)"
	add_stock_modules "$image" "$guest" fixed "${needed[@]}"

	: >"$WORK/arm64.img"
	append_to "$WORK/arm64.img" "$guest"
	ln -s "$image/boot/vmlinuz-$release" "$WORK/arm64.kernel"
}

# boot_arm64 SCENARIO PANEL COMPATIBLE [QEMU_OPTION...]
boot_arm64() {
	local scenario=$1 panel=$2 compatible=$3
	shift 3

	qemu-system-aarch64 "${arm64_machine[@]}" -M dumpdtb="$WORK/virt.dtb" -m 512 -nodefaults \
		-display none "$@"
	{
		dtc -q -O dts "$WORK/virt.dtb"
		cpp -P -nostdinc -undef -x assembler-with-cpp -DCOMPATIBLE="\"$compatible\"" \
			"$TOP/tests/sim/board.dtsi"
	} | dtc -q -o "$WORK/board.dtb"

	run_qemu qemu-system-aarch64 "${arm64_machine[@]}" -dtb "$WORK/board.dtb" \
		-kernel "$WORK/arm64.kernel" -initrd "$WORK/arm64.img" \
		-append "console=ttyAMA0 quiet panic=-1 SCENARIO=$scenario PANEL=$panel" "$@"
	has "$console" '^guest: passed$'
	# UEFI leaves escape codes at the start of the line.
	grep -o '# T12.*' "$console"
}
