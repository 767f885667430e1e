# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel show"""

from edids import LVDS, MODELS
from harness import TOP, each, has, output, put, same, test, tool, tool_json

# From the datasheets: off time, its least in ms, pixels, and PWM range in Hz
FIGURES = {
    "B156HAT01.0": ("T12", 150, "1920x1080", 200, 10000),
    "B140HAN01.2": ("T12", 500, "1920x1080", 200, 10000),
    "B156XTK01.0": ("T12", 500, "1366x768", 200, 10000),
    "B156ZAN03.1": ("T12", 500, "3840x2160", 200, 10000),
    "B156XW01 V1": ("T4", 400, "1366x768", 205, 215),
}


@test("{} has its datasheet's figures, in text and JSON", each(*MODELS))
def figures(model):
    off, off_ms, pixels, low, high = FIGURES[model]
    text = tool("show", model).stdout
    has(text, f"mode: {pixels} at 60")
    has(text, f" {off} {off_ms} - driver VDD off time")
    has(text, rf"PWM frequency {low} \d+ {high} Hz")
    has(text, "duty floor: " + ("12%" if model == LVDS else "5%"))

    shown = tool_json("show", model)
    timing = {row["name"]: row for row in shown["timing"]}
    same(len(timing), 7 if model == LVDS else 20)
    same((timing[off]["min_ms"], timing[off]["max_ms"]), (off_ms, None))
    same((timing["T1"]["min_ms"], timing["T1"]["max_ms"]), (0.5, 10))
    same((shown["pwm_hz"]["min"], shown["pwm_hz"]["max"]), (low, high))
    same("{width}x{height}".format(**shown["modes"][0]), pixels)


@test("says which figures and edges the datasheet does not state")
def inferred():
    text = tool("show", "B140HAN01.2").stdout
    has(text, r"T8 50 - driver [a-z ]+ \(no figure given: T7's max\) T9")
    has(text, r"VDD off time T13 0.5 10 board LED supply rise \*")


@test("takes a model in any spelling")
def spellings():
    for name in "b156xw01v1", "B156XW01 V.1", "auo,b156xw01-v1":
        same(tool_json("show", name)["model"], LVDS)


@test("the node for {} compiles into a board", each(*MODELS))
def node(model):
    source = tool("show", "--dts", model).stdout
    same(tool_json("show", "--dts", model)["dts"], source)
    board = (TOP / "tests/binding/base.dts").read_text()
    rails = "/ { vdd_lcd: a { }; vled: b { }; vtsp: c { }; };\n"
    output("dtc", "-q", "-o", "board.dtb",
           put("board.dts", board + rails + source))

    def get(name):
        path = "/panel" if model == LVDS else "/edp-bridge/aux-bus/panel"
        return output("fdtget", "-d", "", "board.dtb", path, name).split()

    same(get("compatible")[0].decode(),
         "auo," + model.lower().replace(" ", "-"))
    same(round(1e9 / int(get("pwms")[2])), 210 if model == LVDS else 1000)
    same(bool(get("touch-supply")), model in ("B156HAT01.0", "B156XTK01.0"))
    same(bool(get("backlight-supply")), model != LVDS)
