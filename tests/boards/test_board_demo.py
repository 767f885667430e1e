# SPDX-License-Identifier: GPL-2.0-only
"""Runs "make demo BOARD=FILE" as a user would, on good trees and bad files."""

import re
import shutil
import subprocess

import pytest

from helpers import TOP, cases, put, shell
from panels import USUAL

pytestmark = pytest.mark.xdist_group("boards")


def edited(tree, *edit):
    shutil.copy(tree, "edited.dtb")
    shell("fdtput", "edited.dtb", *edit)
    return "edited.dtb"


def demo(status, words, *arguments):
    done = subprocess.run([TOP / "tests/boards/demo", *arguments], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    print(done.stdout)
    assert done.returncode == status
    assert "Traceback" not in done.stdout
    assert re.search(words, done.stdout, re.S)


def first_light(sample):
    return rf"starts at: .* {sample.ours.duty:.1f}% duty"


def test_converts_a_tree_and_lights_it(sample):
    demo(0, rf"converted copy.*{first_light(sample)}.*before: .*T12 .* ok "
         ".*To write", sample.file, "--model", USUAL)


def test_lights_a_converted_tree_as_it_is(sample):
    demo(0, rf"fitted: +{USUAL}\ntree: +as it is.*{first_light(sample)}"
         ".*No limit was broken", sample.out)


def test_fails_any_panel_on_a_board_with_no_edid_bus(sample):
    demo(1, rf"fitted: +{USUAL}\ntree: +as it is.*FAILED",
         edited(sample.out, "-ts", sample.panel.path, "compatible",
                "auo,edp-panel"), "--model", USUAL)


def test_fails_a_converted_tree_that_would_not_light(sample):
    demo(1, "FAILED:.*stayed dark",
         edited(sample.out, "-d", sample.panel.path, "pwms"))


def first_half(sample):
    blob = sample.file.read_bytes()
    return [put("half.dtb", blob[:len(blob) // 2])]


def looped_supply(sample):
    vdd = sample.original.follow("power-supply")
    return [edited(sample.file, vdd.path, "vin-supply", vdd.number("phandle")),
            "--model", USUAL]


@cases({
    "a missing file": ("absent.dtb: No such", lambda _: ["absent.dtb"]),
    "a folder": ("not a regular file", lambda _: ["."]),
    "source text": ("text.dts: .*dtc",
                    lambda _: [put("text.dts", "/dts-v1/;\n/ { };\n")]),
    "half a tree": ("half.dtb: .*(damaged|cut short|truncated)", first_half),
    "a tree with no panel": (
        "no eDP or LVDS panel",
        lambda sample: [edited(sample.file, "-r", sample.panel.path)]),
    "a disabled PWM": (
        "pwms of .* is disabled",
        lambda sample: [edited(sample.out, "-ts",
                               sample.circuit.pwm.provider.path, "status",
                               "disabled")]),
    "a supply that feeds itself": ("feeds itself", looped_supply),
    "a board with no EDID bus and no model": (
        "PANEL=", lambda sample: [sample.file]),
    "an unknown model": (
        "no model", lambda sample: [sample.file, "--model", "B999"]),
})
def test_refuses(words, arguments, sample):
    demo(2, f"^error: .*{words}", *arguments(sample))
