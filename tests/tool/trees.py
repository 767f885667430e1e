# SPDX-License-Identifier: GPL-2.0-only
"""Pieces of a saved machine, written into the current directory."""

from edids import datasheet
from helpers import put

RELEASE = "6.12.9-amd64"
DEBUG = "sys/kernel/debug"
TIMING = f"{DEBUG}/panel-auo/aux-bridge/timing"
EDID = "sys/class/drm/card1-eDP-1/edid"
VBT = f"{DEBUG}/dri/1/i915_vbt"
TIMINGS = f"{DEBUG}/dri/1/eDP-1/i915_panel_timings"

# The layout of debugfs.c
OWN_BACKLIGHT = ("backlight: panel-auo\npwm period ns: 1000000\n"
                 "pwm duty floor ns: 50000\n")
DRIVER_REPORT = f"""\
model: B140HAN01.2
identified by: EDID (product code and preferred timing)
link: eDP
edid: AUO 0x123d ""
figures: datasheet
{OWN_BACKLIGHT}
name       min       max      last     worst  verdict  between
T1       0.500    10.000         -         -  unseen   VDD rise
T8      50.000         -    51.250    50.125  ok       valid video to light on
T10          -   500.000     0.020     0.040  ok       end of video to VDD off
T12    500.000         -         -         -  pending  VDD off time
"""


def dmi(vendor, product):
    put("sys/class/dmi/id/sys_vendor", vendor + b"\n")
    put("sys/class/dmi/id/product_name", product + b"\n")


def connector(name, edid, driver, status="connected"):
    put(f"sys/class/drm/{name}/edid", edid)
    put(f"sys/class/drm/{name}/status", status + "\n")
    put(f"sys/class/drm/{name.split('-')[0]}/device/uevent",
        f"DRIVER={driver}\nMODALIAS=pci\n")


def intel(table, up=210, on=230, down=50, cycle=None, model="B140HAN01.2",
          driver="i915", kind="eDP"):
    """Linux 6.12 does not show the power cycle delay; 7.3 does."""
    put("proc/sys/kernel/osrelease", f"{'7.3.0' if cycle else RELEASE}\n")
    connector(f"card1-{kind}-1", datasheet(model), driver)
    put(f"{DEBUG}/dri/1/i915_vbt", table)
    if kind == "eDP":
        intel_timings(up, on, down, cycle)


def intel_timings(up, on, down, cycle=None, off=200):
    put(TIMINGS,
        f"Panel power up delay: {up}\nPanel power down delay: {down}\n"
        + (f"Panel power cycle delay: {cycle}\n" if cycle else "")
        + f"Backlight on delay: {on}\nBacklight off delay: {off}\n")


def backlight(name, scale, level=1):
    put(f"sys/class/backlight/{name}/max_brightness", f"{scale}\n")
    put(f"sys/class/backlight/{name}/brightness", f"{level}\n")


def chip(version, raw_khz, pch, old_pch=None, flags=("ddi",), device=None):
    """As Linux 7.3 shows it, or as 6.12 does if the PCH has its old number."""
    caps = f"display version: {version}\ndisplay stepping: **\n"
    for flag in ("ddi", "gmch", "overlay"):
        caps += f"has_{flag}: {'yes' if flag in flags else 'no'}\n"
    caps += f"rawclk rate: {raw_khz} kHz\n"

    if pch is not None:
        put(f"{DEBUG}/dri/1/intel_display_caps", f"PCH type: {pch}\n{caps}")
    else:
        put(f"{DEBUG}/dri/1/i915_display_capabilities", caps)
    if old_pch is not None:
        put(f"{DEBUG}/dri/1/i915_capabilities", f"pch: {old_pch}\n")
    if device:
        put("sys/class/drm/card1/device/uevent",
            f"DRIVER=i915\nPCI_ID=8086:{device:04X}\n")


def cannon_point(period=24000):
    chip(9, 24000, 6)
    backlight("intel_backlight", period)


def device_tree(driver, compatible="auo,b140han01.2"):
    device = "sys/bus/dp-aux/devices/aux-bridge"
    put("proc/sys/kernel/osrelease", RELEASE + "\n")
    put(f"{device}/of_node/compatible", compatible + "\0")
    put(f"{device}/uevent", f"DRIVER={driver}\n" if driver else "")


def panel_auo(report=DRIVER_REPORT):
    device_tree("panel-auo")
    connector("card0-eDP-1", datasheet("B140HAN01.2"), "msm")
    put("sys/module/panel_auo/initstate", "live\n")
    put(TIMING, report)
