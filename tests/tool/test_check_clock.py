# SPDX-License-Identifier: GPL-2.0-only
"""The bit that chooses the PWM's clock, as check, apply and vbt read it."""

import os

import trees
import vbts
from applying import apply, refuses, table
from checked import Panel
from harness import tool
from helpers import cases, put, same
from laptops import BRIDGE, CHIPSETS, GPU, intel_laptop, reboot, registers
from vbts import good

LYNX_POINT, SUNRISE_POINT = 0xc2004, 0xc2000


def misleading_laptop(chipset="Haswell", table_hz=990):
    """Its period is 200 Hz by the usual clock, whatever its table says."""
    intel_laptop(good(hz=table_hz, floor=3), "B156HAT01.0", chipset)
    trees.intel_timings(210, 230, 50)


@cases({
    "Haswell, clear": ("Haswell", 990, LYNX_POINT, 0x1f, 200, "ok"),
    "Haswell, set": ("Haswell", 990, LYNX_POINT, 0x20, 1599, "missed"),
    "Haswell, set against the table": ("Haswell", 200, LYNX_POINT, 0x20, 1599,
                                       "missed"),
    "Haswell, a quicker table": ("Haswell", 1250, LYNX_POINT, 0, 200, "ok"),
    "Haswell H, set": ("Haswell H", 990, LYNX_POINT, 0x20, 1600, "missed"),
    "Kaby Lake, clear": ("Kaby Lake", 990, SUNRISE_POINT, 0xfe, 200, "ok"),
})
def test_settled(chipset, table_hz, offset, value, hz, result):
    """On ..., all three agree on B156HAT01.0's floor."""
    misleading_laptop(chipset, table_hz)
    registers(offset, value)
    same(Panel(result).row("PWM"), ("ok", hz))

    floor = 3 if hz < 1000 else 13
    tool("vbt", "--model", "B156HAT01.0", trees.VBT, "out")
    apply("--t12", "1300")
    same((vbts.settings("out")["floor"], table()["floor"]), (floor, floor))


def test_slow_clock():
    misleading_laptop("Kaby Lake")
    registers(SUNRISE_POINT, 1)
    same(Panel("missed").row("PWM"), ("MISSED", 25))


@cases({
    "locked away": lambda: os.remove(f"{GPU}/resource0"),
    "cut short": lambda: put(f"{GPU}/resource0", "0"),
    "all ones": lambda: registers(LYNX_POINT, 0xffffffff),
    "asleep": lambda: put(f"{GPU}/power/runtime_status", "suspended\n"),
})
def test_unsettled(change):
    """With registers that are ..., the stricter floor is taken."""
    misleading_laptop()
    registers(LYNX_POINT, 0)
    change()
    same(Panel("incomplete").row("PWM"), ("ok", 200, 1599))
    apply()
    same(table()["floor"], 13)


def test_firmware_rate_is_remembered():
    """The floor is for the firmware's rate, while the module hides that."""
    misleading_laptop()
    registers(LYNX_POINT, 0)
    apply("--pwm-hz", "2000")
    reboot(CHIPSETS["Haswell"][3])
    same(Panel("ok").row("PWM"), ("ok", 1995))
    apply("--t12", "1300")
    same(table()["floor"], 3)


@cases({
    "Haswell": ("Haswell", 0x0a16, 0x2918, "3 to 11718"),
    "Haswell H": ("Haswell H", 0x0416, 0x7000, "17 to 65917"),
    "Kaby Lake": ("Kaby Lake", 0x5916, 0x2918, "23 to 93750"),
})
def test_virtual_machine(chipset, gpu, bridge, reach):
    """Behind an emulated bridge, the GPU names the chipset: ..."""
    intel_laptop(chipset=chipset)
    put(trees.EDID, b"")
    put(f"{BRIDGE}/device", f"{bridge:#06x}\n")
    put(f"{GPU}/uevent", f"DRIVER=i915\nPCI_ID=8086:{gpu:04X}\n")
    refuses(f"can hold {reach} Hz", "--pwm-hz", "1")

    put(f"{GPU}/uevent", "DRIVER=i915\nPCI_ID=8086:0A84\n")
    refuses("only for i915 on", "--pwm-hz", "1000")
