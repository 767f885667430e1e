# SPDX-License-Identifier: GPL-2.0-only
"""Shows that the timing tests bite: each delay 1 ms short must fail one.

The cut is made in a copy of the driver, after the descriptors have been read,
so only a test that watches the pins can notice it.
"""

import re

import catalogue
import kunit
from laptop import in_parallel
from panels import LVDS_PANELS, PANELS, USUAL

# The driver's name for each delay, and its T number on eDP and on LVDS
DELAYS = [
    ("VDD_RISE", "T1", "T1"),
    ("HPD", "T3", None),
    ("VIDEO_TO_LIGHT", "T8", "T5"),
    ("LIGHT_TO_VIDEO_END", "T9", "T6"),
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
    ("LIGHT_TO_VIDEO_END", "T9", "t9"),
    ("VIDEO_END_TO_OFF", "T10", "t10"),
    ("POWER_TO_LIGHT", "Tvl", "power_to_light"),
    ("HPD_TO_LIGHT", "Thl", "hpd_to_light"),
]

FILE = "drivers/gpu/drm/panel/auo/profile.c"
INCLUDE = '#include "profile.h"\n'
LINE = "delay_us[i] = auo_delay_us(&profile->model, i)"


def build_mutant(laptop):
    """Give the copy a module parameter, cut, that names the delay to cut."""
    path = laptop.build().source / FILE
    text = path.read_text()
    if text.count(LINE) != 1 or text.count(INCLUDE) != 1:
        raise SystemExit(f"cannot find the lines to mutate in {FILE}")

    names = sorted({delay[0] for delay in DELAYS + LISTED_DELAYS})
    is_cut = " || ".join(f'(i == AUO_DELAY_{name} && !strcmp(cut, "{name}"))'
                         for name in names)
    path.write_text(text.replace(LINE, f"{LINE} - ({is_cut} ? 1000 : 0)")
                    .replace(INCLUDE, INCLUDE +
                             '#include <linux/moduleparam.h>\n'
                             'static char *cut = "";\n'
                             'module_param(cut, charp, 0);\n'))
    laptop.rebuild_modules()


def limits_above_zero(laptop, panel):
    """By the checker's figures. A limit of 0 cannot be cut."""
    rows = map(str.split, laptop.boot(panel, "board; cat $SIM/report").output)
    return {row[0] for row in rows if re.search("[1-9]", "".join(row[1:3]))}


def datasheet_cuts(laptop):
    for panel in PANELS:
        limits = limits_above_zero(laptop, panel)
        for delay, on_edp, on_lvds in DELAYS:
            rule = on_lvds if panel in LVDS_PANELS else on_edp
            if rule in limits:
                yield panel, delay, rule


def verdict(noticed, name, how):
    print(f"ok {name} less 1 ms {how}" if noticed
          else f"not ok {name} less 1 ms went unnoticed")
    return noticed


def cut_datasheet_delays(laptop):
    cuts = list(datasheet_cuts(laptop))
    runs = in_parallel(
        lambda cut: kunit.timing(laptop, cut[0], f"cut={cut[1]}"), cuts)
    return all([verdict(bool(kunit.failures(run) and run.violations),
                        f"{panel} {rule}",
                        f'fails "{"".join(kunit.failures(run)[:1])}"')
                for (panel, _, rule), run in zip(cuts, runs)])


def cut_listed_delays(laptop):
    """Each on the panel that has the longest, so that no other hides it."""
    panels = catalogue.read(catalogue.kernel_source())
    passed = True
    for delay, rule, field in LISTED_DELAYS:
        panel = max(panels, key=lambda p: getattr(p.delays, field))
        whole, cut = in_parallel(lambda name: laptop.boot(
            USUAL, f"board {catalogue.knobs(panel)}; driver cut={name}\n"
            "kms on off on off\n", catalogue.FLAGS), ["none", delay])
        passed &= verdict(not whole.problems and rule in cut.violations,
                          f"{catalogue.title(panel)} {rule}",
                          "is seen by the checker")
    return passed


def main(laptop):
    build_mutant(laptop)

    runs = in_parallel(lambda panel: kunit.timing(laptop, panel), PANELS)
    passed = not any([kunit.failures(run) for run in runs])
    print(f"{'ok' if passed else 'not ok'} the driver passes with nothing cut")

    return all([passed, cut_datasheet_delays(laptop),
                cut_listed_delays(laptop)])
