# SPDX-License-Identifier: GPL-2.0-only
"""Shows that the timing tests bite: each delay 1 ms short must fail one.

The cut is made in a copy of the driver, after the descriptors have been read,
so only a test that watches the pins can notice it.
"""

import kunit
from laptop import in_parallel
from panels import PANELS

LVDS = "B156XW01-V1"

EDP = [panel for panel in PANELS if panel != LVDS]
# B156XTK01.0's T15 and T16 are 0, and cannot be shortened.
EDP_WITH_T15 = [panel for panel in EDP if panel != "B156XTK01.0"]

# The driver's name for it, its T number on eDP and on LVDS, and who has it
DELAYS = [
    ("VDD_RISE", 1, 1, PANELS),
    ("HPD", 3, None, EDP),
    ("VIDEO_TO_LIGHT", 8, 5, PANELS),
    ("LIGHT_TO_VIDEO_END", None, 6, [LVDS]),
    ("VDD_FALL", 11, 7, PANELS),
    ("OFF_TIME", 12, 4, PANELS),
    ("LED_RISE", 13, None, EDP),
    ("LED_TO_PWM", 14, None, EDP),
    ("PWM_TO_ENABLE", 15, None, EDP_WITH_T15),
    ("ENABLE_TO_PWM_END", 16, None, EDP_WITH_T15),
    ("PWM_TO_LED_OFF", 17, None, EDP),
]

FILE = "drivers/gpu/drm/panel/panel-auo-profile.c"
LINE = "delay_us[i] = auo_delay_us(&profile->model, i)"


def failed_tests(laptop, panels):
    runs = in_parallel(lambda panel: kunit.timing(laptop, panel), panels)
    return [(panel, kunit.failures(run), run.violations)
            for panel, run in zip(panels, runs)]


def main(laptop):
    laptop.build()
    original = (laptop.source / FILE).read_text()
    if original.count(LINE) != 1:
        raise SystemExit(f"cannot find the line to mutate in {FILE}")

    passed = not any(failed for _, failed, _ in failed_tests(laptop, PANELS))
    print(f"{'ok' if passed else 'not ok'} the unchanged driver passes")

    for delay, edp_t, lvds_t, panels in DELAYS:
        cut = f"{LINE} - (i == AUO_DELAY_{delay} ? 1000 : 0)"
        (laptop.source / FILE).write_text(original.replace(LINE, cut))
        laptop.rebuild_modules()

        for panel, failed, broken in failed_tests(laptop, panels):
            name = f"{panel} T{lvds_t if panel == LVDS else edp_t} less 1 ms"
            if failed and broken:
                print(f"ok {name} fails \"{failed[0]}\"")
            else:
                print(f"not ok {name} went unnoticed")
                passed = False
    return passed
