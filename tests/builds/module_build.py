# SPDX-License-Identifier: GPL-2.0-only
"""Builds what DKMS is given, against Debian's headers or a kernel's source."""

import re
import subprocess
from pathlib import Path

from helpers import CACHE, JOBS, TOP, locked, need_packages, put, shell

PANEL = "drivers/gpu/drm/panel"
MODULE = f"{PANEL}/panel-auo.ko"
INTEL_MODULE = f"{PANEL}/auo-intel/panel-auo-intel.ko"
CROSS_COMPILE = {"amd64": "x86_64-linux-gnu-", "arm64": "aarch64-linux-gnu-",
                 "armhf": "arm-linux-gnueabihf-"}


class Build:
    """A fresh copy of the source, in the current directory."""

    def __init__(self):
        shell("make", "-s", "-C", TOP / "packaging", "install-source",
              f"DESTDIR={Path.cwd()}")
        self.tree, = Path.cwd().glob("usr/src/*")

    def make(self, *arguments):
        """Return the exit status, and all that was printed."""
        done = subprocess.run(
            [*self.make_command(), f"-j{JOBS}", "--no-print-directory", "W=1",
             *arguments],
            text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        return done.returncode, done.stdout

    def make_cleanly(self, *arguments):
        status, log = self.make("-s", "-k", *arguments)
        assert not status and not log, log

    def imports(self, *files):
        return set(shell("nm", "--undefined-only", "--just-symbols",
                         *(self.tree / file for file in files)).split())

    def answers(self):
        header = (self.tree / PANEL / "compat-probes.gen.h").read_text()
        return {name: value == "1" for name, value
                in re.findall(r"AUO_HAVE_(\w+) (\d)", header)}


class DebianBuild(Build):
    """In a Debian system that has that kernel's own compiler."""

    def __init__(self, series, arch):
        super().__init__()
        self.arch = arch
        self.root = shell(TOP / "scripts/debian-root.sh",
                          "trixie" if series == "newest" else "bookworm")
        self.headers = Path(shell(TOP / "scripts/debian-kernel.sh", series,
                                  arch, "headers"))
        self.release = self.headers.name
        self.edits = Path("edits").absolute()
        self.edits.mkdir()

    def make_command(self):
        # Kbuild prints a note wherever it cannot add BTF.
        return [TOP / "scripts/in-root.sh",
                f"{self.edits}:{self.headers}:{self.root}", self.tree,
                "make", "-C", f"/lib/modules/{self.release}/build", "M=/mnt",
                f"CROSS_COMPILE={CROSS_COMPILE[self.arch]}",
                "CONFIG_DEBUG_INFO_BTF_MODULES="]

    def edit(self, name, pattern, replacement):
        """Change a copy of a file of the headers. Return how often."""
        original, = self.headers.glob(f"usr/src/*/{name}")
        copy = self.edits / original.relative_to(self.headers)
        text, count = re.subn(
            pattern, replacement,
            (copy if copy.exists() else original).read_text(), flags=re.M)
        put(copy, text)
        return count

    def switch_off(self, *options):
        for option in options:
            assert self.edit("include/generated/autoconf.h",
                             rf"^#define CONFIG_{option}(_MODULE)? .*", ""), \
                f"CONFIG_{option} is off already"
            self.edit("include/config/auto.conf", rf"^CONFIG_{option}=.*", "")


class SourceBuild(Build):
    """With no Module.symvers, this compiles but cannot link a module."""

    def __init__(self, series, config, *variables):
        super().__init__()
        need_packages("build-essential", "flex", "bison", "bc", "libssl-dev")
        source = Path(shell(TOP / "scripts/kernel-source.sh", series))
        name = re.sub(r"\W+", "-", " ".join([source.name, config, *variables]))
        self.kernel = CACHE / "prepared" / name
        self.variables = variables
        with locked(f"prepared-{name}"):
            if not (self.kernel / ".prepared").exists():
                shell("make", "-s", f"-j{JOBS}", "-C", source,
                      f"O={self.kernel}", *variables, config,
                      "modules_prepare")
                put(self.kernel / ".prepared", "")

    def make_command(self):
        return ["make", "-C", self.kernel, f"M={self.tree}", *self.variables]
