# SPDX-License-Identifier: GPL-2.0-only
"""The seeded random tests: operations on each panel, and mutated EDIDs."""

import itertools
import os

import pytest

import kunit
from helpers import each, remark
from panels import EDP_PANELS, LVDS_PANELS

SEED = int(os.environ.get("SEED") or 1)
COUNT = int(os.environ.get("RANDOM_COUNT") or 10_000)

# Between them: each way to see HPD and read the EDID, and each optional pin.
# The eDP panels take these in turn.
EDP_BOARDS = [
    ("", ["PMIC", "HPD_GPIO", "STANDALONE", "VDD_GATE"]),
    ("pwm_tick_ns=3900", ["PMIC", "TOUCH"]),
    ("", ["PMIC", "TOUCH", "NO_ENABLE", "INVERTED"]),
    ("pwm_blind=1", ["PMIC", "NO_HPD"]),
]
BOARDS = dict(zip(EDP_PANELS, itertools.cycle(EDP_BOARDS)))
BOARDS.update(dict.fromkeys(LVDS_PANELS, ("pwm_tick_ns=10000", ["PMIC"])))

SCRIPT = """
start {knobs}
kms random {seed} {count}
echo "$(state light_rises) times lit, $(state vdd_rises) power-ups," \\
    "$(state faults) faults injected"
between faults "$(state faults)" 1 1000000000
rmmod panel-auo
expect violations=0
expect_off
same leaks "$(leaks)" ""
"""


@pytest.mark.long(COUNT // 1000)
@each(*BOARDS)
def test_random_operations(panel, laptop):
    knobs, flags = BOARDS[panel]
    script = SCRIPT.format(knobs=knobs, seed=SEED, count=COUNT)
    run = laptop.boot(panel, script, flags, timeout=COUNT // 10)
    remark(f"{COUNT} operations from SEED={SEED}: {''.join(run.output[:1])}")
    run.check()


def test_mutated_edids(laptop):
    run = kunit.unit(laptop, f"seed={SEED} mutations={COUNT}")
    remark(f"{COUNT} EDIDs a model from SEED={SEED}")
    assert not kunit.failures(run.check())
