# SPDX-License-Identifier: GPL-2.0-only
"""Boots a laptop for each scenario in this folder.

A scenario is a shell function. Each "#: PANELS FLAG..." line above it runs it
once for each of those panels, on a board with those flags (see board.dtsi).
"""

import re
import shlex
from pathlib import Path

import pytest

from helpers import SHARED, TOP
from panels import EDP_PANELS, LVDS_PANELS, PANELS, USUAL

GROUPS = {
    "all": PANELS,
    "edp": EDP_PANELS,
    "lvds": LVDS_PANELS,
    # For scenarios about one particular panel
    "HAN": ["B140HAN01.2"],
    "HAT": ["B156HAT01.0"],
    "XTK": ["B156XTK01.0"],
    "ZAN": ["B156ZAN03.1"],
    "XW": ["B156XW01-V1"],
}
HEADING = re.compile(r"((?:^#: .*\n)+)(\w+)\(\)", re.M)
# A boot takes about a second, and make quick has two minutes.
QUICK_IN_EACH_FILE = 6


def panels_in(text):
    """Such as "HAT,lvds"."""
    return [panel for word in text.split(",") for panel in GROUPS[word]]


def field_cases(call, flags):
    """One for each real EDID in the shared folder, with its label."""
    folder = Path(SHARED, "edid/field")
    for line in (folder / "expected.tsv").read_text().splitlines():
        name, label = line.split("\t")
        panel = label.replace(" ", "-")
        script = f"{call} {shlex.join([str(folder / name), label])}"
        if panel in LVDS_PANELS:
            yield f"{name} on LVDS", panel, script, []
        if panel not in GROUPS["edp"]:
            panel = USUAL
        yield name, panel, script, flags


def scenarios():
    for path in sorted((TOP / "tests/scenarios").glob("*.sh")):
        found = HEADING.findall(path.read_text())
        for number, (lines, function) in enumerate(found):
            name = f"{path.stem}/{function}"
            call = f". {shlex.quote(str(path))}\n{function}"
            marks = [pytest.mark.quick] if number < QUICK_IN_EACH_FILE else []
            for line in lines.splitlines():
                panels, *flags = shlex.split(line[3:])
                if panels != "field":
                    for panel in panels_in(panels):
                        yield pytest.param(panel, call, flags, marks=marks,
                                           id=" ".join([name, panel, *flags]))
                        # make quick runs a scenario only on its first board.
                        marks = []
                elif SHARED:
                    for title, *job in field_cases(call, flags):
                        yield pytest.param(*job, id=f"{name} {title}")
                else:
                    yield pytest.param(
                        None, None, None, id=name,
                        marks=pytest.mark.skip("PANEL_AUO_SHARED is not set"))


@pytest.mark.parametrize("panel, script, flags", scenarios())
def test_scenario(panel, script, flags, laptop):
    laptop.boot(panel, script, flags).check()
