# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel check: whether a table, and what apply installed, are in force."""

import os
import shutil
from pathlib import Path

import trees
import vbts
from applying import apply, words
from checked import Panel
from harness import tool, tool_json
from helpers import cases, each, has, put, same
from laptops import (CHIPSETS, DMI, MODALIAS, OVERRIDE, SCRIPT, SETTINGS, UUID,
                     intel_laptop, reboot, unknown_panel)
from trees import DEBUG, VBT
from vbts import build, good

OPREGION = f"{DEBUG}/dri/1/i915_opregion"


def not_in_force(why):
    has(tool("check", "--root", ".", status=1).stdout, "applied: NOT in force")
    applied = tool_json("check", "--root", ".", status=1)["applied"]
    same(applied["in_force"], False)
    has(words(applied), why)


def advised():
    notes = tool_json("check", "--root", ".", status=1)["applied"]["notes"]
    return notes[-1]["command"]


def test_check_then_apply():
    """The command that check gives mends every row."""
    intel_laptop()
    panel = Panel("missed")
    same((panel.commands(), panel.machine["applied"]),
         (["sudo auo-panel apply"], None))
    apply()
    not_in_force("not rebooted")
    same(Panel("missed").commands(), [])
    reboot()
    panel = Panel("ok")
    same((panel.rows("advice"), panel.row("duty"), panel.commands()),
         ({}, ("ok", 5.093), []))
    has(panel.text, "applied: in force")


@cases({
    "first": ("--min-duty keep --pwm-hz 1000", " --pwm-hz 1000"),
    "last": ("--t12 1300 --min-duty 2", " --t12 1300"),
    "alone": ("--min-duty keep", ""),
})
def test_advice_keeps_figures(given, advised):
    """A floor that was kept is still a miss. The option came ..."""
    intel_laptop()
    apply(*given.split())
    reboot(CHIPSETS["Kaby Lake"][3])
    panel = Panel("missed")
    same(panel.machine["applied"],
         {"in_force": True, "options": given, "notes": []})
    same(panel.commands(), ["sudo auo-panel apply" + advised])


def test_own_figures():
    """An unknown panel is fine once its owner's figures are in force."""
    intel_laptop()
    unknown_panel()
    has(Panel("unknown panel").text, "apply can make i915 keep .* --t12")
    apply("--t12", "1300")
    not_in_force("not rebooted")
    reboot()
    has(tool("check", "--root", ".").stdout,
        "applied: in force your figures: --t12 1300")


def test_new_panel():
    """What was applied for a known panel says nothing of an unknown one."""
    intel_laptop()
    apply()
    reboot()
    unknown_panel()
    assert Panel("unknown panel").machine["applied"]["in_force"]


def test_no_debugfs():
    """Without the table in sight, it is not said to be out of force."""
    intel_laptop()
    apply()
    reboot()
    shutil.rmtree(DEBUG)
    has(Panel("incomplete").text, "applied: unseen .* with debugfs mounted")


def test_table_replaced():
    """i915_vbt shows the file as it is now, and not as it was loaded."""
    intel_laptop(good(floor=3, hz=200))
    name = apply()["table"]
    reboot()
    for path in VBT, f"lib/firmware/{name}":
        put(path, good(floor=30, hz=200) + good(floor=3, hz=200))
    not_in_force("lost or damaged")
    same(Panel("incomplete").row("duty"), ("unseen",))


def test_table_mended():
    """A table that i915 refused is not in force because apply mended it."""
    intel_laptop(good(floor=3, hz=200))
    name = apply()["table"]
    put(f"lib/firmware/{name}", "$VBT")
    put(OVERRIDE, name + "\n")
    not_in_force("lost or damaged")

    mended = apply()["table"]
    assert mended != name
    same(apply()["table"], mended)
    not_in_force("not rebooted")
    reboot()
    same(Panel("ok").row("duty"), ("ok", 5.093))


def test_floor_alone():
    """No delay shows that a table with only a higher floor was loaded."""
    intel_laptop(good(floor=3, hz=200))
    apply()
    reboot()
    same(Panel("ok").row("duty"), ("ok", 5.093))


@each("Haswell", "Kaby Lake", "Coffee Lake")
def test_frequency(chipset):
    intel_laptop(chipset=chipset)
    apply("--pwm-hz", "1500")
    reboot()
    not_in_force("panel-auo-intel has not set the PWM to 1500 Hz")
    reboot(CHIPSETS[chipset][3])
    same(Panel("ok").row("PWM"), ("ok", 1500))


def test_second_apply():
    """Exits 1 while the earlier table is in force, though every row is ok."""
    intel_laptop()
    apply()
    reboot()
    apply("--t12", "1300")
    not_in_force("not rebooted")


@cases({
    "the off word": ("has auo-panel.off",
                     lambda: put("proc/cmdline", "auo-panel.off\n")),
    "a firmware update": ("before a firmware update",
                          lambda: put(f"{DMI}/modalias", "dmi:bvr2:\n")),
    "a lost script": ("files is lost", lambda: os.remove(SCRIPT)),
    "a lost table": ("files is lost", lambda: shutil.rmtree("lib/firmware")),
    "lost settings": ("applied: No such file", lambda: os.remove(SETTINGS)),
    "a later format": ("later release", lambda: put(SETTINGS, "format=2\n")),
    "a softdep": ('x.conf has "softdep i915', lambda: put(
        "etc/modprobe.d/x.conf", "softdep i915 pre: x\n")),
})
def test_reasons(why, change):
    intel_laptop()
    apply()
    change()
    not_in_force(why)


def test_options_again():
    """After a firmware update, check's command installs the same again."""
    intel_laptop()
    first = apply("--t3=300", "--t8=60.125", "--t9=250", "--t12=01300",
                  "--min-duty=keep", "--pwm-hz=1000")
    put(f"{DMI}/modalias", "dmi:bvr2:\n")
    same(apply(*advised().split()[3:]), first)

    put(SETTINGS, Path(SETTINGS).read_text().replace("keep", "keep; true"))
    same(advised(), "sudo auo-panel apply")


@cases({
    "DOS line ends": lambda text: text.replace("\n", "\r\n"),
    "indented lines": lambda text: text.replace("\n", "\n  "),
    "padded lines": lambda text: text.replace("\n", " \n"),
})
def test_edited(edit):
    """The script stands aside for settings with ..., and check says why."""
    intel_laptop()
    apply()
    put(SETTINGS, edit(Path(SETTINGS).read_text()))
    reboot()
    not_in_force("applied has been edited")


def test_named_by_hand():
    """The command line may name apply's table where i915 cannot reach it."""
    intel_laptop(good(floor=3, hz=200))
    name = apply()["table"]
    reboot()
    put("proc/cmdline", f"root=UUID=secret i915.vbt_firmware={name}\n")
    not_in_force("a vbt_firmware of its own")
    same(Panel("incomplete").row("duty"), ("unseen",))


@cases({
    "could not load it": lambda: trees.intel_timings(200, 1, 50),
    "refused it as damaged": lambda: put(VBT, build(hz=200)),
})
def test_not_loaded(change):
    """i915 was given the table, and ..."""
    intel_laptop()
    apply()
    reboot()
    change()
    not_in_force("not seen to use the corrected VBT")
    same(Panel("incomplete").row("duty"), ("unseen",))


@cases({
    "a delay that only it asks for": (build(), "ok"),
    "only a higher floor": (good(floor=3), "unseen"),
    "no OpRegion to compare with": (None, "unseen"),
})
def test_own_override(firmware, verdict):
    """The owner's own table counts only with proof. Here it has ..."""
    trees.intel(good())
    put(OVERRIDE, "mine.vbt\n")
    if firmware:
        put(OPREGION, vbts.in_opregion(firmware))
    same(Panel("ok" if verdict == "ok" else "incomplete").row("duty")[0],
         verdict)


def test_saved_without_identity():
    intel_laptop()
    apply()
    reboot()
    put("proc/cmdline", f"root=UUID={UUID[::-1]} auo-panel.off\n")
    tool("save", "--root", ".", "saved")
    same(Path("saved/proc/cmdline").read_text().split(), ["auo-panel.off"])
    saved = b"".join(path.read_bytes() for path in Path("saved").rglob("*")
                     if path.is_file())
    assert UUID.encode() not in saved and MODALIAS.encode() not in saved
