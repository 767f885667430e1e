# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel apply: what it chooses to install, and when it will not."""

import os
import shutil
from pathlib import Path

import pytest

import edids
import trees
import vbts
from applying import apply, files, refuses, run, table, words
from edids import LVDS, datasheet
from harness import is_inert, tool
from helpers import TOP, cases, each, has, put, same, shared
from laptops import (CHIPSETS, DMI, MODULES, OVERRIDE, RULE, SCRIPT, SETTINGS,
                     intel_laptop, reboot, unknown_panel)
from trees import DEBUG, EDID, VBT
from vbts import SHORT, build, good

pytestmark = pytest.mark.quick

FIXED = {"delays": (2100, 2000, 2000, 500, 5100), "hz": 200, "floor": 13}


def test_installs():
    """Writes four files, and says what changes, at what cost, and how not."""
    intel_laptop()
    done = run()
    same(table(), FIXED)
    same({name for name in files() if not name.endswith(".vbt")},
         {RULE, SCRIPT, SETTINGS})
    for said in ("next boot", "T8 1 200 ms", "duty 1.176 5.098 %",
                 "only in simulation", "tainted", "will be brighter",
                 "allows 150 ms", r" auo-panel\.off ", "apply --undo"):
        has(done.stdout, said)
    has(done.stderr, "none of initramfs-tools, mkinitcpio and dracut")


def test_dry_run():
    intel_laptop()
    dry = apply("--dry-run", "--pwm-hz", "1000")
    assert not os.path.exists("etc") and not os.path.exists("lib/firmware")
    same(apply("--pwm-hz", "1000"), {**dry, "dry_run": False})
    installed = files()
    same(apply("--dry-run", "--undo")["result"], "removed")
    same(files(), installed)


def same_as_vbt(firmware, model):
    shutil.rmtree("lib", ignore_errors=True)
    intel_laptop(firmware, model, hz=vbts.settings(put("in", firmware))["hz"])
    name = apply()["table"]
    tool("vbt", "--model", model, "in", "out")
    size = int.from_bytes(firmware[24:26], "little")
    same(Path("lib/firmware", name).read_bytes(),
         Path("out").read_bytes()[:size] + firmware[:size])


@each("B140HAN01.2", "B156HAT01.0", "B156XTK01.0", "B156ZAN03.1")
def test_as_vbt(model):
    """The table is the one that vbt writes, and then the firmware's."""
    same_as_vbt(build(delays=(1, 1, 1, 1, 1), hz=200, floor=0), model)


def test_real_tables():
    for path in shared("vbt").glob("*.vbt"):
        same_as_vbt(path.read_bytes(), "B140HAN01.2")


def test_nothing_to_change():
    intel_laptop(good(hz=200))
    same((apply()["result"], files()), ("unchanged", {}))
    apply("--t12", "1300")
    same((apply()["result"], files()), ("removed", {}))


def test_catalogue():
    """A catalogue panel gets its delays, and keeps its dimming."""
    intel_laptop()
    put(EDID, edids.listed())
    same(apply()["model"], "B116XAK01.6")
    same(table(), {**FIXED, "delays": (2100, 3500, 2000, 500, 5100),
                   "floor": 3})


@cases({
    "--t3": ("--t3", "300", (3100, *SHORT[1:]), 3),
    "--t8": ("--t8", "20.5", (2000, 1705, *SHORT[2:]), 3),
    "--t9": ("--t9", "250", (2000, 10, 2500, 500, 5000), 3),
    "--t12": ("--t12", "1300", (*SHORT[:4], 13100), 3),
    "--min-duty": ("--min-duty", "10", SHORT, 26),
})
def test_own_figure(option, value, delays, floor):
    """On an unknown panel, ... changes that setting and no other."""
    intel_laptop()
    unknown_panel()
    apply(option, value)
    same(table(), {"delays": delays, "hz": 200, "floor": floor})


@cases({
    "--t3": ("--t3", "809.1", "809.101"), "--t8": ("--t8", "6403.5", "6404"),
    "--t9": ("--t9", "6553.5", "6554"), "--t12": ("--t12", "2990", "2991"),
    "--min-duty": ("--min-duty", "25", "25.1"),
})
def test_most(option, most, too_much):
    """... goes up to what i915 can hold."""
    intel_laptop()
    refuses(f"^{option} {too_much} is more .* most is {most}$", option,
            too_much)
    has((TOP / "tools/auo-panel-apply.1").read_text(), f"at most {most}\\. ")
    apply(option, most)
    now = table()
    assert {8191, 65535, 30000, 64} & {*now["delays"], now["floor"]}


@cases({
    "a word": ("--t8 takes a number in ms", "--t8 long"),
    "a unit": ("--t12 takes a number", "--t12 500ms"),
    "a negative": ("--t3 takes a number", "--t3 -1"),
    "nothing": ("--min-duty takes a number", "--min-duty="),
    "no hertz": ("--pwm-hz takes", "--pwm-hz 0"),
    "half a hertz": ("whole hertz", "--pwm-hz 200.5"),
    "an overflow": ("--t9 4294968 is more", "--t9 4294968"),
    "a figure to undo": ("--undo takes no figures", "--undo --t8 1"),
})
def test_bad_figure(cause, arguments):
    intel_laptop()
    refuses(cause, *arguments.split())


def test_never_shorter():
    intel_laptop()
    said = words(apply("--t12", "100", "--t9", "10", "--min-duty", "7"))
    same(table(), {**FIXED, "floor": 18})
    has(said, "--t9 10 changes nothing.* --t12 100 changes nothing.* 510 ms")


@cases({"keep": ("keep", 3), "3%": ("3", 8)})
def test_dimmer_floor(asked, floor):
    """An owner may have a floor under the datasheet's, with a warning."""
    intel_laptop()
    has(words(apply("--min-duty", asked)), "Warning: .* datasheet's 5%")
    same(table(), {**FIXED, "floor": floor})


@cases({
    "200 Hz": (200, 200, (), 3),
    "200 or 1599 Hz": (200, 300, (), 13),
    "2000 Hz": (2000, 2000, (), 13),
    "200 Hz, then 500": (200, 200, ("--pwm-hz", "500"), 3),
    "200 Hz, then 1000": (200, 200, ("--pwm-hz", "1000"), 13),
    "2000 Hz, then 500": (2000, 2000, ("--pwm-hz", "500"), 13),
})
def test_slow_floor(hz, table_hz, options, floor):
    """B156HAT01.0 keeps its low floor only if every possible rate allows."""
    intel_laptop(build(hz=table_hz), "B156HAT01.0", "Haswell", hz)
    apply(*options)
    same(table()["floor"], floor)


@each("Haswell", "Haswell H", "Kaby Lake", "Coffee Lake")
def test_pwm_floor(chipset):
    """On ..., the floor is the least that survives i915's rounding."""
    clock = CHIPSETS[chipset][3]
    intel_laptop(chipset=chipset)
    for hz in 200, 1500, 6600, 10000:
        same(apply("--pwm-hz", str(hz))["pwm_hz"], hz)
        periods = round(clock / 200), -(-clock // hz)
        same(table()["floor"], next(
            floor for floor in range(13, 65) if all(
                round(floor * steps / 255) * 20 >= steps
                for steps in periods)))


def test_pwm_alone():
    """A table that needs no change is not installed."""
    intel_laptop(good(hz=200))
    same(apply("--pwm-hz", "1000")["table"], None)
    same(set(files()), {RULE, SCRIPT, SETTINGS})


@cases({
    "too slow for the panel": ("takes 200 to 10000 Hz", 199, {}, None),
    "too quick for the panel": ("takes 200 to 10000 Hz", 10001, {}, None),
    "too quick for the chipset": ("can hold 3 to 11718 Hz", 13000,
                                  {"chipset": "Haswell"}, unknown_panel),
    "too slow for the chipset": ("can hold 23 to", 20, {}, unknown_panel),
    "another chipset": ("only for i915 on", 1000, {"chipset": "Tiger Lake"},
                        None),
    "xe": ("only for i915 on", 1000, {"driver": "xe"}, None),
    "no module": ("first run sudo make install", 1000, {},
                  lambda: put(f"{MODULES}/modules.dep", "")),
    "dimming over AUX": ("--pwm-hz may have no effect", 1000,
                         {"table": build(method=5)}, None),
})
def test_pwm_refused(cause, hz, laptop, change):
    intel_laptop(**laptop)
    if change:
        change()
    refuses(cause, "--pwm-hz", str(hz))


def test_secure_boot():
    intel_laptop()
    put("sys/kernel/security/lockdown", "none [integrity]\n")
    has(words(apply("--pwm-hz", "1000")), "only modules signed")


def test_aux():
    """Where dimming goes over AUX, only the delays change."""
    intel_laptop(build(method=5, hz=50))
    refuses("--min-duty may have no effect.* AUX", "--min-duty", "10")
    has(words(apply()), "Dimming is left alone.* AUX")
    same(table(), {**FIXED, "hz": 50, "floor": 3})


def test_xe():
    intel_laptop(driver="xe")
    has(words(apply()), "read from its source")
    has(Path(RULE).read_text(), "install xe .*--ignore-install xe ")


def rule(line):
    return lambda: put("usr/lib/modprobe.d/other.conf", f"# A rule\n{line}\n")


@cases({
    "LVDS": ("For LVDS", {"model": LVDS, "kind": "LVDS"}, None),
    "a bridge": ("not straight on an eDP", {"model": LVDS}, None),
    "amdgpu": ("amdgpu .* no corrected table", {"driver": "amdgpu"}, None),
    "nouveau": ("nouveau .* no corrected table", {"driver": "nouveau"}, None),
    "msm": ("msm drives .* convert", {"driver": "msm"}, None),
    "no panel": ("No graphics driver shows", {},
                 lambda: shutil.rmtree("sys/class/drm")),
    "an unknown panel": ("Give its figures with --t3", {}, unknown_panel),
    "built-in i915": ("built into this kernel", {},
                      lambda: os.remove("sys/module/i915/initstate")),
    "no DMI": ("no /sys/class/dmi", {},
               lambda: put(f"{DMI}/modalias", "dmi:")),
    "two panels": ("two built-in panels", {}, lambda: trees.connector(
        "card1-eDP-2", datasheet("B156ZAN03.1"), "i915")),
    "two Intel GPUs": ("two graphics chips", {}, lambda: trees.connector(
        "card2-DP-1", b"", "i915")),
    "an unknown VBT": ("version 300", {"table": build(300)}, None),
    "an empty VBT": ("not a VBT", {}, lambda: put(VBT, "")),
    "another override": ('"mine.vbt" hides the firmware', {},
                         lambda: put(OVERRIDE, "mine.vbt\n")),
    "a softdep": ('other.conf has "softdep i915 pre: x"', {},
                  rule("softdep i915 pre: x")),
    "an install line": ("other.conf", {}, rule("install\ti9*  /bin/true")),
    "a table in modprobe.d": ("other.conf", {},
                              rule("options i915 vbt_firmware=a")),
})
def test_cannot_help(cause, laptop, change):
    """With ..., it says why and installs nothing."""
    intel_laptop(**laptop)
    if change:
        change()
    refuses(cause, status=1)


def test_earlier_apply_stays():
    intel_laptop()
    unknown_panel()
    same(apply(status=1)["next"], [])
    apply("--t12", "1300")
    has(run(status=1).stdout, "earlier apply stays .* apply --undo")
    same(table()["delays"][4], 13100)


def test_harmless_rules():
    intel_laptop()
    put("etc/modprobe.d/a.conf", "options i915 enable_psr=0\n"
        "# softdep i915 pre: x\nsoftdep snd pre: i915\n")
    put("usr/lib/modprobe.d/a.conf", "softdep i915 pre: hidden\n")
    same(apply()["result"], "installed")


def test_second_gpu():
    """Takes the table of the GPU that has the panel."""
    intel_laptop()
    trees.connector("card0-eDP-2", datasheet("B140HAN01.2"), "nouveau")
    trees.connector("card2-DP-1", b"", "xe")
    for card in 0, 2:
        put(f"{DEBUG}/dri/{card}/i915_vbt", build(floor=40))
    same((apply()["driver"], table()), ("i915", FIXED))


def test_no_debugfs():
    intel_laptop()
    shutil.rmtree(DEBUG)
    refuses("is debugfs mounted")


@each("apply's", "apply's, and gone", "the owner's")
def test_firmware_table(override):
    """Starts from the firmware's own table, while i915 has ..."""
    intel_laptop()
    wanted = apply()
    apply("--t12", "1300", "--min-duty", "20", "--pwm-hz", "1000")
    reboot(CHIPSETS["Kaby Lake"][3])
    if override == "apply's, and gone":
        apply("--undo")
        put(VBT, build(hz=200))
    elif override == "the owner's":
        put(OVERRIDE, "mine.vbt\n")
        put(VBT, good())
        put(f"{DEBUG}/dri/1/i915_opregion", vbts.in_opregion(build(hz=200)))
    again = apply()
    same((again["table"], again["changes"], again["pwm_hz"], table()),
         (wanted["table"], wanted["changes"], None, FIXED))
    has(words(again), "goes back to the firmware's frequency")


def test_firmware_table_changed():
    """A setting in the firmware may change its table, and not its version."""
    intel_laptop()
    apply()
    reboot()
    put(f"{DEBUG}/dri/1/i915_opregion",
        vbts.in_opregion(build(hz=200, floor=20)))
    apply()
    same(table(), {**FIXED, "floor": 20})


def test_hostile_edid():
    """An EDID's text reaches no file, and the terminal only as text."""
    intel_laptop()
    put(EDID, edids.patched(datasheet("B140HAN01.2"), 113,
                            b"$(id)\33[2J`id`"))
    is_inert(run("--t8", "10").stdout)
    assert not any(b"(id)" in data for data, _ in files().values())
