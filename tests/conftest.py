# SPDX-License-Identifier: GPL-2.0-only
"""The fixtures that every group shares, the order of tests, and the totals."""

import os
import shutil
import tempfile

import pytest

from helpers import KERNEL, once
from laptop import Laptop


@once
def built_laptop():
    return Laptop(KERNEL).build()


@pytest.fixture(scope="session")
def laptop():
    """The simulated laptop, with this tree's driver and tool."""
    return built_laptop()


@pytest.fixture(autouse=True)
def own_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def pytest_configure(config):
    if not __debug__:
        raise pytest.UsageError("the tests use assert: unset PYTHONOPTIMIZE")
    if not hasattr(config, "workerinput"):
        folder = tempfile.mkdtemp(prefix="panel-auo-")
        os.environ["PANEL_AUO_RUN"] = folder
        config.add_cleanup(lambda: shutil.rmtree(folder))


def pytest_terminal_summary(terminalreporter):
    """Show the remarks of the tests that passed."""
    for report in sorted(terminalreporter.getreports("passed"),
                         key=lambda report: report.nodeid):
        remarks = [line for line in report.capstdout.splitlines()
                   if line.startswith("# ")]
        if remarks:
            terminalreporter.line("\n  ".join([report.nodeid, *remarks]))


def pytest_unconfigure(config):
    """End with totals that read the same whatever the outcome."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if not reporter or config.option.collectonly or config.option.help or \
            hasattr(config, "workerinput"):
        return
    passed, failed, errors, skipped = (
        len(reporter.stats.get(outcome, []))
        for outcome in ("passed", "failed", "error", "skipped"))
    reporter.line(f"{passed} passed, {failed + errors} failed" +
                  (f", {skipped} skipped" if skipped else ""))
