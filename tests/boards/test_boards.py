# SPDX-License-Identifier: GPL-2.0-only
"""Converts each of mainline's boards, and lights it in simulation."""

import collections
import sys

import pytest

from bridges import BRIDGES
from case import ANY_PANEL
from helpers import remark
from mainline import compiled_boards
from schema import complaints

# On one worker, since boards that are wired alike share a boot.
pytestmark = pytest.mark.xdist_group("boards")


@pytest.fixture(scope="module")
def boards(request, replay):
    """Those that this run has picked, by name."""
    names = [item.callspec.params["name"] for item in request.session.items
             if item.function is test_board]
    return dict(zip(names, replay(names)))


def by_soc(names):
    """make test replays the first board of each SoC, and make boards all."""
    first = {}
    for name in names:
        is_first = first.setdefault(name.partition("-")[0], name) == name
        yield pytest.param(name, marks=[] if is_first else pytest.mark.matrix)


def test_every_board_is_converted_or_duly_refused(converted, bench):
    boards = list(map(converted, compiled_boards()))
    assert not {board.name: board.mistakes for board in boards
                if board.mistakes}
    cases = [case for board in boards for case in board.cases.values()]
    said = complaints([case.panel for case in cases], bench.source)
    assert not {case.out.name: lines for case, lines in zip(cases, said)
                if lines}


@pytest.mark.long(3)
@pytest.mark.parametrize("name", list(by_soc(compiled_boards())))
def test_board(name, boards):
    board = boards[name]
    for line in board.summary():
        remark(line)
    for case in board.cases.values():
        for wiring, outcome in ((case.wiring, case.ours),
                                (case.peer_wiring, case.peer)):
            if outcome:
                print(wiring.source, file=sys.stderr)
                print(outcome.run.console, file=sys.stderr)
    problems = [f"{model or ANY_PANEL}: {problem}" for model in board.models
                for problem in board.problems(model)]
    assert not problems, "\n".join(problems)
    assert all(case.peer.is_lit for case in board.cases.values()), \
        "the peer gave no picture to compare with"


@pytest.mark.matrix
def test_both_links_are_covered(replay):
    boards = replay(compiled_boards())
    links = collections.Counter(board.link for board in boards)
    remark(f"{links['eDP']} eDP and {links['LVDS']} LVDS boards")
    results = collections.Counter(board.result(model) for board in boards
                                  for model in board.models)
    for result, count in sorted(results.items()):
        remark(f"{count:5} {result}")
    assert links["eDP"] and links["LVDS"]


@pytest.mark.matrix
def test_each_real_bridge_is_covered(replay):
    cases = collections.defaultdict(list)
    for board in replay(compiled_boards()):
        if board.named:
            cases[board.named.bridge].append(board.named)

    def counts(outcomes):
        lit = [outcome for outcome in outcomes if outcome.always_lit]
        kept = sum(not outcome.run.violations for outcome in lit)
        return f"{len(lit):3} lit, {kept:3} within every limit"

    for bridge, its in sorted(cases.items()):
        remark(f"{bridge:11} {len(its):3} boards: "
               f"{counts(case.ours for case in its)}; "
               f"the peer: {counts(case.peer for case in its)}")
    assert set(cases) >= set(BRIDGES)
