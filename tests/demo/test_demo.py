# SPDX-License-Identifier: GPL-2.0-only
"""make demo with the catalogue's panels. first-run has the datasheets'."""

import re

import pytest

from helpers import KERNEL, TOP, has_line, refusal, shell

# The demo then shares the tests' kernel, and builds no lean one.
pytestmark = pytest.mark.usefixtures("laptop")

DEMO = "make", "-s", "-C", TOP, "demo", f"KERNEL={KERNEL}"


def demo(panel):
    """What it prints, and its diagram."""
    said = shell(*DEMO, f"PANEL={panel}")
    diagram = re.search("^No limit was broken. Timing diagram: (.*)", said,
                        re.M)
    assert diagram, said
    return said, (TOP / diagram[1]).read_text()


def test_a_panel_by_its_name_in_any_case():
    said, diagram = demo("lq116m1jw10")
    has_line(said, "panel-auo .*LQ116M1JW10.*panel-edp")
    has_line(said, r"^Thl +100\.000 +- +100\.[0-9]+ .* ok ")
    has_line(diagram, r">Thl 100\.[0-9]<")


def test_a_panel_by_its_maker_and_code():
    said, diagram = demo("ETC 0x0000")
    has_line(said, r"^Tvl +335\.000 +- +335\.[0-9]+ .* ok ")
    has_line(diagram, r">Tvl 335\.[0-9]<")


def test_the_diagram_passes_over_an_early_hpd_pulse():
    """The simulated panel's true HPD comes 90 ms after VDD is up."""
    has_line(demo("NV133FHM-N61")[1], r">T3 90\.0<")


def test_an_unknown_panel_is_refused_with_the_ways_to_name_one():
    has_line(refusal(*DEMO, "PANEL=AUO 0xffff"),
             "unknown panel 'AUO 0xffff'.*catalogue")
