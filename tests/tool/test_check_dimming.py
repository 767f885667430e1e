# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel check: the PWM frequency and the duty floor, by GPU driver."""

import os

import edids
import trees
from checked import Panel
from edids import LVDS, datasheet
from helpers import cases, has, put, same
from trees import DEBUG, EDID, VBT
from vbts import good

GMCH = ("gmch",)
# Display version, raw clock, the PCH's number in 7.3 and in 6.12, flags,
# device; then max_brightness, and what i915's *_hz_to_pwm() make of it.
GENERATIONS = {
    "GM45": (4, 266667, 0, 0, GMCH, 0x2a42, 9921, ("ok", 210)),
    "GM45 in combination mode": (4, 200000, 0, 0, GMCH, 0x2a42, 7812 * 255,
                                 ("ok", 200)),
    "Ironlake": (5, 125000, 1, 1, (), 0x0046, 4882, ("ok", 200)),
    "Ivy Bridge": (7, 125000, 2, 2, (), 0x0166, 976, ("ok", 1001)),
    "Valleyview": (7, 200000, 0, 0, GMCH, 0x0f31, 7812, ("ok", 200)),
    "Cherryview": (8, 200000, 0, 0, GMCH, 0x22b0, 1200, ("ok", 1000, 1302)),
    "Haswell H": (7, 125000, 3, 3, ("ddi",), 0x0416, 5273, ("ok", 200, 1600)),
    "Haswell ULT": (7, 24000, 4, 3, ("ddi",), 0x0a16, 937, ("ok", 200, 1601)),
    "Broadwell ULT": (8, 24000, 4, 3, ("ddi",), 0x1616, 187,
                      ("ok", 1003, 8021)),
    "Kaby Lake": (9, 24000, 5, 4, ("ddi",), 0x5916, 7500, ("unseen", 25, 200)),
    "Broxton": (9, 100000, 0, 0, ("ddi",), 0x5a85, 96000, ("ok", 200)),
    "Coffee Lake": (9, 24000, 6, 5, ("ddi",), 0x3e9b, 24000, ("ok", 1000)),
    "Tiger Lake": (12, 19200, 8, 7, ("ddi",), 0x9a49, 19393, ("ok", 990)),
    "Meteor Lake": (14, 38400, 1026, 1026, ("ddi",), 0x7d55, 192000,
                    ("ok", 200)),
}


@cases(GENERATIONS)
def test_generations(version, raw, pch, old_pch, flags, device, period,
                     wanted):
    """i915: reads the frequency on ..., in 7.3 and in 6.12."""
    trees.intel(good(hz=50))
    trees.backlight("intel_backlight", period)
    trees.chip(version, raw, pch, None, flags, device)
    same(Panel("ok").row("PWM"), wanted)

    os.remove(f"{DEBUG}/dri/1/intel_display_caps")
    trees.chip(version, raw, None, old_pch, flags, device)
    same(Panel("ok").row("PWM"), wanted)


@cases({
    "Tiger Lake": (12, None, 24000, ("ok", 1000)),
    "Kaby Lake": (9, 0x5916, 1500, ("unseen", 125, 1000)),
    "Coffee Lake": (9, 0x3e9b, 24000, ("unseen", 8, 63, 1000)),
    "a period too wide for Sunrise Point": (9, None, 120000, ("ok", 200)),
})
def test_no_pch(version, device, period, wanted):
    """i915: without the PCH's number, ... has every reading that is left."""
    trees.intel(good(hz=50))
    trees.backlight("intel_backlight", period)
    trees.chip(version, 24000, None, device=device)
    same(Panel("ok").row("PWM"), wanted)


def test_settled():
    """i915: the firmware's own VBT picks the reading, and so the floor."""
    trees.chip(7, 24000, 4)
    trees.backlight("intel_backlight", 938)
    for hz, result, readings in (200, "ok", [200]), (1600, "missed", [1599]), \
            (300, "incomplete", [200, 1599]):
        trees.intel(good(floor=3, hz=hz), model="B156HAT01.0")
        panel = Panel(result)
        same(panel.row("PWM"), ("ok", *readings))
        same("which agrees with" in " ".join(panel.text.split()), hz != 300)


@cases({
    199: (120603, "MISSED"), 200: (120000, "ok"), 1000: (24000, "ok"),
    10000: (2400, "ok"), 10004: (2399, "MISSED")})
def test_frequency(period, verdict):
    """i915: ... Hz is judged, and no VBT is offered."""
    trees.intel(good(hz=50))
    trees.cannon_point(period)
    panel = Panel("ok" if verdict == "ok" else "missed")
    same((panel.row("PWM")[0], panel.commands()), (verdict, []))
    same("would take up to 10000 Hz" in " ".join(panel.text.split()),
         period == 120000)


@cases({
    "nothing": None, "0": 0, "words": "many", "30 digits": "9" * 30})
def test_no_period(period):
    """i915: a period of ... gives no frequency."""
    trees.intel(good(hz=50))
    if period is not None:
        trees.cannon_point(period)
    same(Panel("ok").row("PWM"), ("unseen",))


def test_floor():
    """i915: misses the floor by one step."""
    trees.intel(good(floor=12))
    same(Panel("missed").rows("MISSED"), {"duty": 4.705})


@cases({
    "rounded up to a step of the period": (12, 98, ("ok", 5.102)),
    "rounded down to a step of the period": (13, 146, ("MISSED", 4.794)),
    "a quarter at most": (255, 25500, ("ok", 25.098)),
})
def test_floor_in_force(lowest, period, wanted):
    """i915: the floor in force is ..."""
    trees.intel(good(floor=lowest))
    trees.backlight("intel_backlight", period)
    same(Panel("ok" if "ok" in wanted else "missed").row("duty"), wanted)


def test_slow_floor():
    """i915: B156HAT01.0's low floor depends on the frequency in force."""
    trees.intel(good(floor=3, hz=200), model="B156HAT01.0")
    has(Panel("incomplete").text, "allowed only while .* under 1000 Hz")
    trees.cannon_point(24024)
    same(Panel("ok").row("duty"), ("ok", 1.177))
    trees.cannon_point(24000)
    same(Panel("missed").row("duty"), ("MISSED", 1.175))
    trees.cannon_point(24024)
    trees.intel(good(floor=2), model="B156HAT01.0")
    same(Panel("missed").row("duty"), ("MISSED", 0.782))


def test_lamp():
    """i915: the lamp's floor is inferred, so it is advice."""
    trees.intel(good(hz=210), model=LVDS, kind="LVDS")
    trees.chip(4, 266667, 0, flags=GMCH)
    trees.backlight("intel_backlight", 9921)
    panel = Panel("incomplete")
    same((panel.row("PWM"), panel.row("duty")),
         (("ok", 210), ("advice", 5.1)))
    has(panel.text, "inferred from the least current.* can raise the floor")
    same(panel.commands(), [
        f"sudo auo-panel vbt --model b156xw01-v1 /{VBT} fixed.vbt"])


def with_hdr(edid):
    return (edids.patched(edid, 126, b"\1")
            + edids.summed(b"\2\3\x08\0\xe3\6\5\1".ljust(128, b"\0")))


@cases({
    "AUX in the VBT": ({"method": 5}, lambda: None),
    "DSI in the VBT": ({"method": 3}, lambda: None),
    "no PWM in the VBT": ({"kind": 0}, lambda: None),
    "AUX forced": ({}, lambda: put(
        "sys/module/i915/parameters/enable_dpcd_backlight", "1\n")),
    "an HDR panel": ({}, lambda: put(
        EDID, with_hdr(datasheet("B140HAN01.2")))),
    "only the firmware's backlight": ({}, lambda: os.rename(
        "sys/class/backlight/intel_backlight",
        "sys/class/backlight/acpi_video0")),
})
def test_pin_unused(table, change):
    """i915: with ..., a floor is neither ok nor missed."""
    trees.intel(good())
    trees.cannon_point()
    change()
    for lowest in (3, 13):
        put(VBT, good(floor=lowest, **table))
        panel = Panel("incomplete")
        same((panel.row("PWM"), panel.row("duty"), panel.commands()),
             (("unseen",), ("unseen",), []))


def test_aux_forbidden():
    """i915: an HDR panel uses the pin when AUX is forbidden."""
    trees.intel(good())
    put(EDID, with_hdr(datasheet("B140HAN01.2")))
    put("sys/module/i915/parameters/enable_dpcd_backlight", "0\n")
    same(Panel("ok").row("duty"), ("ok", 5.098))


def amdgpu(duty, level):
    trees.connector("card1-eDP-1", datasheet("B140HAN01.2"), "amdgpu")
    trees.backlight("amdgpu_bl1", 255, level)
    put(f"{DEBUG}/dri/1/eDP-1/amdgpu_current_backlight_pwm", f"{duty:#x}\n")


@cases({
    "the default floor in force is a miss": (0xc0c, 0, ("MISSED", 4.705)),
    "a higher floor in force is ok": (0xd0d, 0, ("ok", 5.097)),
    "a bright screen leaves the default as advice": (
        0x8000, 120, ("advice", 4.705)),
    "so does a screen that is off": (0xffffffff, 0, ("advice", 4.705)),
})
def test_amdgpu_floor(duty, level, wanted):
    amdgpu(duty, level)
    panel = Panel("missed" if "MISSED" in wanted else "incomplete")
    same(panel.row("duty"), wanted)
    has(panel.text, "12/255, which is under 5%" if "advice" in wanted
        else f"duty is {wanted[1]}% at this moment")


def test_amdgpu_aux():
    """amdgpu: the PWM says nothing when dimming goes over AUX."""
    amdgpu(0xffff, 0)
    put("sys/module/amdgpu/parameters/backlight", "1\n")
    same(Panel("incomplete").row("duty"), ("unseen",))


@cases({
    "4% in force is a miss": (100, 4, "1C8D", ("MISSED", 4)),
    "5% leaves the lack of a floor as advice": (100, 5, "1C8D", ("advice", 1)),
    "a level that firmware may map is no miss": (
        100, 4, "1F91", ("advice", 1)),
    "a scale for AUX is not judged": (1023, 4, "1C8D", ("unseen",)),
})
def test_nouveau(scale, level, device, wanted):
    trees.connector("card1-eDP-1", datasheet("B140HAN01.2"), "nouveau")
    put("sys/class/drm/card1/device/uevent",
        f"DRIVER=nouveau\nPCI_ID=10DE:{device}\n")
    trees.backlight("nv_backlight", scale, level)
    same(Panel("missed" if "MISSED" in wanted else "incomplete").row("duty"),
         wanted)
