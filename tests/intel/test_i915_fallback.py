# SPDX-License-Identifier: GPL-2.0-only
"""Whatever goes wrong after apply, there is a picture, and check says why."""

import pytest

from boots import (DAY, USE, check_agrees, is_as_sold, is_in_force,
                   keeps_limits, mended_laptop, shares_boots,
                   why_not_in_force)
from helpers import has, once

pytestmark = shares_boots

TABLE = "/lib/firmware/auo-panel/*.vbt"
MODULE = "/lib/modules/*/panel-auo-intel.ko"
RIVAL = "/etc/modprobe.d/rival.conf"
KEEP_FILES = f"tar -cf /tmp/files.tar etc .{TABLE} .{MODULE}"
RESTORE_FILES = f"rm -f {RIVAL}; tar -xf /tmp/files.tar"


def day_after(mishap):
    return f"restart; {RESTORE_FILES}; {mishap}; {DAY}"


@once
def boot_with_mishaps():
    return mended_laptop().boot({
        "keep": KEEP_FILES,
        "softdep": day_after(f"echo softdep i915 pre: video >{RIVAL}"),
        "lost table": day_after(f"rm {TABLE}"),
        "table not in the initramfs": f"{RESTORE_FILES}; {USE}",
        "damaged table": day_after(f"truncate -s 100 {TABLE}"),
        "missing module": day_after(f"rm {MODULE}"),
    })


def stood_aside(step, why):
    is_as_sold(step)
    has(why_not_in_force(step), why)


def has_table_alone(step):
    keeps_limits(step)
    assert round(step.hz) == 200
    has(why_not_in_force(step), "has not set the PWM to 1000 Hz")


@pytest.mark.parametrize("name, why", [
    ("softdep", "rival.conf has"),
    ("lost table", "files is lost"),
    ("table not in the initramfs", "initramfs may lack")])
def test_the_firmwares_settings_hold(name, why):
    stood_aside(boot_with_mishaps()[name], why)


@pytest.mark.matrix
def test_they_hold_after_rarer_mishaps():
    rule = "install i915 /sbin/modprobe --ignore-install i915"
    steps = mended_laptop().boot({
        "keep": KEEP_FILES,
        "script": day_after("rm /etc/auo-panel/prepare"),
        "settings": day_after("rm /etc/auo-panel/applied"),
        "rule": day_after(f"echo {rule} >{RIVAL}"),
    })
    stood_aside(steps["script"], "files is lost")
    stood_aside(steps["settings"], "Cannot use")
    stood_aside(steps["rule"], "rival.conf has")


def test_a_damaged_table():
    step = boot_with_mishaps()["damaged table"]
    assert step.lit
    check_agrees(step)
    has(why_not_in_force(step), "lost or damaged")


def test_a_missing_module():
    has_table_alone(boot_with_mishaps()["missing module"])


def test_an_unsigned_module_under_lockdown():
    """Secure Boot turns lockdown on."""
    steps = mended_laptop().boot({"day": DAY, "log": "dmesg | grep Lockdown"},
                                 "lockdown=integrity")
    has(steps["log"].output, "unsigned module loading is restricted")
    has_table_alone(steps["day"])


def test_the_word_on_the_command_line():
    stood_aside(mended_laptop().boot({"day": DAY}, "auo-panel.off")["day"],
                "command line has auo-panel.off")


def test_a_firmware_update():
    laptop = mended_laptop()
    laptop.firmware_version = "1.1"
    stood_aside(laptop.boot({"day": DAY})["day"], "before a firmware update")


@pytest.mark.matrix
def test_the_disk_in_another_laptop_of_the_same_model():
    laptop = mended_laptop()
    laptop.uuid = laptop.uuid.replace("1", "2")
    steps = laptop.boot({"day": DAY, "apply": "auo-panel apply",
                         "applied again": f"restart; {DAY}"})
    stood_aside(steps["day"], "made for another machine")
    is_in_force(steps["applied again"], hz=200)
