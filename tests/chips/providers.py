# SPDX-License-Identifier: GPL-2.0-only
"""Builds the kernel's own PWM drivers, and hardware for them to drive."""

import shutil
from pathlib import Path

from build import JOBS, SIM, shell

CHIPS = Path(__file__).resolve().parent


def build_providers(laptop, drivers):
    """Add these drivers of drivers/pwm to a laptop that has been built.

    After "board", a job loads auo-sim-ec or auo-sim-chip, and then a driver.
    """
    out = laptop.work / "chips"
    (out / "kernel").mkdir(parents=True, exist_ok=True)
    for path in [CHIPS / "Kbuild", *CHIPS.glob("*.[ch]")]:
        shutil.copy2(path, out)
    for driver in drivers:
        shutil.copy2(laptop.kernel / f"source/drivers/pwm/{driver}.c",
                     out / "kernel")

    shell("env", "-u", "MAKEFLAGS", "make", "-s", f"-j{JOBS}", "-C",
          laptop.kernel, "ARCH=um", f"M={out}", f"SIM={SIM}",
          f"PROVIDERS={' '.join(drivers)}",
          f"KBUILD_EXTRA_SYMBOLS={laptop.source}/Module.symvers", "modules")

    modules = next((laptop.work / "lib/modules").iterdir())
    for module in out.rglob("*.ko"):
        shutil.copy(module, modules / "kernel")
    shell("/sbin/depmod", "-b", laptop.work, modules.name)
