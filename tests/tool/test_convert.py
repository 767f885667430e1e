# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel convert: what it writes."""

import re
from pathlib import Path
from types import SimpleNamespace

import pytest

import dtbs
from dtbs import ALONE, EDP, LVDS, build, cells, duties, follow
from harness import is_inert, tool, tool_json
from helpers import TOP, cases, each, has, output, put, same

pytestmark = pytest.mark.quick

HAN, HAT, ZAN = "B140HAN01.2", "B156HAT01.0", "B156ZAN03.1"
XW = "B156XW01 V1"
SUPPLY_IS = ("&%s { regulator-min-microvolt = <%d>;"
             " regulator-max-microvolt = <%d>; };")
SHARED = "/ { touch { vcc-supply = <&vdd>; }; };"


def volts(supply, low, high=None):
    return SUPPLY_IS % (supply, round(low * 1e6), round((high or low) * 1e6))


def convert(blob, model=HAN, *options, also=()):
    """Also checks all that holds for every tree. @also may change too."""
    options += ("--model", model) if model else ()
    report = tool_json("convert", *options, put("in.dtb", blob), "out.dtb")
    same(Path("in.dtb").read_bytes(), blob)
    result = Path("out.dtb").read_bytes()
    old, new = dtbs.read(blob), dtbs.read(result)
    path = report["panel"]

    ours = {path, f"{path}/panel-timing", *also} | {
        follow(old, old[path][name]) for name in ("backlight", "power-supply")
        if name in old[path]}
    changed = {node for node in {*old, *new} if old.get(node) != new.get(node)}
    assert changed <= ours, changed - ours
    same(new[path].get("phandle"), old[path].get("phandle"))

    # The report is the whole difference, and no more.
    same({(change["node"], change["property"])
          for change in report["changes"]},
         {(node, None) for node in changed if node not in new} |
         {(node, name) for node in changed if node in new
          for name in {*old[node], *new[node]}
          if old[node].get(name) != new[node].get(name)})

    same(tool_json("convert", *options, "out.dtb", "again.dtb")["changes"], [])
    same(Path("again.dtb").read_bytes(), result)

    def said(key):
        return " ".join(note["text"] for note in report[key])

    return SimpleNamespace(
        blob=result, old=old, new=new, path=path, panel=new[path],
        warnings=said("warnings"), notes=said("notes"))


def test_moves():
    """Moves the backlight to the panel, and disables its node."""
    got = convert(build("""&light {
        brightness-levels = <0 8 255>; num-interpolated-steps = <4>;
        default-brightness-level = <5>;
        pinctrl-names = "default"; pinctrl-0 = <&pin_a>; };"""))
    light = got.old["/light"]
    renamed = {"power-supply": "backlight-supply",
               "enable-gpios": "backlight-enable-gpios"}
    same(got.panel, {
        **{renamed.get(name, name): value for name, value in light.items()
           if name != "phandle"},
        "compatible": b"auo,b140han01.2\0",
        "power-supply": got.old["/vdd"]["phandle"]})
    same(got.new["/light"], {"compatible": b"pwm-backlight\0",
                             "phandle": light["phandle"],
                             "status": b"disabled\0"})
    same(got.warnings, "")


def test_prints():
    """Prints what changed, with nothing that a terminal would obey."""
    put("in.dtb", build(r'&panel { compatible = "a\x1b[2J"; label = "x"; };'))
    text = tool("convert", "in.dtb", "out.dtb").stdout
    is_inert(text)
    has(text, r'/bridge/aux-bus/lid \+ compatible = "auo,edp-panel" \(was "a')
    has(text, r"- label .* \+ pwms = <&pwm 1 500000 1> .* /light - pwms")
    has(tool("convert", "out.dtb", "again.dtb").stdout, "Nothing had to")


@cases({
    name.split("/")[-1]: (name, *rest) for name, *rest in (
        ("arm64/qcom/sc7180-acer-aspire1", None, [1000000]),
        ("arm64/qcom/sc7180-trogdor-lazor-r3", HAN, [1]),
        ("arm64/mediatek/mt8173-elm", None, [0, 1000000]),
        ("arm64/allwinner/sun50i-a64-pinebook", HAN, [0, 1000000, 0]),
        ("arm64/nvidia/tegra132-norrin", None, [1, 1000000]),
        ("arm/rockchip/rk3288-veyron-jerry", HAN, [0, 1000000, 0]),
        ("arm/nvidia/tegra20-asus-tf101", XW, [2, 4761904]),
        ("arm/nxp/imx/imx6q-var-dt6customboard", XW, [0, 4761904, 0]))})
def test_mainline(name, model, pwm):
    """Mainline's ..."""
    got = convert(dtbs.mainline(name), model)
    light = got.old[follow(got.old, got.old[got.path]["backlight"])]
    same(cells(got.panel["pwms"]), cells(light["pwms"])[:1] + pwm)
    same(got.panel.get("backlight-enable-gpios"), light.get("enable-gpios"))
    same(got.panel.get("backlight-supply"), light.get("power-supply"))
    assert f"{got.path}/panel-timing" not in got.new


@cases({
    "of any name on an eDP bridge":
        ('&panel { compatible = "simple-panel"; };', HAN),
    "of any name on an LVDS encoder":
        ('&panel { compatible = "some,panel"; };'
         '&bridge { compatible = "lvds-encoder"; };', XW),
    "beside a DisplayPort connector":
        ('/ { dp { compatible = "x-dp"; port { a: endpoint { }; }; };'
         'socket { compatible = "dp-connector";'
         'port { endpoint { remote-endpoint = <&a>; }; }; }; };', HAN),
    "after one that is disabled":
        ('&gpio { p { compatible = "edp-panel"; status = "disabled";'
         'backlight = <&light>; }; };', HAN),
    "after one on the other link":
        ('&gpio { p { compatible = "panel-lvds"; }; };', HAN),
    "that the user has marked as ours":
        ('&gpio { p { compatible = "edp-panel"; backlight = <&light>; }; };'
         '&panel { compatible = "auo,edp-panel"; };', HAN),
})
def test_finds(changes, model):
    """Finds a panel ..."""
    same(convert(build(changes, ALONE), model).path, "/lid")


def test_legacy():
    """Knows each of panel-edp's compatibles, on any bridge."""
    source = dtbs.kernel() / "drivers/gpu/drm/panel/panel-edp.c"
    names = re.findall(r'\.compatible = "(.*)"', source.read_text())
    assert len(names) > 20
    for name in names:
        put("in.dtb", build(f'&panel {{ compatible = "{name}"; }};'
                            '&bridge { compatible = "new,chip"; };', ALONE))
        tool("convert", "--model", HAN, "in.dtb", "out.dtb")


def test_no_model():
    """With no model: writes auo,edp-panel, but keeps one named before."""
    for blob in build(), build("&panel { ddc-i2c-bus = <&gpio>; };", ALONE):
        same(convert(blob, None).panel["compatible"], b"auo,edp-panel\0")
    named = convert(build(board=LVDS), XW).blob
    same(convert(named, None).blob, named)


@cases({
    "too short": ("", "1 50000 1", HAN, [1, 1000000, 1]),
    "too long": ("", "1 5000001 0", HAN, [1, 1000000, 0]),
    "at the limit": ("", "1 5000000 0", HAN, [1, 5000000, 0]),
    "the board's own panel's": ("", "1 50000 0", None, [1, 50000, 0]),
    "zero": ("", "1 0 0", None, [1, 1000000, 0]),
    "two cells": ("#pwm-cells = <2>;", "3 65535", HAN, [3, 1000000]),
    "cros-ec's channel is none": (
        'compatible = "google,cros-ec-pwm"; #pwm-cells = <1>;', "1", HAN, [1]),
    "nor is any lone channel": ("#pwm-cells = <1>;", "1", HAN, [1]),
    "SN65DSI86's one cell is": (
        'compatible = "ti,sn65dsi86"; #pwm-cells = <1>;', "50000", HAN,
        [1000000]),
    "and the first of its two": (
        'compatible = "ti,sn65dsi86"; #pwm-cells = <2>;', "50000 1", HAN,
        [1000000, 1]),
})
def test_period(provider, given, model, wanted):
    """The period."""
    got = convert(build(f"&pwm {{ {provider} }};"
                        f"&light {{ pwms = <&pwm {given}>; }};"), model)
    same(cells(got.panel["pwms"])[1:], wanted)


def is_even(node, floor):
    """From the floor, in steps of one size, from pwm-backlight's duty."""
    duty = duties(node)
    same(len(duty), 1024)
    assert floor <= duty[1] < floor + 0.001 and duty[-1] == 1, duty[1]
    lightness = [116 * value ** (1 / 3) for value in duty[::51]]
    presses = [high - low for low, high in zip(lightness, lightness[1:])]
    assert max(presses) / min(presses) < 1.05, presses

    # Its table has L* = 100 n / 4096, and it starts at n = 2048.
    wanted = ((50 + 16) / (100 * 4095 / 4096 + 16)) ** 3
    start, = cells(node["default-brightness-level"])
    same(start, min(range(1024), key=lambda level: abs(duty[level] - wanted)))


@cases({
    "eDP": ("", EDP, HAN, 0.05),
    "a lamp": ("", LVDS, XW, 0.12),
    "a floor that is lower when slow": ("&light { pwms = <&pwm 0 2000000 0>;"
                                        "};", EDP, HAT, 0.01),
    "but not at an unknown frequency": (
        "&pwm { #pwm-cells = <1>; }; &light { pwms = <&pwm 0>; };", EDP, HAT,
        0.05),
    "a default that pwm-backlight ignored": (
        "&light { default-brightness-level = <7>; };", EDP, HAN, 0.05),
    "a table of zeroes": ("&light { brightness-levels = <0 0>; };", EDP, HAN,
                          0.05),
})
def test_even(changes, board, model, floor):
    """A board with no table gets even steps."""
    is_even(convert(build(changes, board), model).panel, floor)


@cases({HAN: (HAN, .05), XW: (XW, .12)})
def test_shown(model, floor):
    """show --dts has even steps for ..."""
    board = (TOP / "tests/binding/base.dts").read_text()
    nodes = dtbs.read(build("/ { vdd_lcd: a { }; vled: b { }; };\n" +
                            tool("show", "--dts", model).stdout, board))
    is_even(next(node for node in nodes.values() if "pwms" in node), floor)


def test_linear_default():
    """A default on the driver's linear scale keeps its duty."""
    got = convert(build("""&panel { compatible = "auo,b140han01.2";
        /delete-property/ backlight; pwms = <&pwm 0 1000000 0>;
        default-brightness-level = <512>; };"""))
    start, = cells(got.panel["default-brightness-level"])
    assert abs(duties(got.panel)[start] - 0.525) < 0.001


def test_descends():
    """A table that descends moves as it is."""
    got = convert(build("""&light { brightness-levels = <256 64 4 0>;
        default-brightness-level = <3>; };""", LVDS), XW)
    same(cells(got.panel["brightness-levels"]), [256, 64, 4, 0])
    same(cells(got.panel["default-brightness-level"]), [3])
    assert "num-interpolated-steps" not in got.panel


@cases({
    "in another order": ('pinctrl-names = "sleep", "default";'
                         "pinctrl-0 = <&pin_c>; pinctrl-1 = <&pin_a>;",
                         {"sleep": "c", "default": "ab", "init": "c"}),
    "one that both use": ('pinctrl-names = "default"; pinctrl-0 = <&pin_b>;',
                          {"default": "b", "init": "c"}),
    "one with no name stays unused": ("pinctrl-0 = <&pin_a>;",
                                      {"0": "a", "default": "b", "init": "c"}),
})
def test_pins(own, wanted):
    """Pin states are merged by name."""
    got = convert(build(f"""&panel {{ {own} }};
        &light {{ pinctrl-names = "default", "init";
                  pinctrl-0 = <&pin_b>; pinctrl-1 = <&pin_c>; }};"""))
    letters = {cells(node["phandle"])[0]: path[-1]
               for path, node in got.new.items() if "phandle" in node}
    names = got.panel["pinctrl-names"].decode().split("\0")[:-1]
    same({name: "".join(map(letters.get, cells(got.panel[f"pinctrl-{n}"])))
          for n, name in enumerate(names)}, wanted)


def test_leftovers():
    """Drops what described the old panel, and keeps the board's wiring."""
    got = convert(build("""&panel { label = "x"; data-mirror; no-hpd;
        reset-gpios = <&gpio 7 0>; enable-gpios = <&gpio 8 0>;
        rotation = <180>; };
        &light { /delete-property/ enable-gpios; enable-gpio = <&gpio 9 0>; };
        """, LVDS), XW)
    same(set(got.old["/lid"]) - set(got.panel),
         {"label", "data-mirror", "no-hpd", "reset-gpios", "width-mm",
          "backlight"})
    same(cells(got.panel["backlight-enable-gpios"])[1:], [9, 0])
    assert "/lid/panel-timing" not in got.new
    has(got.warnings, "Nothing drives the old panel's reset-gpios")


@cases({
    "stay with its own panel": (None, 300, True),
    "go where the driver's are as long": (None, 10, False),
    "go with a new panel": (HAN, 300, False),
})
def test_delays(model, ms, kept):
    """The board's delays."""
    got = convert(build(f"""&panel {{ hpd-absent-delay-ms = <{ms}>; }};
        &light {{ post-pwm-on-delay-ms = <{ms}>;
                  pwm-off-delay-ms = <{ms}>; }};"""), model)
    for name in "hpd-absent-delay-ms", "auo,t15-ms", "auo,t16-ms":
        same(cells(got.panel.get(name, b"")), [ms] * kept)


def test_timing_stays_with_the_boards_own_panel():
    blob = build("&panel { panel-timing { hactive = <1366>; }; };")
    for model, kept in (None, True), (HAN, False):
        got = convert(blob, model)
        same(f"{got.path}/panel-timing" in got.new, kept)


def test_own_timing():
    """A tree that is ours keeps its own timing, until the model changes."""
    blob = build("""&panel { compatible = "auo,b156hat01.0";
        auo,t12-ms = <200>; touch-supply = <&pin_a>; panel-timing { }; };
        """)
    for model, kept in (HAT, True), (HAN, False):
        got = convert(blob, model)
        same(["auo,t12-ms" in got.panel, "touch-supply" in got.panel,
              f"{got.path}/panel-timing" in got.new], [kept] * 3)


@cases({
    "a GPIO backlight": ('&light { compatible = "gpio-backlight"; };',
                         "notes", "gpio-backlight.* keeps its driver"),
    "no backlight": ("&panel { /delete-property/ backlight; };",
                     "warnings", "no PWM and no backlight"),
    "one that is shared": ("/ { other { backlight = <&light>; }; };",
                           "warnings", "/other uses it too"),
    "one that is disabled": ('&light { status = "disabled"; };',
                             "warnings", "backlight is disabled"),
})
def test_backlight_stays(changes, kind, words):
    """Leaves the backlight alone."""
    got = convert(build(changes))
    same(got.new["/light"], got.old["/light"])
    same(got.panel, {**got.old[got.path], "compatible": b"auo,b140han01.2\0"})
    has(getattr(got, kind), words)


def declared(us):
    return f"&vdd {{ off-on-delay-us = <{us}>; }};"


@cases({
    "T11 + T12": ("", HAN, 510000),
    "not if probe needs more than a wake": ("", HAT, None),
    "raised": (declared(500000), HAN, 510000),
    "never lowered": (declared(600000), HAN, 600000),
    "raised to probe's, if wakes wait anyway": (declared(500000), HAT, 510000),
    "covers the board's own T12": (
        '&panel { compatible = "auo,b140han01.2"; auo,t12-ms = <600>; };',
        HAN, 610000),
    "for any eDP panel": ("", None, 510000),
    "behind an enable line": ("&panel { enable-gpios = <&gpio 8 0>; };",
                              HAN, 510000),
    "not with another user": (SHARED, HAN, None),
    "unless it waits for T12 already": (SHARED + declared(500000),
                                        HAN, 510000),
    "and not for less": (SHARED + declared(499000), HAN, 499000),
    "not if the backlight is that user": (
        "&light { power-supply = <&vdd>; };", HAN, None),
    "not on a line that two share": (
        "&vled { gpios = <&gpio 0 1>; };" + declared(500000), HAN, 500000),
    "not with no switch": ("&vdd { /delete-property/ gpio; };", HAN, None),
    "not if always on": ("&vdd { regulator-always-on; };", HAN, None),
    "not on a PMIC": ("&vdd { /delete-property/ compatible; };", HAN, None),
})
def test_off_time(changes, model, wanted):
    """off-on-delay-us."""
    vdd = convert(build(changes), model).new["/vdd"]
    same(cells(vdd.get("off-on-delay-us", b"")), [wanted] if wanted else [])


@cases({
    "eDP": (ALONE, HAT, 160000), "LVDS": (LVDS, XW, 410000)})
def test_trusted_off_time(board, model, wanted):
    """off-on-delay-us with no EDID to check the model."""
    vdd = convert(build(board=board), model).new["/vdd"]
    same(cells(vdd["off-on-delay-us"]), [wanted])


@cases({
    "is cut where it would break LVDS's T2": (LVDS, XW, "", 10000),
    "stays on a shared supply": (LVDS, XW, SHARED, 50001),
    "stays on a PMIC": (LVDS, XW, '&vdd { compatible = "pmic"; };', 50001),
    "stays for eDP, which can wait": (EDP, HAN, "", 50001)})
def test_rise_time(board, model, changes, wanted):
    """A declared rise time ..."""
    for name in "regulator-enable-ramp-delay", "startup-delay-us":
        got = convert(build(f"{changes} &vdd {{ {name} = <50001>; }};", board),
                      model)
        same(cells(got.new["/vdd"][name]), [wanted])
        same(name in got.warnings, model == XW)

        got = convert(build(f"&vdd {{ {name} = <50000>; }};", board), model)
        same((cells(got.new["/vdd"][name]), got.warnings), ([50000], ""))


@cases({
    "a pwm-backlight": ("", True),
    "a gpio-backlight": ("""/delete-node/ &light; / { own: light {
        compatible = "gpio-backlight"; gpios = <&gpio 2 1>; }; };
        &panel { backlight = <&own>; };""", False)})
def test_shared_line(changes, has_pwm):
    """The panel keeps an enable line that it shares with ..."""
    got = convert(build(changes + "&panel { enable-gpios = <&gpio 2 1>; };"))
    same([name for name in got.panel if re.search("gpio|backlight$", name)],
         ["enable-gpios"])
    same(("pwms" in got.panel, got.new["/light"]["status"]),
         (has_pwm, b"disabled\0"))
    has(got.warnings, "the same enable line")


@cases({
    "too few lanes": ("&out { data-lanes = <0 1>; };", ZAN,
                      "Too few lanes: the board has 2, and .* needs 4"),
    "too few lanes on the source": ("&bridge { data-lanes = <0>; };", HAN,
                                    "the board has 1"),
    "a bridge with too few": ('&bridge { compatible = "parade,ps8640"; };',
                              ZAN, "the board has 2"),
    "a low VDD": (volts("vdd", 2.8), HAN, "Too low .* VDD is 2.8 V"),
    "a low LED supply": (volts("vled", 5), ZAN, "LED supply is 5 V.* 9 V"),
    "a VDD that may be set too high": (volts("vdd", 1.8, 5), HAN, "reach 5 V"),
    "a VDD over an inferred limit": (volts("vdd", 3.8), "B156XTK01.0",
                                     "reach 3.8 V"),
    "a harmful touch supply": ("&panel { touch-supply = <&vled>; };", HAT,
                               "Measure the touch supply .* reach 12 V"),
    "a disabled panel": ('&bridge { status = "disabled"; };', HAN,
                         "The panel, .* is disabled"),
    "a disabled PWM": ('&pwm { status = "disabled"; };', HAN,
                       "/pwm, is disabled"),
    "a running system's tree": ("/ { chosen { linux,initrd-start = <1>; };};",
                                HAN, "running system"),
})
def test_warns(changes, model, words):
    """Warns of ..."""
    has(convert(build(changes), model).warnings, words)


def test_quiet():
    """Does not warn at the limits."""
    changes = "&out { data-lanes = <0 1>; };" + volts("vled", 5, 21)
    same(convert(build(changes + volts("vdd", 3, 3.6))).warnings, "")


@each("jeida-24", "vesa-24")
def test_mapping(name):
    """LVDS: warns of ... only if its bits are in another order."""
    got = convert(build(f'&panel {{ data-mapping = "{name}"; }};', LVDS), XW)
    same("Colours" in got.warnings, name == "vesa-24")
    same(cells(got.new["/vdd"]["off-on-delay-us"]), [410000])


def test_container():
    """Keeps symbols, reserved memory, the boot CPU and padding."""
    board = EDP.replace(";", "; /memreserve/ 0x1000 0x2000;", 1)
    got = convert(build(board=board, options=["-@", "-b", "3", "-p", "4096"]))
    has(output("dtc", "-q", "-O", "dts", "out.dtb").decode(),
        "/memreserve/ 0x0*1000 0x0*2000")
    header = cells(got.blob[:40])
    same((header[7], header[1] - header[3] - header[8]), (3, 4096))
    same(header[1], len(got.blob))


def test_forms():
    """Takes a tree of version 16, or with zeroes after it."""
    wanted = convert(build()).new
    same(convert(build(options=["-V", "16"])).new, wanted)
    same(convert(build() + bytes(999)).new, wanted)


ALWAYS = "&vdd { regulator-always-on; };"
SWITCHED = "&vled { gpio = <&gpio 4 0>; };"


@cases({
    "a switched supply": (ALWAYS + SWITCHED, True),
    "a supply behind a switch": (
        ALWAYS + "/ { up: up { }; }; &vled { vin-supply = <&up>; };", True),
    "VDD that another device holds": (SHARED + SWITCHED, True),
    "one supply for both": ("&light { power-supply = <&vdd>; };", True),
    "a supply with no switch": (ALWAYS, False),
    "a supply that is always on": (
        ALWAYS + SWITCHED + "&vled { regulator-always-on; };", False),
    "a board that went dark before too": (SWITCHED, False),
})
def test_backlight_supply_cut_as_unused(changes, named):
    same("regulator_ignore_unused" in convert(build(changes)).notes, named)
