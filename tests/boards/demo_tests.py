# SPDX-License-Identifier: GPL-2.0-only
"""Runs "make demo BOARD=FILE" as a user would, on good trees and bad files."""

import re
import shutil
import subprocess

from build import TOP, shell
from panels import USUAL


def edited(tree, name, *edit):
    file = tree.with_name(name)
    shutil.copy(tree, file)
    shell("fdtput", file, *edit)
    return file


def holding(folder, name, content):
    (folder / name).write_bytes(content)
    return folder / name


def trees(sample):
    """Each is a title, the arguments, the exit status, and what is said."""
    light = rf"starts at: .* {sample.ours.duty:.1f}% duty"
    panel = sample.panel.path
    return [
        ("converts a tree and lights it", [sample.file, "--model", USUAL], 0,
         rf"converted copy.*{light}.*before: .*T12 .* ok .*To write"),
        ("lights a converted tree as it is", [sample.out], 0,
         rf"fitted: +{USUAL}\ntree: +as it is.*{light}.*No limit was broken"),
        ("fails auo,edp-panel on a board with no EDID bus",
         [edited(sample.out, "any.dtb", "-ts", panel, "compatible",
                 "auo,edp-panel"), "--model", USUAL], 1,
         rf"fitted: +{USUAL}\ntree: +as it is.*FAILED"),
        ("fails a converted tree that would not light",
         [edited(sample.out, "no-pwm.dtb", "-d", panel, "pwms")], 1,
         "FAILED:.*stayed dark"),
    ]


def bad_files(sample):
    folder, blob = sample.file.parent, sample.file.read_bytes()
    vdd = sample.original.follow("power-supply")
    pwm = sample.circuit.pwm.provider
    return [
        ("a missing file", [folder / "absent.dtb"], "absent.dtb: No such"),
        ("a folder", [folder], "not a regular file"),
        ("source text", [holding(folder, "text.dts", b"/dts-v1/;\n/ { };\n")],
         "text.dts: .*dtc"),
        ("half a tree", [holding(folder, "half.dtb", blob[:len(blob) // 2])],
         "half.dtb: .*(damaged|cut short|truncated)"),
        ("a tree with no panel",
         [edited(sample.file, "bare.dtb", "-r", sample.panel.path)],
         "no eDP or LVDS panel"),
        ("a disabled PWM",
         [edited(sample.out, "off.dtb", "-ts", pwm.path, "status",
                 "disabled")], "pwms of .* is disabled"),
        ("a supply that feeds itself",
         [edited(sample.file, "loop.dtb", vdd.path, "vin-supply",
                 vdd.number("phandle")), "--model", USUAL], "feeds itself"),
        ("a board with no EDID bus and no model", [sample.file], "PANEL="),
        ("an unknown model", [sample.file, "--model", "B999"], "no model"),
    ]


def try_demo(test):
    title, arguments, status, words = test
    done = subprocess.run([TOP / "tests/boards/run", "demo", *arguments],
                          text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)
    passed = (done.returncode == status and "Traceback" not in done.stdout and
              bool(re.search(words, done.stdout, re.S)))
    print(f"{'ok' if passed else 'not ok'} the demo {title}")
    if not passed:
        print(f"# wanted status {status} and '{words}'; got {done.returncode}")
        print(re.sub(r"^", "# ", done.stdout, flags=re.M))
    return passed


def run(sample):
    """Prints a line for each test, and yields whether it passed."""
    return map(try_demo, trees(sample) + [
        (f"refuses {title}", arguments, 2, f"^error: .*{words}")
        for title, arguments, words in bad_files(sample)])
