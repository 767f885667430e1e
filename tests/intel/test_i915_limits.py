# SPDX-License-Identifier: GPL-2.0-only
"""What the panel gets from unmodified i915, before and after apply."""

import pytest

from boots import (DAY, FIRMWARE_FAULTS, check_agrees, each_chip, first_boot,
                   is_in_force, keeps_limits, report, second_boot,
                   shares_boots, why_not_in_force)
from helpers import KERNEL, cases, each, has, remark, shared
from intel import sequencer
from intel.machine import Laptop
from tool import edids


def figures(step):
    return ", ".join(f"{name} {step.least(name):.1f}"
                     for name in ("T3", "T8", "T12", "T15", "duty"))


def before_and_after(laptop, options=""):
    steps = laptop.boot({"before": DAY, "apply": f"auo-panel apply {options}",
                         "after": f"restart; {DAY}"})
    assert not steps["apply"].status, steps["apply"].output
    remark(f"before: {figures(steps['before'])}")
    remark(f"after: {figures(steps['after'])}")
    return steps["before"], steps["after"]


@pytest.mark.long(240)
@each_chip
def test_the_firmwares_table_breaks_limits(chip):
    day = first_boot(chip)["day"]
    assert day.lit
    assert day.broken >= FIRMWARE_FAULTS
    check_agrees(day)
    assert report(day)["applied"] is None
    remark(figures(day))


@each_chip
def test_apply_and_a_reboot_keep_them(chip):
    steps = second_boot(chip)
    assert not steps["load"].broken
    is_in_force(steps["day"])
    remark(figures(steps["day"]))


@each_chip
def test_nothing_changes_before_the_reboot(chip):
    step = first_boot(chip)["no reboot"]
    assert step.broken >= FIRMWARE_FAULTS
    check_agrees(step)
    has(why_not_in_force(step), "not rebooted")


@shares_boots
def test_a_dry_run_and_a_refusal_write_nothing():
    steps = first_boot("kabylake")
    assert not steps["dry run"].status
    assert not steps["written"].output


@shares_boots
def test_apply_succeeds_without_a_generator():
    step = first_boot("kabylake")["apply"]
    assert not step.status
    has(step.output, "found none of initramfs-tools")
    has(step.output, "only in simulation")


@each_chip
def test_a_second_apply_replaces_the_first(chip):
    step = second_boot(chip)["own figures"]
    is_in_force(step, hz=200)
    for name, asked in {"T3": 400, "T8": 300, "T9": 250, "T12": 1300,
                        "duty": 10}.items():
        assert step.least(name) >= asked, name


@each_chip
def test_undo(chip):
    steps = second_boot(chip)
    assert not steps["undo"].status
    assert not steps["left"].output
    assert steps["undone"].lit
    assert steps["undone"].broken >= FIRMWARE_FAULTS
    assert report(steps["undone"])["applied"] is None


@pytest.mark.matrix
@cases({
    "B156XTK01.0, 19.2 MHz": ("coffeelake", "B156XTK01.0", False),
    "B156ZAN03.1, slow PWM clock": ("kabylake", "B156ZAN03.1", True),
    "B156HAT01.0, fast PWM clock": ("haswell-h", "B156HAT01.0", True),
})
def test_other_panels_and_clocks(chip, panel, clock_bit):
    laptop = Laptop(chip, KERNEL, panel, clock_bit=clock_bit)
    before, after = before_and_after(laptop, "--pwm-hz 1000")
    assert "T8" in before.broken
    check_agrees(before)
    is_in_force(after)


@pytest.mark.matrix
@each("haswell", "kabylake")
def test_t8_outlasts_slow_link_training(chip):
    _, after = before_and_after(Laptop(chip, KERNEL, slow_link=True))
    is_in_force(after, hz=200)


@pytest.mark.matrix
def test_figures_for_a_panel_that_the_tool_does_not_know():
    edid = edids.patched(edids.named(b"OTHER 14"), 8, b"\x10\xac")
    before, after = before_and_after(
        Laptop("kabylake", KERNEL, edid=edid),
        "--t3 300 --t8 120 --t9 220 --t12 1300 --min-duty 8 --pwm-hz 2000")
    for name, asked in {"T3": 300, "T8": 120, "T9": 220, "T12": 1300,
                        "duty": 8}.items():
        assert before.least(name) < asked <= after.least(name), name
    assert after.lit
    assert after.hz == pytest.approx(2000, rel=0.05)
    assert report(after)["applied"]["in_force"]
    assert not after.status


@pytest.mark.matrix
def test_a_thinkpad_t480s_table():
    table = (shared("vbt") / "t480.vbt").read_bytes()
    before, after = before_and_after(Laptop("kabylake", KERNEL, vbt=table))
    assert {"T8", "duty"} <= before.broken
    check_agrees(before)
    keeps_limits(after)


@pytest.mark.matrix
def test_a_firmware_that_left_the_panel_dark():
    """As with the lid shut. i915 then sets every register by itself."""
    before, after = before_and_after(
        Laptop("kabylake", KERNEL, lights_panel=False), "--pwm-hz 1000")
    is_in_force(after)
    # coreboot's manual prints these from a real machine with the same delays.
    assert [before.registers[register] for register in (
        sequencer.PP_ON_DELAYS, sequencer.PP_OFF_DELAYS, sequencer.PP_DIVISOR
    )] == [0x07d00001, 0x01f40001, 0x0004af06]
