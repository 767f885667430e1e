# SPDX-License-Identifier: GPL-2.0-only
"""The seeded random tests: operations on each panel, and mutated EDIDs."""

import itertools
import resource
import time

import kunit
from laptop import in_parallel, report
from panels import EDP_PANELS, LVDS_PANELS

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


def main(laptop, seed, count):
    def operate(panel):
        knobs, flags = BOARDS[panel]
        script = SCRIPT.format(knobs=knobs, seed=seed, count=count)
        return laptop.boot(panel, script, flags, timeout=count // 10)

    began = time.monotonic()
    passed = True
    for panel, run in zip(BOARDS, in_parallel(operate, BOARDS)):
        passed &= report(f"{count} random operations on {panel}, seed {seed}",
                         run)
        if not run.problems:
            print(f"# {run.output[0]}")

    run = kunit.unit(laptop, f"seed={seed} mutations={count}")
    run.problems += kunit.failures(run)
    passed &= report(f"{count} mutated EDIDs a model, seed {seed}", run)

    memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
    print(f"# {time.monotonic() - began:.0f} s; largest process {memory} MiB")
    return passed
