# SPDX-License-Identifier: GPL-2.0-only
"""Builds the simulated laptop's kernel, modules and programs.

Each step does nothing where nothing has changed, so a second build is quick
and does not disturb a laptop that is running.
"""

import copy
import shutil
from pathlib import Path

from helpers import CHECKOUT, JOBS, TOP, build_tool, digest, locked, shell

SIM = TOP / "tests/sim"


def is_stale(product, sources):
    """Notes the sources' times beside the product, for the next call."""
    stamp = product.with_name(f"{product.name}.sources")
    state = digest([(path, path.stat().st_mtime_ns) for path in sources])
    if product.exists() and stamp.exists() and stamp.read_text() == state:
        return False
    product.unlink(missing_ok=True)
    product.parent.mkdir(parents=True, exist_ok=True)
    stamp.write_text(state)
    return True


def copy_source(out, edits):
    """Kbuild writes beside the source, so it gets a copy.

    By checksum and without times, so that make rebuilds exactly what differs.
    """
    out.mkdir(parents=True, exist_ok=True)
    wanted = "*/", "*.[ch]", "*.hex", "*.sh", "Kbuild", "Makefile"
    shell("rsync", "-rcR", "--delete",
          *(f"--exclude={name}" for name in ("*.mod.c", "*.gen.h", *edits)),
          *(f"--include={name}" for name in wanted), "--exclude=*", "Kbuild",
          "drivers", "tests/sim", "tests/kunit", "tests/edid", out, cwd=TOP)
    for name, text in edits.items():
        if not (out / name).exists() or (out / name).read_text() != text:
            (out / name).write_text(text)


class Build:
    def __init__(self, kernel, lean=False):
        """A lean laptop has only what the demo needs."""
        self.lean = lean
        self.kernel = Path(shell(TOP / "scripts/uml-kernel.sh",
                                 *(["--lean"] if lean else []), kernel))
        self.kernel_source = (self.kernel / "source").resolve()
        self.work = self.kernel / "out-of-tree" / CHECKOUT / "sim"
        self.source = self.work / "source"
        # What modprobe finds: the modules built in these folders, in this root
        self.module_folders, self.root = [self.source], self.work

    def build(self):
        with locked(f"laptop-{digest(self.work)}"):
            copy_source(self.source, {})
            self._make(self.source, "PANEL_AUO_TESTS=m")
            self._install_modules()
            self._build_programs()
        return self

    def with_driver(self, name, edits, *make_arguments):
        """A laptop with another build of the driver, in root/source.

        Edits are {a path in the tree: its text for this build}.
        """
        other, out = self._extended(name)
        with locked(f"laptop-{digest(other.root)}"):
            copy_source(out, edits)
            self._make(out, *make_arguments)
            other._install_modules()
        return other

    def with_modules(self, folder, kernel_files=(), *make_arguments):
        """A laptop that also has the modules of a folder with a Kbuild.

        kernel_files are paths in the kernel's source. The Kbuild finds them in
        kernel/, unchanged, and may include sim.h.
        """
        other, out = self._extended(folder.name)
        symbols = " ".join(f"{built}/Module.symvers"
                           for built in self.module_folders)
        with locked(f"laptop-{digest(other.root)}"):
            out.mkdir(parents=True, exist_ok=True)
            shell("rsync", "-rc", f"{folder}/", out)
            if kernel_files:
                shell("rsync", "-rc", *(f"{self.kernel_source}/{file}"
                                        for file in kernel_files),
                      f"{out}/kernel/")
            self._make(out, f"KCPPFLAGS=-I{self.source}/tests/sim",
                       f"KBUILD_EXTRA_SYMBOLS={symbols}", *make_arguments)
            other._install_modules()
        return other

    def _extended(self, name):
        other = copy.copy(self)
        other.root = self.root / f"with-{name}"
        other.module_folders = [*self.module_folders, other.root / "source"]
        return other, other.root / "source"

    def _make(self, folder, *arguments):
        shell("make", "-s", f"-j{JOBS}", "-C", self.kernel, "ARCH=um",
              f"M={folder}", *arguments, "modules")

    def _install_modules(self):
        """Put them beside the kernel's own, for a real modprobe to find."""
        stock = next((self.kernel / "root/lib/modules").iterdir())
        installed = self.root / "lib/modules" / stock.name
        modules = [module for folder in self.module_folders
                   for module in sorted(folder.rglob("*.ko"))]
        done = self.root / "installed"
        if not is_stale(done, [self.kernel / ".stamp", *modules]):
            return
        shutil.rmtree(installed, ignore_errors=True)
        shutil.copytree(stock, installed, symlinks=True)
        (installed / "kernel").mkdir(exist_ok=True)
        for module in modules:
            shutil.copy(module, installed / "kernel")
        shell("/sbin/depmod", "-b", self.root, stock.name)
        done.touch()

    def _build_programs(self):
        self._compile("kms", sorted(SIM.glob("kms*.[ch]")),
                      "-static", "-I/usr/include/libdrm")
        self._compile("host-xstate.so", [SIM / "host-xstate.c"],
                      "-shared", "-fPIC")
        if not self.lean:
            link, tool = self.work / "auo-panel", build_tool()
            if link.resolve() != tool.resolve():
                link.unlink(missing_ok=True)
                link.symlink_to(tool)

    def _compile(self, name, sources, *options):
        if is_stale(self.work / name, sources):
            shell("cc", "-O2", "-Wall", "-Werror", *options, "-o",
                  self.work / name,
                  *(path for path in sources if path.suffix == ".c"))
