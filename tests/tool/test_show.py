# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel show"""

import re

import pytest

from edids import LVDS, MODELS, datasheet
from harness import refuses, tool, tool_json
from helpers import TOP, cases, each, has, output, put, same

pytestmark = pytest.mark.quick

# From the datasheets: off time, its least in ms, PWM range in Hz, duty floor
FIGURES = {
    "B156HAT01.0": ("T12", 150, 200, 10000, 5),
    "B140HAN01.2": ("T12", 500, 200, 10000, 5),
    "B156XTK01.0": ("T12", 500, 200, 10000, 5),
    "B156ZAN03.1": ("T12", 500, 200, 10000, 5),
    LVDS: ("T4", 400, 205, 215, 12),
}


def steps(model):
    return {row["name"]: row for row in tool_json("show", model)["timing"]}


@each(*MODELS)
def test_every_model(model):
    """... has the mode of its EDID, and the same figures in text and JSON."""
    timing = datasheet(model)[54:]
    pixels = (f"{timing[2] | timing[4] >> 4 << 8}x"
              f"{timing[5] | timing[7] >> 4 << 8}")
    text, shown = tool("show", model).stdout, tool_json("show", model)
    has(text, f"figures: datasheet.* mode: {pixels} at ")
    same("{width}x{height}".format(**shown["modes"][0]), pixels)
    same(len(shown["timing"]), {"LVDS": 7, "eDP": 20}[shown["link"]])
    for row in shown["timing"]:
        has(text, " {name} {min_ms} {max_ms} {met_by} {between}".format(
            **row).replace("None", "-"))
    has(text, "PWM frequency {min} {typ} {max} Hz".format(**shown["pwm_hz"]))


@each(*FIGURES)
def test_figures(model):
    """... has its datasheet's figures."""
    off, off_ms, low, high, floor = FIGURES[model]
    text = tool("show", model).stdout
    has(text, " T1 0.5 10 board ")
    has(text, f" {off} {off_ms} - driver VDD off time")
    has(text, rf"PWM frequency {low} \d+ {high} Hz")
    has(text, f"duty floor: {floor}%")


def test_inferred():
    """Says which figures and edges the datasheet does not state."""
    text = tool("show", "B140HAN01.2").stdout
    has(text, r"T8 50 - driver [a-z ]+ \(no figure given: T7's max\) T9")
    has(text, r"VDD off time T13 0.5 10 board LED supply rise \*")
    has(text, "T19 and T20 must last five PWM periods")
    assert "T19" not in tool("show", LVDS).stdout


@cases({
    "the lamp's floor": (LVDS, r"duty floor: 12% \(inferred", "duty_floor"),
    "the touch order": ("B156HAT01.0", r"touch order: [^(]*\(inferred",
                        "touch_order"),
    "a VDD range that our copy lacks": (
        "B156XTK01.0", r"VDD 3 3.3 3.6 V \(inferred.* Our copy .* lacks the "
        "section .* absolute maximum is 4 V", "vdd_v"),
})
def test_marks(model, words, key):
    """Marks as inferred ..., and only there."""
    has(tool("show", model).stdout, words)
    same(tool_json("show", model)[key]["from"], "inferred")
    assert "(inferred" not in tool("show", "B140HAN01.2").stdout
    same(tool_json("show", "B140HAN01.2").get(key, {"from": "datasheet"})
         ["from"], "datasheet")


def test_catalogue():
    """Tells a catalogue's figure from a standard one."""
    # panel-edp gives this one delay_200_500_e80_d50.
    text = tool("show", "N116BCA-EA1").stdout
    for words in (r"auo,edp-panel figures: catalogue \(panel-edp of Linux",
                  "CMN:0x114C CMN:0x115E", "PWM limits: not given",
                  r" T8 80 - driver [a-z ]+ \(catalogue\) T9 50 ",
                  " T10 - 500 driver end of video to VDD off T11 "):
        has(text, words)
    same({name: (row["min_from"], row["max_from"])
          for name, row in steps("N116BCA-EA1").items()
          if name in ("T3", "T4", "T9", "T10")},
         {"T3": (None, "catalogue"), "T4": (None, None),
          "T9": ("catalogue", None), "T10": (None, "standard eDP")})
    shown = tool_json("show", "N116BCA-EA1")
    same({*shown["pwm_hz"].values(), *shown["duty_floor"].values(),
          shown["lanes"]}, {None})


def test_every_set():
    """Shows every set of delays in the catalogue, and no figure as its own."""
    data = (TOP / "drivers/gpu/drm/panel/auo/data/catalogue-data.h"
            ).read_text()
    rows = {"power_to_light": "Tvl", "hpd_to_light": "Thl"}
    sets = re.findall(r"\[(\d+)\] = { (\..*) }", data)
    assert sets
    for index, fields in sets:
        code = re.search(rf'"(\w+)", (0x\w+), {index}, ', data).expand(r"\1\2")
        shown = tool_json("show", code)
        found = {row["name"]: row[f"{end}_ms"] for row in shown["timing"]
                 for end in ("min", "max")
                 if row[f"{end}_from"] == "catalogue"}
        given = {rows.get(name, name.upper()): int(ms)
                 for name, ms in re.findall(r"\.(\w+) = (\d+)", fields)}
        same(shown["catalogue"]["hpd_reliable_ms"],
             given.pop("HPD_RELIABLE", None))
        same(found, given)


def test_override_mode():
    """Shows the mode that replaces a wrong one in the EDID."""
    has(tool("show", "B116XAK01.0").stdout,
        "mode: 1366x768 .*70.589 MHz.* in place of the EDID's")
    same(tool_json("show", "B116XAN04.0")["modes"], [])


def test_ambiguous():
    """Asks for the code where a name has several sets of delays."""
    refuses("give one of BOE:0x0715, BOE:0x07A8", "show", "NT116WHM-N21")
    for code in "BOE:0x0715", "BOE 0x0715", "boe0715":
        same(steps(code)["T12"]["min_ms"], 150)
    same(steps("BOE:0x07A8")["T12"]["min_ms"], 500)
    refuses("no model", "show", "")


def test_no_node():
    """Invents no node for a panel of the catalogue."""
    refuses("no supplies or PWM limits", "show", "--dts", "N116BCA-EA1")


def test_spellings():
    """Takes a model in any spelling."""
    for name in "b156xw01v1", "B156XW01 V.1", "auo,b156xw01-v1":
        same(tool_json("show", name)["model"], LVDS)


@each(*MODELS)
def test_node(model):
    """The node for ... compiles into a board."""
    source = tool("show", "--dts", model).stdout
    same(tool_json("show", "--dts", model)["dts"], source)
    board = (TOP / "tests/binding/base.dts").read_text()
    rails = "/ { vdd_lcd: a { }; vled: b { }; vtsp: c { }; };\n"
    output("dtc", "-q", "-o", "board.dtb",
           put("board.dts", board + rails + source))
    shown = tool_json("show", model)

    def get(name):
        path = "/edp-bridge/aux-bus/panel" if shown["link"] == "eDP" \
            else "/panel"
        return output("fdtget", "-d", "", "board.dtb", path, name).split()

    same(get("compatible")[0].decode(), shown["compatible"])
    same(round(1e9 / int(get("pwms")[2])), shown["pwm_hz"]["typ"])
    same(bool(get("touch-supply")), bool(shown["touch"]))
    same(bool(get("backlight-supply")), bool(shown["led_supply_v"]["typ"]))
