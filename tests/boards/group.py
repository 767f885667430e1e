# SPDX-License-Identifier: GPL-2.0-only
"""Converts each of mainline's boards, and lights it on the simulated laptop."""

import argparse
import collections
import re
import sys
import tempfile
from pathlib import Path

from build import TOP, shell
from case import Case
from circuit import supply_chain
from mainline import Mainline
from panels import USUAL
from replay import OURS, PEER, Bench, blind_pwms
from schema import Schema
from tree import Tree, Unusable
from wiring import has_edid_bus

LVDS_MODEL = "B156XW01-V1"
# The absolute maximum in both models' datasheets
MAX_VDD_UV = 4_000_000


def due_refusal(panel, model):
    """Words that convert must refuse this board with, if it must."""
    port = (panel.child("ports") or panel).child("port")
    if port and any(name.startswith("dual-lvds") for name in port.properties):
        return "two LVDS channels"
    if model and any(rail.number("regulator-min-microvolt") > MAX_VDD_UV
                     for rail in supply_chain(panel, "power-supply")[:1]):
        return "harmful voltage"
    if not model and not has_edid_bus(panel):
        return "no bus to read its EDID"
    if not model and panel.is_a("samsung,atna.*"):
        return "OLED"
    return None


class Board:
    def __init__(self, file, panel):
        self.name, self.file, self.panel = file.stem, file, panel
        self.link = "LVDS" if panel.is_a("panel-lvds") else "eDP"
        self.cases = []

    def convert(self, tool, blind):
        for model in [LVDS_MODEL] if self.link == "LVDS" else [USUAL, None]:
            out = self.file.with_suffix(f".{model}.out")
            case = Case(tool, self.file, out, model)
            case.due_refusal = due = due_refusal(self.panel, model)
            self.cases.append(case)
            if case.refusal:
                if not due or due not in case.refusal or case.status != 2:
                    case.problems.append(case.refusal)
            elif due:
                case.problems.append(f"converted in spite of this: {due}")
            else:
                try:
                    case.wire(blind)
                except Unusable as error:
                    case.problems.append(str(error))


def find_boards(mainline, folder, pattern):
    for file in mainline.compile(folder, pattern):
        panels = [panel for panel in Tree(file).find(mainline.compatibles)
                  if panel.enabled]
        if panels:
            yield Board(file, panels[0])


def check(cases, bench, schema):
    converted = [case for case in cases if case.panel]
    for case, complaints in zip(converted, schema.complaints(
            [case.panel for case in converted])):
        case.problems += complaints

    wired = [case for case in cases if case.wiring]
    bench.boot_all((case.peer for case in wired), PEER)
    bench.boot_all((case.wiring for case in wired), OURS)
    for case in wired:
        case.judge(bench.outcomes[case.wiring], bench.outcomes.get(case.peer))


def verdict(case, bench):
    """Its kind, and the figures that go with it."""
    if case.problems:
        return "FAILED", ""
    if case.refusal:
        return f"refused ({case.due_refusal})", ""
    if case.dims_over_aux:
        return "lit over AUX", ""
    if not case.circuit.has_light:
        return "video, with no backlight in the tree", ""
    if not case.circuit.pwm:
        return "lit by a GPIO", ""
    return "lit", f" at {bench.outcomes[case.wiring].duty:.1f}%"


def title(case):
    return case.model or "auo,edp-panel"


def report(board, bench):
    failed = any(case.problems for case in board.cases)
    print(f"{'not ok' if failed else 'ok'} {board.name}: " + "; ".join(
        f"{title(case)} {''.join(verdict(case, bench))}"
        for case in board.cases))
    for case in board.cases:
        for problem in case.problems[:6]:
            print(f"# {title(case)}: {problem}")
    return not failed


def sum_up(boards, bench):
    links = collections.Counter(board.link for board in boards)
    print(f"# {links['eDP']} eDP and {links['LVDS']} LVDS boards, simulated "
          f"in {len(bench.outcomes)} boots")
    kinds = collections.Counter((title(case), verdict(case, bench)[0])
                                for board in boards for case in board.cases)
    for (model, kind), count in sorted(kinds.items()):
        print(f"# {count:5} {model} {kind}")


def main():
    parser = argparse.ArgumentParser(prog="tests/boards/run",
                                     description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", type=re.compile,
                        help="only these boards; one alone shows its console")
    pattern = parser.parse_args().pattern

    source = Path(shell(TOP / "scripts/kernel-source.sh", "newest"))
    bench = Bench()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        print(f"# Compiling the boards of {source.name}")
        boards = list(find_boards(Mainline(source), folder, pattern))
        if not boards:
            raise SystemExit(f"no board with an eDP or LVDS panel matches "
                             f"'{pattern.pattern}'")
        blind = blind_pwms(source)
        for board in boards:
            board.convert(bench.tool, blind)
        schema = Schema(bench.source, folder)
        check([case for board in boards for case in board.cases], bench, schema)

        passed = all([report(board, bench) for board in boards])
        if len(boards) == 1:
            for wiring, outcome in bench.outcomes.items():
                text = f"{wiring.source}\n{outcome.run.console}"
                print(re.sub(r"^", "# ", text, flags=re.M))
        sum_up(boards, bench)
    return passed


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
