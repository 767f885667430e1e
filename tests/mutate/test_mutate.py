# SPDX-License-Identifier: GPL-2.0-only
"""Shows that the timing tests bite: each delay 1 ms short must fail one.

The cut is made in a copy of the driver, after the descriptors have been read,
so only a test that watches the pins can notice it.
"""

import re

import pytest

import catalogue
import kunit
from helpers import TOP, cases, each, once, remark
from laptop import built_laptop
from panels import LVDS_PANELS, PANELS, USUAL

# The driver's name for each delay, and its T number on eDP and on LVDS
DELAYS = [
    ("VDD_RISE", "T1", "T1"),
    ("HPD", "T3", None),
    ("VIDEO_TO_BACKLIGHT", "T8", "T5"),
    ("BACKLIGHT_TO_VIDEO_END", "T9", "T6"),
    ("VDD_FALL", "T11", "T7"),
    ("OFF_TIME", "T12", "T4"),
    ("LED_RISE", "T13", None),
    ("LED_TO_PWM", "T14", None),
    ("PWM_TO_ENABLE", "T15", None),
    ("ENABLE_TO_PWM_END", "T16", None),
    ("PWM_TO_LED_OFF", "T17", None),
]
# Those that only the catalogue gives, with their field in catalogue.Delays
LISTED_DELAYS = [
    ("BACKLIGHT_TO_VIDEO_END", "T9", "t9"),
    ("VIDEO_END_TO_OFF", "T10", "t10"),
    ("POWER_TO_BACKLIGHT", "Tvl", "power_to_light"),
    ("HPD_TO_BACKLIGHT", "Thl", "hpd_to_light"),
]

FILE = "drivers/gpu/drm/panel/auo/profile.c"
INCLUDE = '#include "profile.h"\n'
LINE = "delay_us[i] = auo_delay_us(&profile->model, i)"


@once
def built_mutant():
    """Give the copy a module parameter, cut, that names the delay to cut."""
    text = (TOP / FILE).read_text()
    assert text.count(LINE) == text.count(INCLUDE) == 1, \
        f"cannot find the lines to mutate in {FILE}"

    names = sorted({delay[0] for delay in DELAYS + LISTED_DELAYS})
    is_cut = " || ".join(f'(i == AUO_DELAY_{name} && !strcmp(cut, "{name}"))'
                         for name in names)
    text = text.replace(LINE, f"{LINE} - ({is_cut} ? 1000 : 0)")
    text = text.replace(INCLUDE, INCLUDE + '#include <linux/moduleparam.h>\n'
                        'static char *cut = "";\n'
                        'module_param(cut, charp, 0);\n')
    return built_laptop().with_driver("mutant", {FILE: text})


@pytest.fixture(scope="module")
def mutant():
    return built_mutant()


def limits_above_zero(laptop, panel):
    """By the checker's figures. A limit of 0 cannot be cut."""
    rows = map(str.split, laptop.boot(panel, "board; cat $SIM/report").output)
    return {row[0] for row in rows if re.search("[1-9]", "".join(row[1:3]))}


@each(*PANELS)
def test_the_driver_passes_with_nothing_cut(panel, mutant):
    assert not kunit.failures(kunit.timing(mutant, panel).check())


@pytest.mark.long(15)
@each(*PANELS)
def test_each_datasheet_delay_less_1_ms_fails_kunit(panel, mutant):
    limits = limits_above_zero(mutant, panel)
    rules = {delay: on_lvds if panel in LVDS_PANELS else on_edp
             for delay, on_edp, on_lvds in DELAYS}
    cuts = {delay: rule for delay, rule in rules.items() if rule in limits}
    assert cuts

    unnoticed = []
    for delay, rule in cuts.items():
        run = kunit.timing(mutant, panel, f"cut={delay}")
        if kunit.failures(run) and run.violations:
            remark(f'{rule} less 1 ms fails "{kunit.failures(run)[0]}"')
        else:
            unnoticed.append(rule)
    assert not unnoticed


@cases({delay[1]: delay for delay in LISTED_DELAYS})
def test_a_catalogue_delay_less_1_ms_is_seen(delay, rule, field, mutant):
    """On the panel that has the longest, so that no other hides it."""
    panel = max(catalogue.read(catalogue.kernel_source()),
                key=lambda panel: getattr(panel.delays, field))

    def boot(cut):
        return mutant.boot(
            USUAL, f"board {catalogue.knobs(panel)}; driver cut={cut}\n"
            "kms on off on off\n", catalogue.FLAGS)

    boot("none").check()
    assert rule in boot(delay).violations
    remark(f"the checker sees it on {catalogue.title(panel)}")
