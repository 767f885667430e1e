# SPDX-License-Identifier: GPL-2.0-only
"""An Intel laptop for auo-panel apply, written into the current directory."""

import os
import shutil
import subprocess
from pathlib import Path

import edids
import trees
import vbts
from helpers import put

MODALIAS = "dmi:bvnMaker:bvr1.20:bd01/02/2020:svnMaker:pnLaptop:sku7:"
UUID = "0a1b2c3d-1111-2222-3333-444455556666"
DMI = "sys/class/dmi/id"
GPU = "sys/class/drm/card1/device"
BRIDGE = "sys/bus/pci/devices/0000:00:1f.0"
OVERRIDE = "sys/module/i915/parameters/vbt_firmware"
PWM_MODULE = "sys/module/panel_auo_intel"
MODULES = f"lib/modules/{trees.RELEASE}"

RULE = "etc/modprobe.d/zz-auo-panel.conf"
SCRIPT = "etc/auo-panel/prepare"
SETTINGS = "etc/auo-panel/applied"

# The ISA bridge, the display version, the PCH's number, the PWM's clock
CHIPSETS = {
    "Haswell": (0x9c43, 7, 4, 24000000 // 128),
    "Haswell H": (0x8c4f, 7, 3, 135000000 // 128),
    "Kaby Lake": (0x9d4e, 9, 5, 24000000 // 16),
    "Coffee Lake": (0xa30d, 9, 6, 24000000),
    "Tiger Lake": (0xa082, 12, 8, 24000000),
}


def intel_laptop(table=None, model="B140HAN01.2", chipset="Kaby Lake", hz=200,
                 driver="i915", kind="eDP"):
    """As it is after a boot with the firmware's own table."""
    bridge, version, pch, clock = CHIPSETS[chipset]
    trees.intel(table or vbts.build(hz=hz), up=200, on=1, model=model,
                driver=driver, kind=kind)
    trees.chip(version, 24000, pch)
    trees.backlight("intel_backlight", round(clock / hz))
    for name, value in ("class", 0x060100), ("vendor", 0x8086), \
            ("device", bridge):
        put(f"{BRIDGE}/{name}", f"{value:#06x}\n")
    put(f"{DMI}/modalias", MODALIAS + "\n")
    put(f"{DMI}/product_uuid", UUID + "\n")
    put(f"sys/module/{driver}/initstate", "live\n")
    put(f"sys/module/{driver}/parameters/vbt_firmware", "(null)\n")
    put("proc/cmdline", "root=/dev/sda1 quiet\n")
    put(f"{MODULES}/modules.dep", "updates/dkms/panel-auo-intel.ko.xz:\n")


def unknown_panel():
    put(trees.EDID, edids.patched(edids.datasheet("B140HAN01.2"), 8,
                                  b"\x4c\xa3\x99\x99"))


def registers(offset, value):
    """The GPU's first BAR, as root may map it."""
    with open(f"{GPU}/resource0", "wb") as bar:
        bar.truncate(2 << 20)
        bar.seek(offset)
        bar.write(value.to_bytes(4, "little"))


def program(name, script):
    """A stand-in in bin/, which writes its arguments to the file calls."""
    put(f"bin/{name}", f'#!/bin/sh\necho "{name} $*" >>"{os.getcwd()}/calls"\n'
        f"{script}\n").chmod(0o755)


def calls():
    """Those since the last look."""
    path = Path("calls")
    lines = path.read_text().splitlines() if path.exists() else []
    path.unlink(missing_ok=True)
    return lines


def run_script(shell=("dash",), modprobe="true"):
    """What it prints, and what it runs. It can find no program by PATH."""
    program("modprobe", modprobe)
    done = subprocess.run(
        [shutil.which(shell[0]), *shell[1:], SCRIPT, "bin/modprobe", "."],
        text=True, env={"PATH": "/nonexistent"}, capture_output=True)
    return done.stdout.split(), calls()


def reboot(clock=None):
    """Does as i915 would. With a clock, panel-auo-intel loads if asked to."""
    parameters, commands = run_script()
    for parameter in parameters:
        name = parameter.removeprefix("vbt_firmware=")
        put(OVERRIDE, name + "\n")
        table = Path("lib/firmware", name)
        up, on, off, down, _ = vbts.settings(table)["delays"]
        trees.intel_timings(up // 10, on // 10, down // 10, off=off // 10)
        put(trees.VBT, table.read_bytes())
    for command in commands if clock else ():
        hz = int(command.split("=")[1])
        period = -(-clock // hz) if hz > 1000 else clock // hz
        old = Path("sys/class/backlight/intel_backlight/max_brightness")
        results = {"pwm_hz": hz, "clock_hz": clock, "period": period,
                   "old_period": int(old.read_text())}
        trees.backlight("intel_backlight", period)
        for name, value in results.items():
            put(f"{PWM_MODULE}/parameters/{name}", f"{value}\n")
