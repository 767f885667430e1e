# SPDX-License-Identifier: GPL-2.0-only
"""Replays each board once, for all the tests that look at it."""

import functools
import shutil

import pytest

from helpers import need_packages, run_folder

# The boards' names come from their trees, so collecting them needs these.
need_packages("cpp", "dt-schema", "python3-libfdt")

from board import Board  # noqa: E402
from circuit import SLOWEST_RISE_US  # noqa: E402
from mainline import compiled_boards, mainline  # noqa: E402
from panels import USUAL  # noqa: E402
from replay import Bench  # noqa: E402
from wiring import has_edid_bus  # noqa: E402


@pytest.fixture(scope="session")
def bench():
    return Bench()


@pytest.fixture(scope="session")
def converted(bench):
    """Gives the Board of a name."""
    @functools.cache
    def convert(name):
        file = run_folder("boards") / f"{name}.dtb"
        shutil.copy(compiled_boards()[name], file)
        board = Board(file)
        board.convert(bench.tool)
        return board

    return convert


@pytest.fixture(scope="session")
def replay(bench, converted):
    """Gives the Boards of some names. Many at once is far quicker."""
    def replayed(names):
        boards = list(map(converted, names))
        unchecked = [case for board in boards for case in board.cases.values()
                     if not case.wiring and not case.problems]
        if unchecked:
            bench.check(unchecked)
        return boards

    return replayed


def suits(case):
    circuit = case.circuit
    return (case.fitted == USUAL and not case.problems and
            case.has_peer_duty and case.ours.duty < 90 and
            "brightness-levels" in circuit.backlight and
            circuit.rise_us == SLOWEST_RISE_US and circuit.pins["enable"] and
            [line.left_active for line in circuit.pins["vled"]] == [False])


@pytest.fixture(scope="session")
def sample(replay):
    """A case that passed, and has all that the planted faults need."""
    for name, file in compiled_boards().items():
        panel = mainline().panels_in(file)[0]
        # An EDID would let the driver see through a wrong compatible.
        if mainline().link_of(panel) == "eDP" and not has_edid_bus(panel):
            for case in filter(suits, replay([name])[0].cases.values()):
                return case
    pytest.fail("no board that passed has what the planted faults need")
