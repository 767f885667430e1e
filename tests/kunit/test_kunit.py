# SPDX-License-Identifier: GPL-2.0-only
"""The KUnit suites on the simulated laptop, with a test for each case."""

import pytest

import kunit
from helpers import once
from laptop import built_laptop
from panels import PANELS

pytestmark = pytest.mark.quick


@once
def boot(panel):
    """The timing suite on that panel, or with None all the others."""
    laptop = built_laptop()
    return kunit.timing(laptop, panel) if panel else kunit.unit(laptop)


def on(panel, *values, id):
    return pytest.param(panel, *values, id=id,
                        marks=pytest.mark.xdist_group(f"kunit-{panel}"))


@pytest.mark.parametrize("panel, suite, case", [
    on(panel, suite, case, id=f"{suite} {case} {panel or ''}".strip())
    for suite, case in kunit.declared_cases()
    for panel in (PANELS if suite == kunit.TIMING else [None])])
def test_case(panel, suite, case):
    run = boot(panel)
    verdict, ktap = kunit.results(run.output).get((suite, case),
                                                  (None, run.console))
    print(ktap)
    assert verdict == "ok"


@pytest.mark.parametrize("panel", [on(panel, id=panel or "unit suites")
                                   for panel in (None, *PANELS)])
def test_every_case_ran_and_the_kernel_is_sound(panel):
    assert not kunit.failures(boot(panel).check())
