# SPDX-License-Identifier: GPL-2.0-only
"""Runs auo-panel apply on the tree in the current directory."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import vbts
from harness import environment, launcher, sanitized
from helpers import has, same

# All that the initramfs script may find, so that no real generator runs.
UTILITIES = "basename cat chmod dirname grep head mkdir mv rm rmdir sed " \
    "sort tail tr"


def run(*arguments, status=0):
    os.makedirs("bin", exist_ok=True)
    for name in UTILITIES.split():
        if not os.path.lexists(f"bin/{name}"):
            os.symlink(shutil.which(name), f"bin/{name}")
    done = subprocess.run(
        [*launcher(20), shutil.which("env"), f"PATH={os.getcwd()}/bin",
         sanitized(), "apply", "--root", ".", *arguments],
        capture_output=True, text=True, env=environment())
    assert done.returncode == status, \
        f"exit {done.returncode}, not {status}:\n{done.stdout}{done.stderr}"
    return done


def apply(*arguments, status=0):
    return json.loads(run("--json", *arguments, status=status).stdout)


def words(report):
    return " ".join(note["text"] for note in report["notes"])


def files():
    """Whatever apply may have written, with its mode."""
    return {str(path): (path.read_bytes(), path.stat().st_mode)
            for folder in ("etc", "lib/firmware", "usr")
            for path in Path(folder).rglob("*") if path.is_file()}


def table():
    """The settings in the one table that is installed."""
    path, = Path("lib/firmware/auo-panel").iterdir()
    return vbts.settings(path)


def refuses(cause, *arguments, status=2):
    """Status 1 is for a machine where it cannot help."""
    before = files()
    report = apply(*arguments, status=status)
    has(report["error"] if status == 2 else words(report), cause)
    same(files(), before)
