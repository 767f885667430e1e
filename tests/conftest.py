# SPDX-License-Identifier: GPL-2.0-only
"""The fixtures that every group shares, the order of tests, and the totals."""

import os
import re
import shutil
import tempfile

import pytest

from helpers import CACHE, KERNEL
from laptop import built_laptop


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


def pytest_report_header():
    return (f"kernel: {os.environ.get('KSRC') or KERNEL}; "
            f"a first run spends minutes filling {CACHE}")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Longest first, so that no worker is left alone with one at the end.

    The tests of an xdist_group count as one, and stay in their order.
    """
    units = {}
    for item in items:
        group = item.get_closest_marker("xdist_group")
        units.setdefault(group.args if group else item, []).append(item)

    def seconds(unit):
        marks = [item.get_closest_marker("long") for item in unit]
        return sum(mark.args[0] for mark in marks if mark)

    items[:] = [item for unit in sorted(units.values(), key=seconds,
                                        reverse=True) for item in unit]


def pytest_terminal_summary(terminalreporter):
    """Show the remarks of the tests that passed."""
    passed, failed, errors = map(terminalreporter.getreports,
                                 ("passed", "failed", "error"))
    # Without xdist's suffix, a name can be pasted back to run that test.
    for report in passed + failed + errors:
        report.nodeid = re.sub(r"@[^]]*$", "", report.nodeid)

    for report in sorted(passed, key=lambda report: report.nodeid):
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
    passed, failed, errors = (len(reporter.stats.get(outcome, []))
                              for outcome in ("passed", "failed", "error"))
    reporter.line(f"{passed} passed, {failed + errors} failed")
