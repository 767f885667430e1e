# SPDX-License-Identifier: GPL-2.0-only
"""Builds the simulated laptop's kernel, modules and programs."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from helpers import CHECKOUT, JOBS, TOP, build_tool, shell

SIM = TOP / "tests/sim"


class Build:
    def __init__(self, kernel, variant="sim", lean=False):
        """A lean laptop has only what the demo needs."""
        self.lean = lean
        self.kernel = Path(shell(TOP / "scripts/uml-kernel.sh",
                                 *(["--lean"] if lean else []), kernel))
        self.work = self.kernel / "out-of-tree" / CHECKOUT / variant
        self.source = self.work / "source"

    def build_modules(self, *make_arguments):
        shell(TOP / "scripts/uml-modules.sh", self.kernel, self.source,
              *make_arguments)

    def rebuild_modules(self):
        """After an edit to the copy in self.source."""
        shell("make", "-s", f"-j{JOBS}", "-C", self.kernel, "ARCH=um",
              f"M={self.source}", "PANEL_AUO_TESTS=m", "modules")
        self.install_modules()

    def build(self):
        self.work.mkdir(parents=True, exist_ok=True)
        with ThreadPoolExecutor() as pool:
            programs = pool.submit(self.build_programs)
            self.build_modules()
            self.install_modules()
            programs.result()
        return self

    def build_programs(self):
        shell("cc", "-O2", "-Wall", "-Werror", "-static",
              "-I/usr/include/libdrm", "-o", self.work / "kms",
              SIM / "kms.c", SIM / "kms-random.c")
        shell("cc", "-O2", "-Wall", "-Werror", "-shared", "-fPIC", "-o",
              self.work / "host-xstate.so", SIM / "host-xstate.c")
        if not self.lean:
            (self.work / "auo-panel").unlink(missing_ok=True)
            (self.work / "auo-panel").symlink_to(build_tool())

    def install_modules(self):
        """Put them beside the kernel's own, for a real modprobe to find."""
        stock = next((self.kernel / "root/lib/modules").iterdir())
        modules = self.work / "lib/modules" / stock.name
        shutil.rmtree(modules, ignore_errors=True)
        shutil.copytree(stock, modules, symlinks=True)
        (modules / "kernel").mkdir(exist_ok=True)
        for module in self.source.rglob("*.ko"):
            shutil.copy(module, modules / "kernel")
        shell("/sbin/depmod", "-b", self.work, stock.name)
