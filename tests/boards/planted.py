# SPDX-License-Identifier: GPL-2.0-only
"""Spoils a converted tree in each way that the replay is meant to notice."""

import re

from build import shell
from case import Case
from circuit import GPIO_ACTIVE_LOW, is_fixed
from panels import USUAL


def sample_of(cases):
    """A board that passed, and has all that the faults need."""
    for case in cases:
        panel, pins = case.panel, case.circuit.pins
        if (case.fitted == USUAL and case.peer and not case.problems and
                "aux-bus" in panel.path and case.ours.duty < 90 and
                "brightness-levels" in case.circuit.backlight and
                pins["enable"] and len(pins["vled"]) == 1 and
                not pins["vled"][0].left_active and
                is_fixed(panel.follow("backlight-supply"))):
            return case
    raise SystemExit("no board passed that has a table, an enable line and "
                     "a switched LED supply")


def faults(panel):
    """What is wrong, the problem that must be found, and fdtput's words."""
    def put(name, *cells):
        return [panel.path, name, *cells]

    *line, flags = panel.cells("backlight-enable-gpios")
    return [
        ("an enable line of the wrong polarity", "stayed dark",
         put("backlight-enable-gpios", *line, flags ^ GPIO_ACTIVE_LOW)),
        ("a lost LED supply", "stayed dark",
         ["-d", *put("backlight-supply")]),
        ("a lost default brightness", r"starts at .*% duty",
         ["-d", *put("default-brightness-level")]),
        ("another model's mode", "wrong mode",
         ["-ts", *put("compatible", "auo,b156xtk01.0")]),
        ("a panel that loses VDD's off time", "^T12:",
         ["-ts", *put("compatible", "auo,b156hat01.0")]),
        ("an error in the log", "^logged: .*auo,t12-ms",
         put("auo,t12-ms", 1)),
        ("a leftover of the old panel", "^binding: .*width-mm",
         put("width-mm", 300)),
    ]


def spoil(sample, tool, number, edit):
    file = sample.out.with_suffix(f".fault{number}")
    case = Case(tool, sample.file, file, USUAL)
    shell("fdtput", file, *edit)
    case.panel = case.panel_in(file)
    return case


def run(sample, bench):
    """Prints a line for each fault, and yields whether it was noticed."""
    planted = faults(sample.panel)
    cases = [spoil(sample, bench.tool, number, edit)
             for number, (_, _, edit) in enumerate(planted)]
    bench.check(cases)
    for (fault, sign, _), case in zip(planted, cases):
        noticed = any(re.search(sign, problem) for problem in case.problems)
        print(f"{'ok' if noticed else 'not ok'} the check notices {fault}, "
              f"planted in {sample.file.stem}")
        if not noticed:
            print(f"# wanted '{sign}', and found {case.problems}")
        yield noticed
