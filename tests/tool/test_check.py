# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel check, on saved trees."""

import json
import os
import re
import shlex
from pathlib import Path

import edids
import trees
from edids import LVDS, datasheet
from harness import (TOP, each, has, is_inert, output, put, refuses, same,
                     shared, test, tool, tool_json)
from trees import DEBUG, DRIVER_REPORT, OWN_LIGHT, RELEASE, TIMING
from vbts import AMPLE, build, good

EDID = "sys/class/drm/card1-eDP-1/edid"
VBT = f"{DEBUG}/dri/1/i915_vbt"
TIMINGS = f"{DEBUG}/dri/1/eDP-1/i915_panel_timings"


class Panel:
    """The one panel of the tree, which has to come out with this result."""

    def __init__(self, result):
        status = int(result != "ok")
        self.text = tool("check", "--root", ".", status=status).stdout
        self.machine = tool_json("check", "--root", ".", status=status)
        self.json, = self.machine["panels"]
        same((self.json["result"], self.machine["ok"]), (result, not status))

    def rows(self, verdict):
        return {row["name"]: row["value"] for row in self.json["limits"]
                if row["verdict"] == verdict}


@test("{}: a table within the limits is fine", each("i915", "xe"))
def intel_fine(driver):
    trees.intel(good(), cycle=600, driver=driver)
    panel = Panel("ok")
    same((panel.json["model"], panel.json["driver"]), ("B140HAN01.2", driver))
    same(panel.rows("ok"),
         {"T1+T3": 210, "T8": 80, "T10": 50, "T11+T12": 600, "duty": 5.098})
    assert {"T14", "T17", "PWM"} <= set(panel.rows("unseen"))


@test("i915: misses {} by one step, and not at the limit", {
    "T1+T3": ("T1+T3", "up", 210, 209), "T8": ("T8", "light", 50, 49),
    "T10": ("T10", "down", 500, 501),
    "T11+T12": ("T11+T12", "cycle", 510, 509),
})
def intel_boundaries(name, key, limit, beyond):
    trees.intel(build(floor=13), **{key: limit})
    same(Panel("ok").rows("ok")[name], limit)
    trees.intel(build(floor=13), **{key: beyond})
    same(Panel("missed").rows("MISSED"), {name: beyond})


@test("i915: misses the floor and the frequency")
def intel_dimming():
    trees.intel(good(floor=12, hz=199))
    same(Panel("missed").rows("MISSED"), {"duty": 4.705, "PWM": 199})


def follow_advice(table):
    trees.intel(table, up=200, light=1)
    panel = Panel("missed")
    same(set(panel.rows("MISSED")), {"T1+T3", "T8", "duty"})
    has(panel.text, "T8 50 - 1 ms MISSED")

    command, = filter(None, (note["command"] for note in panel.json["notes"]))
    tool(*shlex.split(command.replace(" /sys", " sys"))[2:])
    trees.intel(Path("fixed.vbt").read_bytes(), up=210, light=50)
    same(Panel("ok").rows("ok")["duty"], 5.098)


@test("i915: the command that it gives mends the misses")
def intel_advice():
    follow_advice(build())


@test("i915: the command that it gives mends a real table")
def real_advice():
    follow_advice((shared("vbt") / "t480.vbt").read_bytes())


@test("i915: where the off time is not shown, the VBT is only a lower bound")
def lower_bound():
    trees.intel(good(delays=(*AMPLE[:4], 5000)))
    has(Panel("ok").text, "T11.T12 510 - >=600 ms ok")
    trees.intel(good(delays=(*AMPLE[:4], 4000)))
    has(Panel("incomplete").text, "510 - >=500 ms unseen.*auo-panel vbt")


@test("i915: B156HAT01.0's low floor is not assumed to apply")
def slow_floor():
    trees.intel(good(floor=3, hz=200), model="B156HAT01.0")
    has(Panel("incomplete").text, "allowed only while .* under 1000 Hz")
    trees.intel(good(floor=2, hz=200), model="B156HAT01.0")
    same(Panel("missed").rows("MISSED"), {"duty": 0.784})


@test("i915: notices a vbt_firmware that was not loaded")
def idle_firmware():
    parameter = put("sys/module/i915/parameters/vbt_firmware", "(null)\n")
    trees.intel(good())
    assert "dmesg" not in Panel("ok").text

    put(parameter, "auo-panel.vbt\n")
    trees.intel(good(), light=1)
    panel = Panel("missed")
    has(panel.text, 'load the VBT "auo-panel.vbt".* initramfs probably lacks')
    assert "duty" in panel.rows("unseen")


@test("i915: {} is not called fine", {
    "an unreadable VBT": ("Cannot read /.*i915_vbt", lambda: os.remove(VBT)),
    "a VBT of unknown layout": ("version 300", lambda: put(VBT, good(
        version=300))),
    "dimming over AUX": ("may not be dimmed", lambda: put(VBT, good(
        method=5))),
    "unreadable timings": ("Run this as root", lambda: os.remove(TIMINGS)),
    "garbled timings": ("T10 - 500 >=50 ms unseen", lambda: put(
        TIMINGS, "Panel power down delay: 99999999999999999999\n")),
})
def intel_blind(words, damage):
    trees.intel(good())
    damage()
    has(Panel("incomplete").text, words)


@test("i915: an LVDS panel's delays are out of sight")
def intel_lvds():
    trees.intel(good(hz=210), model=LVDS, kind="LVDS")
    panel = Panel("incomplete")
    same(panel.rows("ok"), {})
    has(panel.text, "For LVDS, i915 takes the delays from the firmware's")


@test("i915: one VBT entry is not taken for two panels")
def two_panels():
    trees.intel(good())
    trees.connector("card1-eDP-2", datasheet("B156ZAN03.1"), "i915")
    panels = tool_json("check", "--root", ".", status=1)["panels"]
    same([(panel["model"], panel["result"]) for panel in panels],
         [("B140HAN01.2", "incomplete"), ("B156ZAN03.1", "incomplete")])


@test("panel-auo: shows the worst that the driver measured")
def ours_fine():
    trees.panel_auo()
    panel = Panel("ok")
    same((panel.json["driver"], panel.machine["module"]["state"]),
         ("panel-auo", "loaded"))
    same(panel.rows("ok"), {"T8": 50.125, "T10": 0.04, "PWM": 1000, "duty": 5})
    same(panel.rows("pending"), {"T12": None})
    has(panel.text, "AUO 0x123d.* Turn the display off and on")


@test("panel-auo: {}", {
    "a missed limit": ("missed", "500 700.04 ms MISSED.* report",
                       "  0.040  ok    ", "700.040  MISSED"),
    "a period out of range": ("missed", "pwms property to 1000000 ns",
                              "ns: 1000000", "ns: 50000"),
    "a floor too low": ("missed", "duty 5 - 4.999 % MISSED",
                        "ns: 50000", "ns: 49999"),
    "the board's own backlight": ("incomplete", "does not run the PWM",
                                  OWN_LIGHT, "backlight: external\n"),
    "an unknown panel": ("unknown panel", 'calls this panel "unknown"',
                         "B140HAN01.2", "unknown"),
    "a garbled row": ("incomplete", "is not a row", "50.125", "soon"),
    "no table": ("incomplete", "no table", "\nname", "\ntitle"),
    "too many rows": ("incomplete", "too many rows", "T12 ",
                      "T2 - - - - ok x\n" * 40 + "T12 "),
})
def ours(result, words, old, new):
    trees.panel_auo(DRIVER_REPORT.replace(old, new))
    has(Panel(result).text, words)


@test("panel-auo: without debugfs, nothing is called fine")
def ours_blind():
    trees.panel_auo()
    os.remove(TIMING)
    panel = Panel("incomplete")
    same((panel.json["model"], panel.rows("ok")), ("B140HAN01.2", {}))
    has(panel.text, "Run this as root")


@test("{}: says that it cannot see the timing", each("amdgpu", "panel-edp"))
def other_driver(driver):
    trees.connector("card0-eDP-1", datasheet("B156XTK01.0"), "amdgpu")
    if driver == "panel-edp":
        trees.device_tree(driver)
    panel = Panel("incomplete")
    same((panel.json["model"], panel.rows("ok")), ("B156XTK01.0", {}))
    has(panel.text, f"Cannot see what timing {driver} uses")


@test("an EDID outranks DMI")
def lookalike():
    trees.dmi(b"Dell Inc.", b"Inspiron 7547")
    trees.intel(good())
    put(EDID, edids.lookalike())
    panel = Panel("unknown panel")
    same(panel.json["limits"], [])
    has(panel.text, "often has a B156HAT01.0, but its EDID says otherwise")


@test("DMI alone is not fine, and earns no short off time")
def dmi_alone():
    trees.dmi(b"Dell Inc.", b"Inspiron 7547   ")
    trees.intel(good())
    put(EDID, b"")
    has(Panel("incomplete").text, "B156HAT01.0 .*DMI alone.* T11.T12 510 ")


@test("a machine with no panel is not fine")
def no_panel():
    trees.dmi(b"Maker", b"Tower")
    has(Panel("unknown panel").text, "No built-in eDP or LVDS panel")


MODULE = {f"lib/modules/{RELEASE}/updates/dkms/panel-auo.ko.xz": ""}
SECURE_BOOT = {"sys/firmware/efi/efivars/SecureBoot-"
               "8be4df61-93ca-11d2-aa0d-00e098032b8c": "\6\0\0\0\1"}
ENROLLED = {"sys/firmware/efi/mok-variables/MokListRT": "..key one.."}
DKMS_KEY = "var/lib/dkms/mok.pub"
UBUNTU_KEY = "var/lib/shim-signed/mok/MOK.der"


@test("module: {}", {
    "never installed": ("not installed", None, {}),
    "built for another kernel only": ("not built", "dkms autoinstall", {
        "var/lib/dkms/panel-auo/1.0/source": "",
        "lib/modules/6.1.0/updates/dkms/panel-auo.ko": ""}),
    "installed and idle": ("not loaded", None, MODULE),
    "refused under Secure Boot": ("refused", f"--import /{DKMS_KEY}", {
        **MODULE, **SECURE_BOOT, **ENROLLED, DKMS_KEY: "key two"}),
    "refused by sig_enforce": ("refused", "kernel enforces signatures", {
        **MODULE, "sys/module/module/parameters/sig_enforce": "Y\n"}),
    "its key is enrolled": ("not loaded", None, {
        **MODULE, **SECURE_BOOT, **ENROLLED, DKMS_KEY: "key one"}),
    "Ubuntu's key is enrolled": ("not loaded", None, {
        **MODULE, **SECURE_BOOT, **ENROLLED, UBUNTU_KEY: "key one"}),
    "Secure Boot with no lockdown": ("not loaded", None, {
        **MODULE, **SECURE_BOOT,
        "sys/kernel/security/lockdown": "[none] integrity\n"}),
})
def module(state, advice, files):
    trees.device_tree(driver=None)
    for path, content in files.items():
        put(path, content)
    panel = Panel("incomplete")
    same(panel.machine["module"]["state"], state)
    same(bool(panel.machine["module"]["notes"]), bool(advice))
    has(panel.text, f"{advice or ''}.*no driver is bound")


@test("changes nothing, and prints no serial number")
def private():
    def snapshot():
        return {path: (path.stat().st_mtime_ns, path.stat().st_size)
                for path in Path().rglob("*")}

    trees.dmi(b"Maker", b"Laptop")
    trees.intel(good())
    put("sys/class/dmi/id/product_serial", edids.SERIAL)
    for result, edid in (("ok", datasheet("B140HAN01.2")),
                         ("unknown panel", edids.lookalike())):
        put(EDID, edids.with_serial(edid))
        before = snapshot()
        panel = Panel(result)
        same(snapshot(), before)
        said = panel.text + json.dumps(panel.machine)
        same(re.findall(f"(?i){edids.SERIAL}|1badcafe|{0x1badcafe}", said), [])


@test("DMI and debugfs text stays text")
def hostile_text():
    trees.dmi(b'\33[2J"\\', b"\xc2\x9b\xff\xe2\x80\xae\r!")
    trees.panel_auo(DRIVER_REPORT.replace("VDD rise", "\33c"))
    panel = Panel("ok")
    is_inert(panel.text)
    is_inert(tool("--json", "check", "--root", ".").stdout)
    same((panel.machine["vendor"], panel.machine["product"]),
         ('\33[2J"\\', "\x9b\ufffd\u202e\r!"))


@test("follows links inside a tree, and none that lead out")
def links():
    outside = put("private", "words of the reader's\n").resolve()
    os.mkdir("tree")
    os.chdir("tree")
    trees.intel(good())
    os.rename(f"{DEBUG}/dri/1", f"{DEBUG}/dri/0000:00:02.0")
    os.symlink("0000:00:02.0", f"{DEBUG}/dri/1")
    os.remove("sys/class/drm/card1/device/uevent")
    os.symlink("../bus/pci/drivers/i915", "sys/class/drm/card1/device/driver")
    os.makedirs("sys/class/dmi/id")
    os.symlink(outside, "sys/class/dmi/id/sys_vendor")
    os.mkfifo("sys/class/dmi/id/product_name")
    same(Panel("ok").machine["vendor"], None)


@test("the man page's way to save a tree keeps the result under {}", {
    "i915": lambda: trees.intel(good()), "panel-auo": trees.panel_auo})
def saved_tree(machine):
    machine()
    trees.dmi(b"Maker", b"Laptop")
    page = (TOP / "tools/auo-panel.1").read_text()
    command = re.search(r"^cp .*?(?=^auo)", page, re.M | re.S)[0]
    os.mkdir("saved")
    output("bash", "-c", "tree=saved\n%s true" %
           command.replace("\\-", "-").replace("\\e", "\\"))
    same(tool_json("check", "--root", "saved"), Panel("ok").machine)


@test("refuses a root that is missing, or is no saved tree")
def bad_root():
    refuses("gone: No such file", "check", "--root", "gone")
    refuses("no sys directory", "check", "--root", ".")
