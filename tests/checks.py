# SPDX-License-Identifier: GPL-2.0-only
"""Lets a test be a shell function, on this machine or a throwaway system."""

import platform
import subprocess

import pytest

from helpers import TOP, cases

IN_ROOT = TOP / "scripts/in-root.sh"
STATUS = "checks.sh: status "

needs_amd64 = pytest.mark.skipif(
    platform.machine() != "x86_64",
    reason="the throwaway system is amd64, and this machine is not")


class Checks:
    """A bash that has sourced a script, and runs commands until it is closed.

    The script is named from the top of the tree. A wrapper is a command to run
    bash under; in_root() needs a copy of the tree in its shared folder's
    tree/. Steps are {title: command}, where each builds on those before it.
    """

    def __init__(self, script, *arguments, wrapper=(), steps=None):
        self.steps = list((steps or {}).values())
        self.results = {}
        top = "/mnt/tree" if IN_ROOT in wrapper else TOP
        self.bash = subprocess.Popen(
            [*wrapper, f"{top}/tests/checks.sh", script, *arguments],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, errors="replace")
        if self._read_status():
            pytest.fail(f"{script} could not set up", pytrace=False)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        print(self.bash.communicate()[0], end="")

    def _read_status(self):
        for line in self.bash.stdout:
            if line.startswith(STATUS):
                return int(line.removeprefix(STATUS))
            print(line, end="")
        return self.bash.wait() or 1

    def _run(self, command):
        print(command, file=self.bash.stdin, flush=True)
        self.results[command] = self._read_status()

    def check(self, command):
        """One line of shell must succeed. A step runs once, after those before
        it, so any one can be picked by name."""
        if command in self.steps:
            for step in self.steps[:self.steps.index(command) + 1]:
                if step not in self.results:
                    self._run(step)
        else:
            self._run(command)
        if self.results[command]:
            pytest.fail(f"status {self.results[command]} from: {command}",
                        pytrace=False)


def in_root(*arguments):
    return IN_ROOT, *arguments


def in_order(name, steps):
    """Make a test of each step, and keep them all on one worker."""
    return lambda test: pytest.mark.xdist_group(name)(cases(steps)(test))
