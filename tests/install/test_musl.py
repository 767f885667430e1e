# SPDX-License-Identifier: GPL-2.0-only
"""The tool, built with musl as on Alpine and postmarketOS."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from helpers import TOP, has, need_packages, remark, shell

# These build programs of their own, with glibc.
OTHER_PROGRAMS = "not test_fuzz and not test_check_released"


@pytest.mark.long(60)
def test_the_tools_tests_pass_with_musl():
    need_packages("musl-tools")
    # musl-gcc sees none of the system's libraries, so libfdt is named. With
    # -idirafter, glibc's headers would stand in for any that musl lacks.
    for header in Path("/usr/include").glob("*fdt*.h"):
        os.symlink(header, header.name)
    os.symlink(shell("gcc", "-print-file-name=libfdt.a"), "libfdt.a")
    shell("make", "-s", "-C", TOP / "tools", f"O={Path.cwd()}", "CC=musl-gcc",
          f"CFLAGS=-O1 -Werror -isystem {Path.cwd()}",
          f"LDFLAGS=-L{Path.cwd()}")
    has(shell("readelf", "-l", "auo-panel"), "interpreter: /lib/ld-musl")

    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider",
         TOP / "tests/tool", "-k", OTHER_PROGRAMS], text=True,
        stdout=subprocess.PIPE,
        env={**os.environ, "PANEL_AUO_TOOL": f"{Path.cwd()}/auo-panel"})
    assert not done.returncode, done.stdout
    remark(done.stdout.splitlines()[-1])
