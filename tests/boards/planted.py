# SPDX-License-Identifier: GPL-2.0-only
"""Spoils a converted tree in each way that the replay is meant to notice."""

import re

from build import shell
from case import Case
from circuit import GPIO_ACTIVE_LOW, SLOWEST_RISE_US
from panels import USUAL
from wiring import has_edid_bus


def suits(case):
    """An EDID would let the driver see through a wrong compatible."""
    circuit, panel = case.circuit, case.panel
    return (case.fitted == USUAL and not case.problems and case.peer and
            not has_edid_bus(panel) and case.ours.duty < 90 and
            "brightness-levels" in circuit.backlight and
            circuit.rise_us == SLOWEST_RISE_US and circuit.pins["enable"] and
            [line.left_active for line in circuit.pins["vled"]] == [False])


def sample_of(cases):
    """A board that passed, and has all that the faults need."""
    for case in filter(suits, cases):
        return case
    raise SystemExit("no board that passed has what the planted faults need")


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
        ("a PWM that starts too soon after its supply", "^T14:",
         [panel.follow("backlight-supply").path,
          "regulator-enable-ramp-delay", 500]),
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
