# SPDX-License-Identifier: GPL-2.0-only
"""
The boots that several tests share, and what all of them ask of a day's use.

A boot is slow, so each runs many steps, and each test judges a few of them.
"""

import json

import pytest

from helpers import KERNEL, once
from intel.machine import Laptop

USUAL_CHIP = "kabylake"
PWM_HZ = 1000
APPLY = f"auo-panel apply --pwm-hz {PWM_HZ}"
LOAD_MODULE = "modprobe panel-auo-intel"

# The panel reads every edge, and then check gives its own account.
USE = "exercise; auo-panel check --json"
DAY = f"load_i915; {USE}"

# What the simulated firmware's table gets wrong, for a B140HAN01.2. Its T3
# and T15 fall on either side of their limits, as the kernel's ticks have it.
FIRMWARE_FAULTS = {"T8", "duty"}

# Level 0 is off, so the dimmest light is up to a step over the floor. In %
COARSEST_STEP = 0.6

# The rows of check, and the panel's names for them
ROWS = {"T1+T3": "T3", "T8": "T8", "T9": "T9", "T10": "T10", "T11+T12": "T12",
        "T15": "T15", "T16": "T16", "PWM": "Hz", "duty": "duty"}

shares_boots = pytest.mark.xdist_group(f"intel-{USUAL_CHIP}")
each_chip = pytest.mark.parametrize("chip", [
    pytest.param(USUAL_CHIP, marks=shares_boots),
    *(pytest.param(chip, marks=[pytest.mark.matrix,
                                pytest.mark.xdist_group(f"intel-{chip}")])
      for chip in ("haswell", "coffeelake"))])


@once
def first_boot(chip):
    """As the laptop was sold. Its owner ends by running apply."""
    return Laptop(chip, KERNEL).boot({
        "no rate": LOAD_MODULE,
        "too fast": f"{LOAD_MODULE} pwm_hz=2000000",
        "faster": f"{LOAD_MODULE} pwm_hz=10000",
        "slower": f"rmmod panel_auo_intel; {LOAD_MODULE} pwm_hz=200",
        "day": f"restart; {DAY}",
        "late module": f"{LOAD_MODULE} pwm_hz={PWM_HZ}",
        "log": "dmesg | grep panel-auo-intel",
        "dry run": f"{APPLY} --dry-run",
        "under the panel's range": "auo-panel apply --pwm-hz 199",
        "over the panel's range": "auo-panel apply --pwm-hz 10001",
        "written": "written",
        "apply": APPLY,
        "files": "new_files",
        "no reboot": USE,
    })


def mended_laptop(chip=USUAL_CHIP):
    """With the files that apply left on its disk."""
    steps = first_boot(chip)
    assert not steps["apply"].status, steps["apply"].output
    laptop = Laptop(chip, KERNEL)
    laptop.keep(steps["files"])
    return laptop


@once
def second_boot(chip):
    return mended_laptop(chip).boot({
        "load": "load_i915",
        "day": USE,
        "half": "brightness $(($(cat $BACKLIGHT/max_brightness) / 2))",
        "full": "brightness $(cat $BACKLIGHT/max_brightness)",
        "suspend": f"sleep_in_memory; {USE}",
        "hibernation": f"sleep_on_disk; {USE}",
        "log": "dmesg | grep PM:",
        "apply again": "auo-panel apply --t8 300 --t9 250 --t12 1300 "
                       "--t3 400 --min-duty 10",
        "own figures": f"restart; {DAY}",
        "undo": "auo-panel apply --undo",
        "left": "find /etc /usr/lib/firmware -path '*auo*'",
        "undone": f"restart; {DAY}",
    })


def report(step):
    assert step.output.startswith("{"), step.output
    return json.loads(step.output)


def rows(step):
    """Those of check that the panel has a reading for, by the panel's name."""
    panel, = report(step)["panels"]
    return {ROWS[row["name"]]: row for row in panel["limits"]
            if row["name"] in ROWS}


def check_agrees(step):
    """It passes nothing that the panel missed, and shows no other dimming."""
    said = rows(step)
    assert not {name for name in step.broken if said[name]["verdict"] == "ok"}
    assert step.status == (not report(step)["ok"])
    assert step.status or "duty" not in step.broken
    assert said["Hz"]["value"] == round(step.hz)
    if said["duty"]["value"] is not None:
        above_floor = step.least("duty") - said["duty"]["value"]
        assert 0 <= above_floor < COARSEST_STEP


def keeps_limits(step):
    assert step.lit
    assert {each.name for each in step.readings} == set(ROWS.values())
    assert not step.broken
    check_agrees(step)


def is_in_force(step, hz=PWM_HZ):
    keeps_limits(step)
    assert step.hz == pytest.approx(hz, rel=0.05)
    assert report(step)["applied"]["in_force"]
    assert not step.status, step.output


def is_as_sold(step):
    """A picture, with the firmware's own delays, floor and frequency."""
    sold = first_boot(USUAL_CHIP)["day"]
    assert step.lit
    assert step.broken >= FIRMWARE_FAULTS
    assert rows(step) == rows(sold)
    assert (step.hz, step.least("duty")) == (sold.hz, sold.least("duty"))
    check_agrees(step)


def why_not_in_force(step):
    applied = report(step)["applied"]
    assert not applied["in_force"]
    assert step.status == 1
    return json.dumps(applied["notes"])
