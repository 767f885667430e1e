# SPDX-License-Identifier: GPL-2.0-only
"""Pieces of a saved machine, written into the current directory."""

from edids import datasheet
from harness import put

RELEASE = "6.12.9-amd64"
DEBUG = "sys/kernel/debug"
TIMING = f"{DEBUG}/panel-auo/aux-bridge/timing"

# The layout of panel-auo-debugfs.c
OWN_LIGHT = ("backlight: panel-auo\npwm period ns: 1000000\n"
             "pwm duty floor ns: 50000\n")
DRIVER_REPORT = f"""\
model: B140HAN01.2
identified by: EDID (product code and preferred timing)
link: eDP
edid: AUO 0x123d ""
{OWN_LIGHT}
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


def intel(table, up=210, light=80, down=50, cycle=None, model="B140HAN01.2",
          driver="i915", kind="eDP"):
    """Linux 6.12 does not show the power cycle delay; 7.3 does."""
    put("proc/sys/kernel/osrelease", f"{'7.3.0' if cycle else RELEASE}\n")
    connector(f"card1-{kind}-1", datasheet(model), driver)
    put(f"{DEBUG}/dri/1/i915_vbt", table)
    if kind == "eDP":
        put(f"{DEBUG}/dri/1/eDP-1/i915_panel_timings",
            f"Panel power up delay: {up}\nPanel power down delay: {down}\n"
            + (f"Panel power cycle delay: {cycle}\n" if cycle else "")
            + f"Backlight on delay: {light}\nBacklight off delay: 200\n")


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
