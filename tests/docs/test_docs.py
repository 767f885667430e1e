# SPDX-License-Identifier: GPL-2.0-only
"""The manual, under Sphinx."""

from helpers import TOP, shell


def test_the_manual_builds_with_no_warning():
    shell(TOP / "scripts/docs.sh")


def test_the_manual_is_under_10000_words():
    """As wc -w counts them."""
    words = {page.name: len(page.read_text().split())
             for page in TOP.glob("Documentation/*.rst")}
    assert 0 < sum(words.values()) < 10000, words
