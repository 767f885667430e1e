# SPDX-License-Identifier: GPL-2.0-only
"""Where check and vbt could be misled by what i915 shows of itself."""

import pytest

from boots import (DAY, USE, check_agrees, is_in_force, keeps_limits, report,
                   rows, shares_boots)
from helpers import KERNEL, each, once, remark
from intel.firmware import USUAL_DELAYS, Firmware
from intel.machine import Laptop
from intel.system import FILE

I915_VBT = "/sys/kernel/debug/dri/0/i915_vbt"
LOAD_OWN_TABLE = "modprobe i915 vbt_firmware=own.vbt; load_i915"


def table(laptop, **settings):
    return Firmware(laptop.chip, laptop.panel, **settings).vbt


@once
def boot_with_overrides():
    laptop = Laptop("kabylake", KERNEL, slow_link=True)
    for name, delays in {"floor": USUAL_DELAYS,
                         "t8": (2100, 500, 2000, 500, 5100),
                         "t16": (2100, 2000, 10, 500, 5100)}.items():
        laptop.disk[f"usr/lib/firmware/{name}"] = \
            FILE, table(laptop, delays=delays, floor=13)
    return laptop.boot({
        "too late": f"cd /lib/firmware; {LOAD_OWN_TABLE}; "
                    f"cp floor own.vbt; {USE}",
        "T8 of 50": f"cd /lib/firmware; cp t8 own.vbt; rebind; {USE}",
        "T16 of 1": f"cd /lib/firmware; cp t16 own.vbt; rebind; {USE}",
    })


@shares_boots
def test_a_setting_of_50_ms_is_not_a_t8_of_50():
    step = boot_with_overrides()["T8 of 50"]
    assert "T8" in step.broken
    assert rows(step)["T8"]["value"] == 50
    assert rows(step)["T8"]["verdict"] == "advice"
    check_agrees(step)
    remark(f"the panel got {step.least('T8'):.1f} ms")


@shares_boots
def test_t15_and_t16_follow_the_backlight_delays():
    short_on, short_off = (boot_with_overrides()[name]
                           for name in ("too late", "T16 of 1"))
    for step, short, ample in (short_on, "T15", "T16"), \
            (short_off, "T16", "T15"):
        # i915 rounds a delay of 1 ms up to a few ticks of the kernel's.
        assert step.least(short) < 20 and step.least(ample) > 50
        assert rows(step)[short]["verdict"] == "advice"
        assert rows(step)[ample]["verdict"] == "ok"


@shares_boots
def test_an_override_that_i915_could_not_load_is_not_believed():
    step = boot_with_overrides()["too late"]
    assert step.least("duty") < 2
    assert rows(step)["duty"]["verdict"] == "unseen"
    assert step.status == 1
    check_agrees(step)


@pytest.mark.matrix
@each(False, True)
def test_haswells_frequency_is_settled(clock_bit):
    """
    The period may mean either of two rates, and the VBT names neither. Only
    under 1 kHz may this panel have its firmware's floor of 1.2%.
    """
    laptop = Laptop("haswell", KERNEL, "B156HAT01.0", clock_bit=clock_bit)
    laptop.firmware.vbt = table(laptop, hz=990, floor=3)
    steps = laptop.boot({
        "before": DAY,
        "vbt": "mkdir /lib/firmware; auo-panel vbt --model B156HAT01.0 "
               f"{I915_VBT} /lib/firmware/own.vbt",
        "by hand": f"restart; {LOAD_OWN_TABLE}; {USE}",
        "apply": "auo-panel apply",
        "applied": f"restart; {DAY}",
    })
    before = steps["before"]
    check_agrees(before)
    assert report(before)["panels"][0]["result"] != "incomplete"
    assert rows(before)["duty"]["verdict"] == "ok"
    keeps_limits(steps["by hand"])
    is_in_force(steps["applied"], hz=200)
    for name in "by hand", "applied":
        assert steps[name].least("duty") == before.least("duty") < 1.3
