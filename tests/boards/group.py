# SPDX-License-Identifier: GPL-2.0-only
"""Converts each of mainline's boards, and lights it in simulation."""

import argparse
import collections
import re
import sys
import tempfile
from pathlib import Path

import demo_tests
import planted
from board import Board
from build import TOP, shell
from mainline import Mainline
from replay import Bench
from tree import Tree


def find_boards(mainline, folder, pattern):
    for file in mainline.compile(folder, pattern):
        panels = [panel for panel in Tree(file).find(mainline.compatibles)
                  if panel.enabled]
        if panels:
            yield Board(file, panels[0])


def show_boots(bench):
    for wiring, outcome in bench.outcomes.items():
        text = f"{wiring.source}\n{outcome.run.console}"
        print(re.sub(r"^", "# ", text, flags=re.M))


def sum_up(boards, bench):
    links = collections.Counter(board.link for board in boards)
    print(f"# {links['eDP']} eDP and {links['LVDS']} LVDS boards, simulated "
          f"in {len(bench.outcomes)} boots")
    results = collections.Counter(board.result(model) for board in boards
                                  for model in board.models)
    for result, count in sorted(results.items()):
        print(f"# {count:5} {result}")


def pattern_of(text):
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"'{text}': {error}") from None


def main():
    parser = argparse.ArgumentParser(prog="tests/boards/run",
                                     description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", type=pattern_of,
                        help="only these boards; one alone shows its console")
    parser.add_argument("--self-test", action="store_true",
                        help="plant faults and try the demo, as a whole run "
                             "does")
    args = parser.parse_args()
    pattern = args.pattern

    source = Path(shell(TOP / "scripts/kernel-source.sh", "newest"))
    with tempfile.TemporaryDirectory() as folder:
        print(f"# Compiling the boards of {source.name}")
        boards = list(find_boards(Mainline(source), Path(folder), pattern))
        if not boards:
            raise SystemExit("no board with an eDP or LVDS panel matches "
                             f"'{pattern.pattern}'")

        bench = Bench()
        print(f"# Converting and replaying {len(boards)} of them")
        for board in boards:
            board.convert(bench.tool)
        cases = [case for board in boards for case in board.cases.values()]
        bench.start(cases)

        passed = []
        for board in boards:
            for case in board.cases.values():
                bench.finish(case)
            passed.append(board.report())
        if len(boards) == 1:
            show_boots(bench)
        sum_up(boards, bench)
        if args.self_test or not pattern.pattern:
            sample = planted.sample_of(cases)
            passed += [*planted.run(sample, bench),
                       *demo_tests.run(sample)]
    return all(passed)


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
