# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel convert: what it refuses, and its fuzzer."""

import gzip
import os
import re
import struct
import subprocess
from pathlib import Path

from dtbs import ALONE, EDP, LVDS, build
from harness import fuzzer, launcher, refuses
from helpers import cases, has, put, remark, same
from test_convert import HAN, XW, volts

RUNS = int(os.environ.get("FUZZ_RUNS", 20000))
SEED = int(os.environ.get("FUZZ_SEED", 1))


def is_refused(blob, model, cause, *options):
    """And an earlier output stays whole."""
    options += ("--model", model) if model else ()
    refuses(cause, "convert", *options, put("in.dtb", blob), "out.dtb")
    same(os.listdir(), ["in.dtb"])
    refuses(cause, "convert", *options, "in.dtb", put("out.dtb", "earlier"))
    same(Path("out.dtb").read_text(), "earlier")


@cases({
    "a harmful VDD": (volts("vdd", 3.7), EDP, HAN,
                      "harmful voltage: VDD is 3.7 V, .* 3.6 V at most"),
    "a harmful VDD behind a switch": (
        "&vdd { /delete-property/ regulator-min-microvolt;"
        "/delete-property/ regulator-max-microvolt; vin-supply = <&vled>; };",
        EDP, HAN, "harmful voltage: VDD is 12 V"),
    "a harmful LED supply": (volts("vled", 24), EDP, HAN,
                             "harmful voltage: the LED supply is 24 V"),
    "an LVDS model on eDP": ("", EDP, XW, "wrong link: .* is on eDP"),
    "an eDP model on LVDS": ("", LVDS, HAN, "wrong link: /lid is on LVDS"),
    "two LVDS channels": ("&panel { port { dual-lvds-odd-pixels; }; };",
                          LVDS, XW, "wrong link: .* two LVDS channels"),
    "a DSI panel": ('&panel { compatible = "some,panel"; reg = <0>; };',
                    ALONE, HAN, "wrong link: /lid is on neither"),
    "no EDID bus and no model": ("", ALONE, None, "no bus .* --model"),
    "LVDS and no model": ("", LVDS, None, "on LVDS.* --model"),
    "an OLED and no model": ('&panel { compatible = "samsung,atna33xc20"; };',
                             EDP, None, "OLED .* --model"),
    "an unknown model": ("", EDP, "B140", "no model .* the models are"),
    "no panel": ("", "/dts-v1/; / { };", HAN,
                 "no eDP or LVDS panel.* see ATTACHED PANELS"),
    "two panels": ('/ { p { compatible = "edp-panel"; backlight = <&light>; };'
                   "};", EDP, HAN, "two panels, /bridge/aux-bus/lid and /p;"),
    "an overlay": ("", "/dts-v1/; /plugin/; &panel { a; };", HAN,
                   "is an overlay"),
    "a backlight that is not there": ("&panel { backlight = <99>; };", EDP,
                                      HAN, "damaged: backlight of"),
    "a supply that is not there": ("&panel { power-supply = <99>; };", EDP,
                                   None, "damaged: power-supply of"),
    "pwms cut short": ("&light { pwms = <&pwm 1>; };", EDP, HAN,
                       "damaged: pwms of /light"),
    "a phandle used twice": ("/ { a { phandle = <77>; }; b { phandle = <77>;"
                             "}; };", EDP, HAN, "the same phandle"),
    "nodes nested too deep": ("/ {" + " a {" * 70 + " };" * 71, EDP, HAN,
                              "nest over 64 deep"),
})
def test_board(changes, source, model, cause):
    is_refused(build(changes, source), model, cause)


def with_word(blob, at, value):
    return blob[:at] + struct.pack(">i", value) + blob[at + 4:]


def first_length(blob):
    return blob.index(b"pwm-backlight") - 8


@cases({
    "empty": (lambda blob: b"", "is empty"),
    "source": (lambda blob: EDP, "compile it with dtc"),
    "compressed": (gzip.compress, "is compressed"),
    "cut in its header": (lambda blob: blob[:20], "damaged: it ends"),
    "cut short": (lambda blob: blob[:-1], r"damaged: it has \d+ of the"),
    "two trees": (lambda blob: blob * 2, "more data after its tree"),
    "oversized": (lambda blob: blob + bytes(4 << 20), "too large"),
    "damaged in its header": (lambda blob: with_word(blob, 12, 1 << 30),
                              "header is not valid"),
    # libfdt 1.6 alone would never return from this one.
    "damaged in a length": (
        lambda blob: with_word(blob, first_length(blob), -12),
        "cannot be read beyond byte"),
    "damaged in a name": (
        lambda blob: with_word(blob, first_length(blob) + 4, 1 << 20),
        "damaged"),
})
def test_damaged(spoil, cause):
    """A file that is ..."""
    is_refused(spoil(build()), HAN, cause)


def test_own_input():
    """To write over its input, under any name."""
    blob = build()
    put("in.dtb", blob)
    os.link("in.dtb", "hard.dtb")
    os.symlink("in.dtb", "soft.dtb")
    for name in "in.dtb", "./in.dtb", "hard.dtb", "soft.dtb":
        refuses("is the input too", "convert", "in.dtb", name)
    refuses("is the input too", "convert", "-", "in.dtb", stdin=blob)
    same(Path("in.dtb").read_bytes(), blob)


def fuzz(fault=None):
    rich = """&light { brightness-levels = <0 8 255>; pwm-off-delay-ms = <50>;
        pinctrl-names = "default"; pinctrl-0 = <&pin_a>; };
        &panel { pinctrl-0 = <&pin_b>; hpd-absent-delay-ms = <300>; };
        &vdd { off-on-delay-us = <500000>; vin-supply = <&vled>; };"""
    controllers = [build(f"""&bridge {{ compatible = "{compatible}";
        fsl,data-mapping = "jeida"; samsung,color-depth = <1>;
        nvidia,panel = <&panel>; display-timings {{ }}; }};
        &panel {{ compatible = "some,panel"; }};""", ALONE) for compatible in (
        "fsl,imx6q-ldb", "samsung,exynos5-dp", "allwinner,a-tcon",
        "fsl,imx6ul-lcdif")]
    fit = build("", """/dts-v1/; / { images { a { type = "flat_dt"; }; };
        configurations { default = "c"; c { fdt = "a"; }; }; };""")
    for number, seed in enumerate([build(), build(rich), build("", LVDS),
                                   *controllers, fit]):
        put(f"corpus/{number}", seed)

    return subprocess.run(
        [*launcher(60 + RUNS // 200), fuzzer("dt", fault), f"-seed={SEED}",
         f"-runs={RUNS}", "-max_len=4096", "-reload=0", "corpus"],
        stderr=subprocess.PIPE, text=True, errors="replace")


def test_survives():
    """The converter survives libFuzzer."""
    done = fuzz()
    assert not done.returncode, done.stderr
    runs, edges = re.search(r"#(\d+)\s+DONE +cov: (\d+)", done.stderr).groups()
    remark(f"{runs} runs from seed {SEED} reached {edges} edges")


def test_finds_planted_fault():
    """libFuzzer finds a bounds check removed from the converter."""
    fault = "dt/dtb.c", "blob->size < sizeof(fdt32_t) ||", ""
    has(fuzz(fault).stderr, "AddressSanitizer: heap-buffer-overflow")
