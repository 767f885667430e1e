# SPDX-License-Identifier: GPL-2.0-only
"""Trees as earlier releases saved them. Nothing here follows a new format."""

import json
import os
import subprocess

import edids
import trees
from checked import Panel
from edids import LVDS, datasheet
from helpers import cases, each, output, put, same, shared, shell
from laptops import intel_laptop
from releases import RELEASES, released_tool
from vbts import build, good

# 1.0.0 had no save. This is from its man page.
SAVE = r"""
cp --parents --no-preserve=mode -t "$0" 2>/dev/null \
    proc/sys/kernel/osrelease \
    sys/class/dmi/id/{sys_vendor,product_name} \
    sys/class/drm/card?/device/uevent \
    sys/class/drm/card?-{eDP,LVDS}-*/{edid,status} \
    sys/bus/dp-aux/devices/*/{uevent,of_node/compatible} \
    sys/bus/platform/devices/*panel*/{uevent,of_node/compatible} \
    sys/kernel/debug/dri/?/{i915_vbt,eDP-*/i915_panel_timings} \
    sys/kernel/debug/panel-auo/*/timing \
    sys/module/{panel_auo/initstate,*/parameters/vbt_firmware}
true
"""

TIMING = """\
model: B140HAN01.2
identified by: EDID (product code and preferred timing)
link: eDP
edid: AUO 0x123d ""
backlight: panel-auo
pwm period ns: 1000000
pwm duty floor ns: 50000

name       min       max      last     worst  verdict  between
T1       0.500    10.000         -         -  unseen   VDD rise
T2           -   200.000         -         -  unseen   VDD up to black video
T3           -   200.000   101.000   102.000  ok       VDD up to HPD high
T4           -         -         -         -  unseen   HPD high to link \
training
T5           -         -         -         -  unseen   link training
T6           -         -         -         -  unseen   link idle
T7           -    50.000         -         -  unseen   valid video to picture
T8      50.000         -    51.250    50.125  ok       valid video to light on
T9           -         -     0.010     0.005  ok       light off to end of \
video
T10          -   500.000     0.020   700.040  MISSED   end of video to VDD off
T11          -    10.000         -         -  unseen   VDD fall
T12    500.000         -         -         -  pending  VDD off time
T13      0.500    10.000         -         -  unseen   LED supply rise
T14     10.000         -    20.100    20.050  ok       LED supply up to PWM \
start
T15     10.000         -    10.100    10.050  ok       PWM start to enable high
T16     10.000         -    10.100    10.050  ok       enable low to PWM stop
T17     10.000         -    10.100    10.050  ok       PWM stop to LED supply \
off
T18      0.500    10.000         -         -  unseen   LED supply fall
T19      1.000         -         -         -  unseen   LED supply step, \
adapter in
T20      1.000         -         -         -  unseen   LED supply step, \
adapter out
"""


def open_released(result):
    trees.dmi(b"Maker", b"Laptop")
    os.mkdir("saved")
    output("bash", "-c", SAVE, "saved")
    os.chdir("saved")

    panel = Panel(result)
    machine = panel.machine
    same((machine["vendor"], machine["product"], panel.json["model"]),
         ("Maker", "Laptop", "B140HAN01.2"))
    assert {"state", "notes"} <= set(machine["module"])
    assert {"evidence", "device", "driver", "notes"} <= set(panel.json)
    for row in panel.json["limits"]:
        assert {"name", "min", "max", "value", "at_least", "unit", "verdict",
                "what"} <= set(row)
    return panel


def test_timing_file():
    """Every cell of the driver's timing file comes through."""
    trees.connector("card0-eDP-1", datasheet("B140HAN01.2"), "msm")
    trees.device_tree("panel-auo")
    put("sys/module/panel_auo/initstate", "live\n")
    put("sys/kernel/debug/panel-auo/aux-bridge/timing", TIMING)
    panel = open_released("missed")

    wanted = []
    for line in TIMING.split("between\n")[1].splitlines():
        name, *cells, verdict, what = line.split(maxsplit=6)
        low, high, _, worst = (None if cell == "-" else float(cell)
                               for cell in cells)
        wanted.append([name, low, high, worst, verdict, what])
    same([[row[key] for key in "name min max value verdict what".split()]
          for row in panel.json["limits"]],
         wanted + [["PWM", 200, 10000, 1000, "ok", "PWM frequency"],
                   ["duty", 5, None, 5, "ok", "lowest PWM duty"]])
    same((panel.json["figures"], panel.machine["module"]["state"]),
         ("datasheet", "loaded"))


def test_intel():
    """An i915 laptop keeps its verdicts without the files read since."""
    trees.intel(good())
    trees.cannon_point()
    panel = open_released("ok")
    same(panel.rows("ok"),
         {"T1+T3": 210, "T8": 230, "T10": 50, "T11+T12": 700, "T15": 230,
          "T16": 200, "duty": 5.098})
    same(panel.row("PWM"), ("unseen",))


def checked_by(version):
    done = subprocess.run([released_tool(version), "--json", "check",
                           "--root", "."], stdout=subprocess.PIPE)
    return json.loads(done.stdout)


def save_with(version):
    """Enters the copy, and returns what that release's check made of it."""
    old = released_tool(version)
    trees.dmi(b"Maker", b"Laptop")
    if version == "1.0.0":
        os.mkdir("saved")
        output("bash", "-c", SAVE, "saved")
    else:
        subprocess.run([old, "save", "--root", ".", "saved"])
    os.chdir("saved")
    return checked_by(version)


def catalogue_panel():
    trees.intel(build(), on=350, cycle=600)
    put(trees.EDID, edids.listed())


def same_rows(machine, result, corrected):
    """Each row that is not corrected is as that release gave it."""
    before, = machine["panels"]
    panel = Panel(result or before["result"])
    for key in "model", "device", "driver":
        same(panel.json[key], before[key])

    rows = {row["name"]: row for row in panel.json["limits"]}
    changed = {row["name"] for row in before["limits"]
               if not row.items() <= rows[row["name"]].items()}
    same({name: panel.row(name) for name in changed}, corrected)


# These allow for link training, or were unseen.
BACKLIGHT = {"T8": ("advice", 1), "T15": ("advice", 1), "T16": ("ok", 200)}


@cases({
    "Kaby Lake": (intel_laptop, None, {**BACKLIGHT, "PWM": ("ok", 200)}),
    "B156HAT01.0 on Haswell": (
        lambda: intel_laptop(model="B156HAT01.0", chipset="Haswell"), "ok",
        {**BACKLIGHT, "PWM": ("ok", 200), "duty": ("ok", 1.172)}),
    "xe": (lambda: intel_laptop(chipset="Tiger Lake", driver="xe"), None,
           BACKLIGHT),
    "LVDS": (lambda: intel_laptop(model=LVDS, kind="LVDS", chipset="Haswell"),
             None, {"PWM": ("MISSED", 200)}),
    "a catalogue panel": (catalogue_panel, None, {
        "T8": ("ok", 350), "T15": ("ok", 350), "T16": ("ok", 200)}),
})
def test_intel_saved_by_1_1_0(machine, result, corrected):
    machine()
    same_rows(save_with("1.1.0"), result, corrected)


def test_saved_under_i915():
    """What 1.1.0 saved under stock i915, with a real laptop's VBT."""
    shell("tar", "xf", shared("released") / "saved-1.1.0.tar.gz")
    os.chdir("saved")
    same_rows(checked_by("1.1.0"), None, {**BACKLIGHT, "T16": ("ok", 260)})


def test_intel_saved_by_1_0_0():
    """That release called a lost margin a miss, and judged the VBT's rate."""
    intel_laptop()
    same_rows(save_with("1.0.0"), None,
              {**BACKLIGHT, "T1+T3": ("advice", 200), "PWM": ("unseen",)})


@each(*RELEASES)
def test_panel_auo(version):
    trees.panel_auo(TIMING)
    same_rows(save_with(version), None, {})


@cases({"amdgpu": ("amdgpu", "amdgpu_bl1", 255, 0),
        "nouveau": ("nouveau", "nv_backlight", 100, 4)})
def test_other_gpu(driver, device, scale, level):
    trees.connector("card1-eDP-1", datasheet("B140HAN01.2"), driver)
    trees.backlight(device, scale, level)
    put(f"{trees.DEBUG}/dri/1/eDP-1/amdgpu_current_backlight_pwm", "0xc0c\n")
    same_rows(save_with("1.1.0"), None, {})
