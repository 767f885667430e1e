# SPDX-License-Identifier: GPL-2.0-only
"""Spoils a converted tree in each way that the replay is meant to notice."""

import re

import pytest

from case import Case
from circuit import GPIO_ACTIVE_LOW
from helpers import cases, shell
from panels import USUAL

pytestmark = pytest.mark.xdist_group("boards")


def inverted_enable(panel):
    *line, flags = panel.cells("backlight-enable-gpios")
    return [panel.path, "backlight-enable-gpios", *line,
            flags ^ GPIO_ACTIVE_LOW]


# The problem that must be found, and fdtput's arguments
@cases({
    "an enable line of the wrong polarity": ("stayed dark", inverted_enable),
    "a lost LED supply": (
        "stayed dark", lambda panel: ["-d", panel.path, "backlight-supply"]),
    "a lost default brightness": (
        r"starts at .*% duty",
        lambda panel: ["-d", panel.path, "default-brightness-level"]),
    "another model's mode": (
        "wrong mode",
        lambda panel: ["-ts", panel.path, "compatible", "auo,b156xtk01.0"]),
    "a PWM that starts too soon after its supply": (
        "^T14:", lambda panel: [panel.follow("backlight-supply").path,
                                "regulator-enable-ramp-delay", 500]),
    "an error in the log": (
        "^logged: .*auo,t12-ms", lambda panel: [panel.path, "auo,t12-ms", 1]),
    "a leftover of the old panel": (
        "^binding: .*width-mm", lambda panel: [panel.path, "width-mm", 300]),
})
def test_the_replay_notices(sign, edit, sample, bench, tmp_path):
    file = tmp_path / "spoiled.dtb"
    case = Case(bench.tool, sample.file, file, USUAL)
    shell("fdtput", file, *edit(sample.panel))
    case.panel = case.panel_in(file)
    bench.check([case])
    assert any(re.search(sign, problem) for problem in case.problems), \
        f"in {sample.file.stem}, found only {case.problems}"
