# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel convert: what each display controller reads from the tree."""

import dtbs
from dtbs import ALONE, EDP, LVDS, build, cells
from helpers import cases, each, has, same
from test_convert import HAN, XW, ZAN, convert
from test_convert_refusals import is_refused

OURS = b"auo,b156xw01-v1\0"
# panel-simple's: only its source tells which link it is on.
SIMPLE = ALONE + '&panel { compatible = "some,panel"; };\n'
NO_GRAPH = SIMPLE + """&panel { /delete-node/ port; };
&bridge { /delete-node/ port; };
"""
TCON = "allwinner,sun8i-a83t-tcon-lcd"


def source(compatible, more=""):
    return f'&bridge {{ compatible = "{compatible}"; {more} }};\n'


def below(child, more=""):
    """The source's port, one node further down."""
    return f"""&bridge {{ /delete-node/ port; {child} {{ {more}
        port {{ out: endpoint {{ remote-endpoint = <&in>; }}; }}; }}; }};\n"""


def tcon(function):
    return (source(TCON, "pinctrl-0 = <&pin_a &pin_b>;") +
            f'&pin_b {{ function = "{function}"; }};\n')


@cases({
    "panel-lvds": (source(TCON), LVDS),
    "its pins": (tcon("lvds0"), SIMPLE),
    "a tree from 1.1.0": (
        tcon("lvds1") + '&panel { compatible = "auo,b156xw01-v1"; };', SIMPLE),
})
def test_allwinner_stays_on_lvds(changes, board):
    got = convert(build(changes, board), XW)
    same(got.panel["compatible"], OURS + b"panel-lvds\0")
    same(got.warnings, "")
    # Without this, panel-lvds fails to probe, and leaves the node to us.
    assert "width-mm" not in got.panel


def test_allwinner_stays_on_rgb_behind_an_encoder():
    got = convert(build(tcon("lcd0"), SIMPLE), XW, "--lvds")
    same(got.panel["compatible"], OURS)
    has(convert(got.blob, XW).warnings, "sends parallel RGB")


def test_no_other_controller_keeps_the_fallback():
    same(convert(build("", LVDS), XW).panel["compatible"], OURS)


@each("spwg", "jeida")
def test_imx_ldb_sends_18_bits(mapping):
    got = convert(build(source("fsl,imx6q-ldb") + below(
        "channel", f'fsl,data-mapping = "{mapping}"; fsl,data-width = <24>;'),
        SIMPLE), XW, also=["/bridge/channel"])
    channel = got.new["/bridge/channel"]
    same(channel["fsl,data-mapping"], b"spwg\0")
    same(cells(channel["fsl,data-width"]), [18])
    same(got.warnings, "")


def test_imx_ldb_with_no_format_asks_the_panel():
    got = convert(build(source("fsl,imx53-ldb") + below("c"), SIMPLE), XW)
    same(got.new["/bridge/c"], {})


@cases({
    "Rockchip": ("rockchip,px30-lvds", "vesa-24", b"jeida-18\0"),
    "STM32MP25": ("st,stm32mp25-lvds", "vesa-24", b"jeida-24\0"),
    "one that asks the panel": ("renesas,r8a7795-lvds", "vesa-24", None),
    "one that is right already": ("lvds-encoder", "jeida-18", b"jeida-18\0"),
})
def test_data_mapping(compatible, old, new):
    got = convert(build(source(compatible, 'rockchip,output = "lvds";') +
                        f'&panel {{ data-mapping = "{old}"; }};', LVDS), XW)
    same(got.panel.get("data-mapping"), new)
    same(got.warnings, "")


def test_exynos_sends_the_panels_depth_and_mode():
    blob = build(source("samsung,exynos5-dp",
                        "samsung,color-depth = <1>; display-timings { };"),
                 SIMPLE)
    got = convert(blob, HAN, also=["/bridge", "/bridge/display-timings"])
    same(cells(got.new["/bridge"]["samsung,color-depth"]), [0])
    assert "/bridge/display-timings" not in got.new


@cases({
    "Tegra's RGB": (source("nvidia,tegra20-dc",
                           "rgb { nvidia,panel = <&panel>; };"), XW, ()),
    "Tegra's SOR": (source("nvidia,tegra124-sor",
                           "nvidia,panel = <&panel>;"), HAN, ()),
    "Exynos": (source("samsung,exynos5-dp", "panel = <&panel>;"), HAN, ()),
    "the DCU": (source("fsl,ls1021a-dcu", "fsl,panel = <&panel>;"), XW,
                ("--lvds",)),
})
def test_follows_a_phandle(changes, model, options):
    same(convert(build(changes, NO_GRAPH), model, *options).path, "/lid")


@cases({
    "AM65's first port": source("ti,am65x-dss"),
    "AM62's OLDI": source("ti,am625-dss") + below("oldi@0"),
    "MDP4's first port": source("qcom,mdp4"),
    "LT9211": source("lontium,lt9211"),
    "THC63LVDM83D": source("thine,thc63lvdm83d"),
})
def test_knows_an_lvds_output(changes):
    same(convert(build(changes, SIMPLE), XW).panel["compatible"], OURS)


@cases({
    "by default": ("fsl,imx6ul-lcdif", "", [24]),
    "Ingenic, which fails without": ("ingenic,jz4780-lcd", "", [24]),
    "as the endpoint says": ("atmel,hlcdc-display-controller",
                             "&out { bus-width = <18>; };", [18]),
    "as the user has set": (
        "fsl,imx6ul-lcdif",
        '&panel { compatible = "auo,b156xw01-v1"; bus-width = <18>; };', [18]),
    "not for an unknown controller": ("some,controller", "", []),
})
def test_hidden_encoder_gets_a_bus_width(compatible, changes, width):
    got = convert(build(source(compatible) + changes, SIMPLE), XW, "--lvds")
    same(cells(got.panel.get("bus-width", b"")), width)
    same(convert(got.blob, None).blob, got.blob)


SECOND_PORT = """&panel { port@1 { in2: endpoint { %s }; }; };
&bridge { port@2 { reg = <2>; endpoint { remote-endpoint = <&in2>; }; }; };"""


@cases({
    "i.MX6": source("fsl,imx6q-ldb", "fsl,dual-channel;"),
    "Rockchip": source("rockchip,rk3288-lvds",
                       'rockchip,output = "duallvds";'),
    "Rockchip's own kernel": source("rockchip,rk3568-lvds", "dual-channel;"),
    "TC358775": source("toshiba,tc358775") + SECOND_PORT % "",
    "a mark on the second port": source("ti,sn65dsi84") + SECOND_PORT % "" +
    "&panel { port@1 { dual-lvds-even-pixels; }; };",
})
def test_refuses_two_channels(changes):
    is_refused(build(changes, SIMPLE), XW, "two LVDS channels")


# Neither its name nor a backlight shows that it is a panel.
BARE = SIMPLE + source("lvds-encoder") + \
    "&panel { /delete-property/ backlight; };"


def test_finds_whatever_ends_an_lvds_link():
    same(convert(build("", BARE), XW).path, "/lid")


@cases({
    "a bare panel on two channels": (
        "&panel { port@1 { dual-lvds-even-pixels; }; };", BARE, (),
        "two LVDS channels"),
    "a bridge after LVDS": ("&panel { port@1 { }; };", BARE, (),
                            "no eDP or LVDS panel"),
    "a device with registers": ("&panel { reg = <0>; };", BARE, (),
                                "no eDP or LVDS panel"),
    "a controller before LVDS": ("&bridge { port@1 { }; };", BARE, (),
                                 "no eDP or LVDS panel"),
    "a connector": ('&panel { compatible = "vga-connector"; };', BARE, (),
                    "no eDP or LVDS panel"),
    "a parallel output": (source("fsl,imx6ul-lcdif"), SIMPLE, (),
                          "neither eDP nor LVDS; .* add --lvds"),
    "Allwinner's RGB": (tcon("lcd0"), SIMPLE, (), "add --lvds"),
    "Rockchip's RGB": (source("rockchip,rk3288-lvds",
                              'rockchip,output = "rgb";'), SIMPLE, (),
                       "add --lvds"),
    "TI's parallel output": (
        source("ti,am65x-dss", "port { reg = <1>; };"), SIMPLE, ("--lvds",),
        'describe the encoder with an "lvds-encoder" node'),
    "--lvds on eDP": ("", SIMPLE, ("--lvds",), "is on eDP"),
    "--lvds on DSI": ("&panel { reg = <0>; };", SIMPLE, ("--lvds",),
                      "neither eDP nor LVDS"),
    "a touch screen's panel": (source("some,touch", "panel = <&panel>;"),
                               NO_GRAPH, ("--lvds",), "no eDP or LVDS panel"),
})
def test_refuses(changes, board, options, cause):
    is_refused(build(changes, board), XW, cause, *options)


DSI_HOST = """/ { dsi { samsung,burst-clock-frequency = <891000000>;
    port { dsi_out: endpoint { }; }; }; };
&bridge { ports { port@0 { endpoint { remote-endpoint = <&dsi_out>; }; }; }; };
"""
RATES = "&out { link-frequencies = /bits/ 64 <1620000000 %d>; };"


@cases({
    "a vendor's panel": (
        source("rockchip,rk3568-edp") +
        '&panel { compatible = "simple-panel"; };', SIMPLE, HAN,
        "Rockchip's vendor kernel"),
    "a vendor's routes": (
        source("rockchip,rk3568-lvds") +
        "/ { display-subsystem { route { }; }; };", SIMPLE, XW,
        "Rockchip's vendor kernel"),
    "a vendor's inverted supply": ("&panel { power-invert; };", EDP, HAN,
                                   "old panel's power-invert"),
    "Rockchip with no output named": (source("rockchip,rk3288-lvds"), LVDS, XW,
                                      'rockchip,output = "lvds"'),
    "an encoder of unknown order": (source("lvds-encoder"), SIMPLE, XW,
                                    "does not give the encoder's bit order"),
    "Tegra's unseen encoder": (source("nvidia,tegra30-dc"), LVDS, XW,
                               "--lvds confirms"),
    "PTN3460's own EDID": (source("nxp,ptn3460", "edid-emulation = <1>;"),
                           LVDS, XW, "own EDID number 1"),
    "a fixed DSI clock": (source("ti,sn65dsi83") + DSI_HOST, LVDS, XW,
                          "burst-clock-frequency of /dsi"),
    "RK3399's rate": (source("rockchip,rk3399-edp"), ALONE, ZAN,
                      "carry 2.7 Gb/s, and B156ZAN03.1 needs 3.99"),
    "MediaTek's rate": ("&bridge { max-linkrate-mhz = <2700>; };", EDP, ZAN,
                        "Too slow a link"),
    "Qualcomm's rate": (RATES % 2700000000, EDP, ZAN, "Too slow a link"),
    "Exynos's rate": ("&bridge { samsung,link-rate = <6>; };", EDP, ZAN,
                      "carry 1.62 Gb/s"),
    "a one-way link": ("&out { /delete-property/ remote-endpoint; };", EDP,
                       HAN, "will not find the panel: /bridge/port/endpoint"),
    "fsl,panel on an LDB": (source("fsl,imx6q-ldb", "fsl,panel = <&panel>;"),
                            NO_GRAPH, XW, "ignores fsl,panel"),
    "our panel on Rockchip's aux-bus": (
        source("rockchip,rk3399-edp") +
        '&panel { compatible = "auo,b140han01.2"; };', EDP, HAN,
        "ignores its aux-bus"),
    "a panel off Qualcomm's bus": (source("qcom,sc7280-edp"), ALONE, HAN,
                                   "only at /bridge/aux-bus/panel"),
})
def test_warns(changes, board, model, warning):
    has(convert(build(changes, board), model).warnings, warning)


@cases({
    "a fast enough link": (RATES % 5400000000, EDP, ZAN),
    "RK3399 with a 1080p panel": (source("rockchip,rk3399-edp"), ALONE, HAN),
    "simple-panel elsewhere": ('&panel { compatible = "simple-panel"; };',
                               SIMPLE, HAN),
    "PTN3460 at 1366x768": (source("nxp,ptn3460", "edid-emulation = <5>;"),
                            LVDS, XW),
})
def test_does_not_warn(changes, board, model):
    same(convert(build(changes, board), model).warnings, "")


def test_mainlines_allwinner_tablet():
    got = convert(dtbs.mainline("arm/allwinner/sun8i-a83t-tbs-a711"), XW)
    same(got.panel["compatible"], OURS + b"panel-lvds\0")


def test_mainlines_tegra_laptop_with_no_graph():
    same(convert(dtbs.mainline("arm/nvidia/tegra20-harmony"), XW).path,
         "/panel")
