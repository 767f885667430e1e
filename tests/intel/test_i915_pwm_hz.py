# SPDX-License-Identifier: GPL-2.0-only
"""apply --pwm-hz, and panel-auo-intel, which sets the period for it."""

import pytest

from boots import (LOAD_MODULE, USUAL_CHIP, each_chip, first_boot,
                   is_in_force, second_boot, shares_boots)
from helpers import KERNEL, each, has
from intel import sequencer
from intel.machine import Laptop

PERIOD_AND_DUTY = {
    "haswell": {sequencer.PWM_PERIOD, sequencer.CPU_PWM_DUTY},
    "kabylake": {sequencer.PWM_PERIOD},
    "coffeelake": {sequencer.PWM_PERIOD, sequencer.PWM_WIDE_DUTY},
}


@each_chip
@pytest.mark.parametrize("name, hz", [("faster", 10000), ("slower", 200)])
def test_the_module_sets_the_rate_and_keeps_the_brightness(chip, name, hz):
    step = first_boot(chip)[name]
    assert not step.status, step.output
    assert step.written == PERIOD_AND_DUTY[chip]
    assert step.lit and not step.broken
    assert step.hz == pytest.approx(hz, rel=0.05)
    # The firmware's 40%, to within a step, and never less between the writes
    assert 39.9 < step.least("duty") <= step.duty < 45


@each_chip
def test_the_brightness_scale_stays_right(chip):
    steps = second_boot(chip)
    assert steps["load"].duty == pytest.approx(40, abs=1)
    assert steps["half"].duty == pytest.approx(52.5, abs=1)
    assert steps["full"].duty == 100


@each_chip
@each("suspend", "hibernation")
def test_the_rate_and_the_floor_outlast(name, chip):
    steps = second_boot(chip)
    has(steps["log"].output, f"{name} exit")
    is_in_force(steps[name])


@each_chip
@pytest.mark.parametrize("name, why", [
    ("no rate", "pwm_hz is not set"),
    ("too fast", "pwm_hz=2000000 is out of reach"),
    ("late module", "i915 already drives the GPU")])
def test_the_module_refuses(chip, name, why):
    steps = first_boot(chip)
    assert steps[name].status
    assert not steps[name].written & sequencer.REGISTERS
    assert steps[name].lit and round(steps[name].hz) == 200
    has(steps["log"].output, why)


@shares_boots
@each("under the panel's range", "over the panel's range")
def test_apply_refuses(name):
    step = first_boot(USUAL_CHIP)[name]
    assert step.status == 2
    has(step.output, "--pwm-hz .*B140HAN01.2 takes 200 to 10000 Hz")


@pytest.mark.matrix
def test_the_module_leaves_another_chipset_alone():
    laptop = Laptop("coffeelake", KERNEL)
    # Tiger Lake's
    laptop.chip = laptop.chip._replace(gpu_id=0x9a49, chipset_id=0xa082)
    steps = laptop.boot({"load": f"{LOAD_MODULE} pwm_hz=1000",
                         "log": "dmesg | grep panel-auo-intel"})
    assert steps["load"].status
    assert not steps["load"].written
    has(steps["log"].output, "only the .* chipset families are supported")
