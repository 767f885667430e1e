# SPDX-License-Identifier: GPL-2.0-only
"""Finds the scenarios in tests/scenarios, and boots a laptop for each.

A scenario is a shell function. Each "#: PANELS FLAG..." line above it runs it
once for each of those panels, on a board with those flags (see board.dtsi).
"""

import re
import shlex
from pathlib import Path

from build import TOP
from laptop import in_parallel, report, shared_folder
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


def panels_in(text):
    """Such as "HAT,lvds"."""
    return [panel for word in text.split(",") for panel in GROUPS[word]]


def field_cases(call, flags):
    """One for each real EDID in the shared folder, with its label."""
    folder = Path(shared_folder(), "edid/field")
    for line in (folder / "expected.tsv").read_text().splitlines():
        name, label = line.split("\t")
        panel = label.replace(" ", "-")
        script = f"{call} {shlex.join([str(folder / name), label])}"
        if panel in LVDS_PANELS:
            yield f"{name} on LVDS", panel, script, []
        if panel not in GROUPS["edp"]:
            panel = USUAL
        yield name, panel, script, flags


def find():
    for path in sorted((TOP / "tests/scenarios").glob("*.sh")):
        for lines, function in HEADING.findall(path.read_text()):
            name = f"{path.stem}/{function}"
            call = f". {shlex.quote(str(path))}\n{function}"
            for line in lines.splitlines():
                panels, *flags = shlex.split(line[3:])
                if panels != "field":
                    for panel in panels_in(panels):
                        title = " ".join([name, panel, *flags])
                        yield title, panel, call, flags
                elif shared_folder():
                    for title, *job in field_cases(call, flags):
                        yield f"{name} {title}", *job
                else:
                    print(f"ok {name} # SKIP PANEL_AUO_SHARED is not set")


def main(laptop, pattern):
    cases = [case for case in find() if re.search(pattern or "", case[0])]
    if not cases:
        raise SystemExit(f"no scenario matches '{pattern}'")
    runs = in_parallel(lambda case: laptop.boot(*case[1:]), cases)
    return all([report(case[0], run, verbose=len(cases) == 1)
                for case, run in zip(cases, runs)])
