# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel check, on saved trees."""

import json
import os
import re
from pathlib import Path

import pytest

import edids
import trees
from checked import Panel
from edids import datasheet
from harness import is_inert, refuses, tool, tool_json
from helpers import cases, each, has, put, same
from trees import DEBUG, DRIVER_REPORT, EDID, OWN_BACKLIGHT, RELEASE, TIMING
from vbts import build, good

pytestmark = pytest.mark.quick


def test_layout():
    """Leads with the result, and folds the unseen rows unless asked."""
    trees.intel(build(), up=200, on=1)
    panel = Panel("missed")
    same(panel.text.split()[:4], ["result:", "outside", "the", "datasheet:"])
    has(panel.text, "1 MISSED, 3 advice, 3 ok .* duty 5 - 1.176 % MISSED "
        ".* unseen: T1, T2, T7, T11, T13, T14, .* PWM .see --all")
    same(panel.text.count("unseen"), 1)

    listed = tool("check", "--all", "--root", ".", status=1).stdout
    same(re.findall(r"(?m)^(\S+) .*  unseen  ", listed),
         list(panel.rows("unseen")))


def test_ours_fine():
    """panel-auo: shows the worst that the driver measured."""
    trees.panel_auo()
    panel = Panel("ok")
    same((panel.json["driver"], panel.machine["module"]["state"]),
         ("panel-auo", "loaded"))
    same(panel.rows("ok"), {"T8": 50.125, "T10": 0.04, "PWM": 1000, "duty": 5})
    same(panel.rows("pending"), {"T12": None})
    has(panel.text, "Turn the display off and on.* AUO 0x123d")


@cases({
    "a missed limit": ("missed", "500 700.04 ms MISSED.* report",
                       "  0.040  ok    ", "700.040  MISSED"),
    "a period out of range": ("missed", "pwms property to 1000000 ns",
                              "ns: 1000000", "ns: 50000"),
    "a floor too low": ("missed", "duty 5 - 4.999 % MISSED",
                        "ns: 50000", "ns: 49999"),
    "a short T8, which is inferred": ("ok", "49.5 ms advice.* inferred from",
                                      "50.125  ok    ", "49.500  MISSED"),
    "a provider that hides its frequency": (
        "ok", "unseen: .*PWM .* chooses the frequency itself", OWN_BACKLIGHT,
        OWN_BACKLIGHT.replace("1000000", "65535")
        + "pwm frequency: unknown\n"),
    "the board's own backlight": ("incomplete", "does not run the PWM",
                                  OWN_BACKLIGHT, "backlight: external\n"),
    "an unknown panel": ("unknown panel", 'calls this panel "unknown"',
                         "B140HAN01.2", "unknown"),
    "a garbled row": ("incomplete", "is not a row", "50.125", "soon"),
    "no table": ("incomplete", "no table", "\nname", "\ntitle"),
    "too many rows": ("incomplete", "too many rows", "T12 ",
                      "T2 - - - - ok x\n" * 40 + "T12 "),
})
def test_ours(result, words, old, new):
    trees.panel_auo(DRIVER_REPORT.replace(old, new))
    has(Panel(result).text, words)


def test_ours_presumed():
    """panel-auo: a model that only DMI names cannot miss its datasheet."""
    report = re.sub("by: .*", "by: DMI", DRIVER_REPORT)
    trees.panel_auo(report.replace("  0.040  ok    ", "700.040  MISSED"))
    panel = Panel("ok")
    same(panel.rows("advice"), {"T10": 700.04})
    has(panel.text, "Only DMI names the panel")


@each("B116XAK01.6", "unnamed")
def test_ours_listed(name):
    """panel-auo: a catalogue panel called ... gets advice and no miss."""
    source = "catalogue (panel-edp of Linux 7.3)"
    trees.panel_auo(
        DRIVER_REPORT.replace("B140HAN01.2", name).replace("datasheet", source)
        + "Tvl    200.000         -   210.000   150.000  MISSED   VDD up\n"
        + "Thl    100.000         -   120.000   110.000  ok       HPD high\n")
    panel = Panel("ok")
    same((panel.json["model"], panel.json["figures"]), (name, source))
    same(panel.rows("advice"), {"Tvl": 150})
    same(panel.rows("ok"), {"T8": 50.125, "T10": 0.04, "Thl": 110})
    has(panel.text, "Tvl: The limit is from the catalogue.* No datasheet")


def test_ours_blind():
    """panel-auo: without debugfs, nothing is called fine."""
    trees.panel_auo()
    os.remove(TIMING)
    panel = Panel("incomplete")
    same((panel.json["model"], panel.rows("ok")), ("B140HAN01.2", {}))
    has(panel.text, "Run this as root")


@each("radeon", "panel-edp")
def test_other_driver(driver):
    """Says that it cannot see the timing."""
    trees.connector("card0-eDP-1", datasheet("B156XTK01.0"), "radeon")
    if driver == "panel-edp":
        trees.device_tree(driver)
    panel = Panel("incomplete")
    same((panel.json["model"], panel.rows("ok")), ("B156XTK01.0", {}))
    has(panel.text, f"Cannot see what timing {driver} uses")


def test_lookalike():
    """An EDID outranks DMI."""
    trees.dmi(b"Dell Inc.", b"Inspiron 7547")
    trees.intel(good())
    put(EDID, edids.lookalike())
    panel = Panel("unknown panel")
    same(panel.json["limits"], [])
    has(panel.text, "often has a B156HAT01.0, but its EDID says otherwise")


def test_dmi_alone():
    """DMI alone is not fine, and earns no short off time."""
    trees.dmi(b"Dell Inc.", b"Inspiron 7547   ")
    trees.intel(good())
    put(EDID, b"")
    has(Panel("incomplete").text, "B156HAT01.0 .* T11.T12 510 .*DMI alone")


def test_no_panel():
    """A machine with no panel is not fine."""
    trees.dmi(b"Maker", b"Tower")
    has(Panel("unknown panel").text, "No built-in eDP or LVDS panel")


MODULE = {f"lib/modules/{RELEASE}/updates/dkms/panel-auo.ko.xz": ""}
SECURE_BOOT = {"sys/firmware/efi/efivars/SecureBoot-"
               "8be4df61-93ca-11d2-aa0d-00e098032b8c": "\6\0\0\0\1"}
ENROLLED = {"sys/firmware/efi/mok-variables/MokListRT": "..key one.."}
DKMS_KEY = "var/lib/dkms/mok.pub"
UBUNTU_KEY = "var/lib/shim-signed/mok/MOK.der"


@cases({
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
def test_module(state, advice, files):
    trees.device_tree(driver=None)
    for path, content in files.items():
        put(path, content)
    panel = Panel("incomplete")
    same(panel.machine["module"]["state"], state)
    same(bool(panel.machine["module"]["notes"]), bool(advice))
    has(panel.text, f"no driver is bound.*{advice or ''}")


def test_private():
    """Changes nothing, and prints no serial number."""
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


def test_hostile_text():
    """DMI and debugfs text stays text."""
    trees.dmi(b'\33[2J"\\', b"\xc2\x9b\xff\xe2\x80\xae\r!")
    trees.panel_auo(DRIVER_REPORT.replace("VDD rise", "\33c"))
    panel = Panel("ok")
    is_inert(panel.text)
    is_inert(tool("--json", "check", "--root", ".").stdout)
    same((panel.machine["vendor"], panel.machine["product"]),
         ('\33[2J"\\', "\x9b\ufffd\u202e\r!"))


def test_links():
    """Follows links inside a tree, and none that lead out."""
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


@cases({
    "UTF-16": "utf-16", "UTF-8 with a mark": "utf-8-sig"})
def test_edited(encoding):
    """Reads a text file that an editor saved as ..."""
    trees.panel_auo()
    wanted = tool_json("check", "--root", ".")
    put(TIMING, DRIVER_REPORT.replace("\n", " \r\n").encode(encoding))
    same(Panel("ok").machine, wanted)


@cases({
    "no-break spaces": (" ", "\xa0"),
    "carriage returns alone": ("\n", "\r"),
    "colour codes": ("\n", "\33[0m\n\33[01;32m"),
    "NULs": ("\n", "\0\n"),
})
def test_pasted(old, new):
    """Reads text that was pasted with ..."""
    trees.panel_auo(DRIVER_REPORT.replace("  0.040  ok    ", "700.04  MISSED"))
    trees.intel(build(), up=199)
    trees.cannon_point()
    wanted = tool_json("check", "--root", ".", status=1)
    same({panel["driver"] for panel in wanted["panels"]
          if panel["result"] == "missed"}, {"panel-auo", "i915"})
    for path in TIMING, trees.TIMINGS, f"{DEBUG}/dri/1/intel_display_caps":
        put(path, Path(path).read_text().replace(old, new))
    same(tool_json("check", "--root", ".", status=1), wanted)


def test_bad_root():
    """Refuses a root that is missing, or is no saved tree."""
    refuses("gone: No such file", "check", "--root", "gone")
    refuses("no sys directory", "check", "--root", ".")
