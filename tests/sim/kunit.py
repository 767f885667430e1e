# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites, and reads their KTAP."""

import re

from helpers import TOP
from panels import LVDS_PANELS, PANELS

RESULTS = "cat /sys/kernel/debug/kunit/*/results\n"
TIMING = "panel-auo-timing"


def declared_cases():
    for path in sorted(TOP.glob("tests/kunit/*.c")):
        text = path.read_text()
        suite = re.search(r'kunit_suite \w+ = {\s*\.name = "(.*?)"', text)
        for case in re.findall(r"KUNIT_CASE\w*\((\w+)", text):
            yield suite[1], case


def unit(laptop, parameters=""):
    return laptop.boot(
        PANELS[0], f"board; modprobe panel-auo-unit-test {parameters}\n"
        + RESULTS)


def timing(laptop, panel, parameters=""):
    # T15 and T17 allow a period for the PWM to latch, so keep that short.
    period = [] if panel in LVDS_PANELS else ["PERIOD=250000"]
    return laptop.boot(
        panel, f"board hpd_us=210000; modprobe panel-auo {parameters}\n"
        "modprobe panel-auo-timing-test\n" + RESULTS, ["NO_HPD", *period])


def failures(run):
    """The names of the failed cases, innermost first."""
    ktap = "\n".join(run.output)
    failed = re.findall(r"^ *not ok \d+ (.*)", ktap, re.M)
    # A suite that was loaded but never run still reads "ok".
    planned = sum(map(int, re.findall(r"^ {4}1\.\.(\d+)", ktap, re.M)))
    ran = len(re.findall(r"^ {4}(?:not )?ok ", ktap, re.M))
    if not ran or ran != planned:
        failed.append(f"{ran} of {planned} cases ran")
    return failed


def results(ktap):
    """{(suite, case): ("ok" or "not ok", the case's own KTAP)}"""
    found, suite, lines = {}, None, []
    for line in ktap:
        lines.append(line)
        if match := re.match(r" {4}# Subtest: (\S+)", line):
            suite, lines = match[1], []
        elif match := re.match(r" {4}(ok|not ok) \d+ (\w+)", line):
            found[suite, match[2]], lines = (match[1], "\n".join(lines)), []
    return found
