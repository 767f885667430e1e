# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel check under i915 and xe: the delays, the VBT and the files."""

import os
from pathlib import Path

import edids
import trees
from checked import Panel
from edids import LVDS, datasheet
from harness import tool, tool_json
from helpers import cases, each, has, put, same, shared
from trees import DEBUG, EDID, TIMINGS, VBT
from vbts import AMPLE, build, good, settings


@each("i915", "xe")
def test_intel_fine(driver):
    """A table within the limits is fine."""
    trees.intel(good(), cycle=600, driver=driver)
    panel = Panel("ok")
    same((panel.json["model"], panel.json["driver"]), ("B140HAN01.2", driver))
    same(panel.rows("ok"),
         {"T1+T3": 210, "T8": 230, "T10": 50, "T11+T12": 600, "T15": 230,
          "T16": 200, "duty": 5.098})
    assert {"T14", "T17", "PWM"} <= set(panel.rows("unseen"))


@cases({
    "T1+T3": ("T1+T3", "up",
              {210: "ok", 209: "advice", 200: "advice", 199: "MISSED"}),
    "T8": ("T8", "on", {200: "ok", 199: "advice", 50: "advice"}),
    "T15": ("T15", "on", {160: "ok", 159: "advice", 0: "advice"}),
    "T10": ("T10", "down", {500: "ok", 501: "MISSED"}),
    "T11+T12": ("T11+T12", "cycle",
                {510: "ok", 509: "advice", 500: "advice", 499: "MISSED"}),
})
def test_boundaries(name, key, verdicts):
    """i915: ... changes its verdict at each limit, and not before."""
    for value, verdict in verdicts.items():
        trees.intel(good(delays=(0,) * 5), **{"cycle": 600, key: value})
        panel = Panel("missed" if verdict == "MISSED" else "ok")
        same(panel.rows(verdict)[name], value)


def test_t16():
    """i915: T16 follows the backlight off delay, and is never a miss."""
    trees.intel(good(delays=(0,) * 5), cycle=600)
    for off, verdict in (10, "ok"), (9, "advice"):
        trees.intel_timings(210, 200, 50, 600, off)
        same(Panel("ok").row("T16"), (verdict, off))


def test_reasons():
    """i915: advice says why it is no miss."""
    trees.intel(build(floor=13), up=200, on=1, cycle=500)
    panel = Panel("ok")
    same(set(panel.rows("advice")), {"T1+T3", "T8", "T11+T12", "T15"})
    has(panel.text, "T1.T3: The datasheet's 200 ms for T3 is kept.* ramp.* "
        "T8: .* inferred from T7.* T11.T12: The datasheet's 500 ms")
    same([(row["min"], row["datasheet_min"]) for row in panel.json["limits"]
          if row["why"]], [(210, 200), (200, None), (510, 500), (160, None)])


def follow_advice(table):
    trees.intel(table)
    trees.intel_timings(200, 1, 50, off=260)
    panel = Panel("missed")
    same(set(panel.rows("MISSED")), {"duty"})

    same(panel.commands(), ["sudo auo-panel apply"])
    tool("vbt", "--model", "B140HAN01.2", VBT, "fixed.vbt")
    trees.intel(Path("fixed.vbt").read_bytes())
    trees.intel_timings(210, 200, 50, off=260)
    panel = Panel("ok")
    same((panel.rows("ok")["duty"], panel.rows("advice"), panel.commands()),
         (5.098, {}, []))


def test_intel_advice():
    """i915: a corrected VBT mends the misses."""
    follow_advice(build())


def test_real_advice():
    """i915: a corrected VBT mends a real table."""
    follow_advice((shared("vbt") / "t480.vbt").read_bytes())


def test_real_delays():
    """i915: no real table misses on its delays."""
    tables = sorted(shared("vbt").glob("*.vbt"))
    assert tables
    for path in tables:
        up, on, off, down, cycle = (n // 10 for n in settings(path)["delays"])
        trees.intel(path.read_bytes(), cycle=cycle)
        trees.intel_timings(up, on, down, cycle, off)
        floor_is_low = settings(path)["floor"] < 13
        same(set(Panel("missed" if floor_is_low else "ok").rows("MISSED")),
             {"duty"} if floor_is_low else set())


def test_long_power_down():
    """i915: a VBT is not offered against a long T10."""
    trees.intel(good(), down=600)
    panel = Panel("missed")
    same(panel.commands(), [])
    has(panel.text, "A VBT cannot shorten T10")


def test_lower_bound():
    """i915: where the off time is not shown, the VBT is only a lower bound."""
    trees.intel(good(delays=(*AMPLE[:4], 5000)))
    has(Panel("ok").text, "T11.T12 510 - >=600 ms ok")
    trees.intel(good(delays=(*AMPLE[:4], 3000)))
    has(Panel("incomplete").text, "510 - >=400 ms unseen.*auo-panel apply")


def test_listed():
    """i915: a catalogue panel is held to its delays, with advice only."""
    trees.intel(build(), on=349, cycle=600)
    put(EDID, edids.listed())
    panel = Panel("ok")
    same((panel.json["model"], panel.rows("advice"), panel.commands()),
         ("B116XAK01.6", {"T8": 349}, ["sudo auo-panel apply"]))
    assert not {"PWM", "duty"} & {row["name"] for row in panel.json["limits"]}
    has(panel.text, "T8 350 - 349 .* 200 ms, by the catalogue")

    trees.intel(build(), on=350, cycle=600)
    put(EDID, edids.listed())
    same(Panel("ok").rows("advice"), {})


@cases({
    "an LVDS panel on eDP": (LVDS, "eDP"),
    "an eDP panel on LVDS": ("B140HAN01.2", "LVDS"),
    "an eDP panel on DSI": ("B140HAN01.2", "DSI"),
})
def test_bridged(model, kind):
    """i915: ... is behind a bridge, and gets no verdict and no VBT."""
    trees.intel(build(), up=1, model=model, kind=kind)
    trees.cannon_point()
    panel = Panel("incomplete")
    same({row["verdict"] for row in panel.json["limits"]}, {"unseen"})
    same(panel.commands(), [])
    has(panel.text, f"connector for {kind}, so a bridge lies between")


@each("from uevent", "from the link", "as the only one")
def test_pci_address(how):
    """i915: finds debugfs under its PCI address, ..."""
    trees.intel(build())
    os.rename(f"{DEBUG}/dri/1", f"{DEBUG}/dri/0000:00:02.0")
    device = "sys/class/drm/card1/device"
    if how != "as the only one":
        put(f"{DEBUG}/dri/0000:01:00.0/i915_vbt", good())
        put(f"{DEBUG}/dri/0000:01:00.0/eDP-1/i915_panel_timings", "")
    if how == "from uevent":
        put(f"{device}/uevent", "DRIVER=i915\nPCI_SLOT_NAME=0000:00:02.0\n")
    elif how == "from the link":
        os.rename(device, "sys/0000:00:02.0")
        os.symlink("../../../0000:00:02.0", device)
    same(Panel("missed").row("duty"), ("MISSED", 1.176))


@each("unknown", "disconnected")
def test_second_gpu(status):
    """i915: a second GPU's empty connector that is ... is no panel."""
    trees.intel(good())
    trees.connector("card0-eDP-2", b"", "nouveau", status)
    same(Panel("ok").json["device"], "card1-eDP-1")


def test_unknown_status():
    """i915: a panel whose status is unknown still counts by its EDID."""
    trees.intel(good())
    put("sys/class/drm/card1-eDP-1/status", "unknown\n")
    same(Panel("ok").json["model"], "B140HAN01.2")


def test_idle_firmware():
    """i915: notices a vbt_firmware that was not loaded."""
    parameter = put("sys/module/i915/parameters/vbt_firmware", "(null)\n")
    trees.intel(good())
    assert "dmesg" not in Panel("ok").text

    put(parameter, "auo-panel.vbt\n")
    trees.intel(good(), on=1)
    panel = Panel("incomplete")
    has(panel.text, 'initramfs probably lacks.* load the VBT "auo-panel.vbt"')
    assert "duty" in panel.rows("unseen")


@cases({
    "an unreadable VBT": ("Cannot read /.*i915_vbt", lambda: os.remove(VBT)),
    "a VBT of unknown layout": ("version 300", lambda: put(VBT, good(
        version=300))),
    "unreadable timings": ("Run this as root", lambda: os.remove(TIMINGS)),
    "garbled timings": ("T10 - 500 >=50 ms unseen", lambda: put(
        TIMINGS, "Panel power down delay: 99999999999999999999\n")),
})
def test_intel_blind(words, damage):
    """i915: ... is not called fine."""
    trees.intel(good())
    damage()
    has(Panel("incomplete").text, words)


def test_intel_lvds():
    """i915: an LVDS panel's delays are out of sight."""
    trees.intel(good(hz=210), model=LVDS, kind="LVDS")
    panel = Panel("incomplete")
    same(panel.rows("ok"), {})
    has(panel.text, "For LVDS, i915 takes the delays from the firmware's")


def test_two_panels():
    """i915: one VBT entry is not taken for two panels."""
    trees.intel(good())
    trees.connector("card1-eDP-2", datasheet("B156ZAN03.1"), "i915")
    panels = tool_json("check", "--root", ".", status=1)["panels"]
    same([(panel["model"], panel["result"]) for panel in panels],
         [("B140HAN01.2", "incomplete"), ("B156ZAN03.1", "incomplete")])
