# SPDX-License-Identifier: GPL-2.0-only
"""A made-up panel, added to a copy of the tree as the manual says to."""

import pytest

from checks import Checks, in_order

STEPS = {
    "it is unknown at first": "is_unknown",
    "adding it changes four files": "add_the_panel",
    "the demo lights it, by its own limits": "the_demo_lights_it",
    "KUnit takes it in, and passes":
        'passes_with_it tests/kunit/test_kunit.py -k "$panel or not timing"',
    "the scenarios take it in, and pass":
        'passes_with_it scenarios -k "$panel"',
    "the tool knows it": "the_tool_knows_it",
}


@pytest.fixture(scope="module")
def copy(laptop):
    """With the laptop's kernel there, the demo builds no lean one."""
    with Checks("tests/new-panel/steps.sh", steps=STEPS) as checks:
        yield checks


@pytest.mark.long(20)
@in_order("new-panel", STEPS)
def test_new_panel(step, copy):
    copy.check(step)
