# SPDX-License-Identifier: GPL-2.0-only
"""The manual, under Sphinx."""

from helpers import TOP, shell


def test_the_manual_builds_with_no_warning():
    shell(TOP / "scripts/docs.sh")
