# SPDX-License-Identifier: GPL-2.0-only
"""Shows what a panel gets from i915, before and after auo-panel apply."""

import argparse
from math import inf

from helpers import KERNEL

from .chips import CHIPS
from .machine import Laptop
from .panel import SHEETS

FIGURES = {
    "T3": ("ms", "VDD up to the first AUX request"),
    "T8": ("ms", "valid video to backlight on"),
    "T9": ("ms", "backlight off to end of video"),
    "T10": ("ms", "end of video to VDD off"),
    "T12": ("ms", "VDD off"),
    "T15": ("ms", "PWM on to backlight on"),
    "T16": ("ms", "backlight off to PWM off"),
    "Hz": ("Hz", "PWM frequency"),
    "duty": ("%", "PWM duty at the dimmest setting"),
}
APPLY = "auo-panel apply --pwm-hz 1000"


def worst(step, name):
    return min((each for each in step.readings if each.name == name),
               key=lambda each: each.value)


def table(before, after):
    yield f"{'':5}{'limit':>12}{'before':>10}{'after':>10}"
    for name, (unit, meaning) in FIGURES.items():
        _, _, least, most = worst(after, name)
        limit = f">= {least}" if most == inf else f"{least}-{most}"
        cells = (f"{worst(step, name).value:9.1f}"
                 f"{'!' if name in step.broken else ' '}"
                 for step in (before, after))
        yield f"{name:5}{limit:>12} {''.join(cells)} {unit:3} {meaning}"


def main():
    parser = argparse.ArgumentParser(prog="make demo", description=__doc__)
    parser.add_argument("chip", metavar="INTEL", choices=CHIPS)
    parser.add_argument("panel", metavar="PANEL", choices=SHEETS,
                        type=str.upper)
    arguments = parser.parse_args()

    laptop = Laptop(arguments.chip, KERNEL, arguments.panel)
    print(f"A simulated {arguments.chip} laptop with a {arguments.panel} "
          "boots Debian's kernel and its\nunmodified i915. No real hardware "
          "is involved.", flush=True)
    day = {"load": "load_i915", "exercise": "exercise",
           "check": "auo-panel check"}
    before = laptop.boot(day | {"apply": APPLY, "files": "new_files"})
    print(f"\n$ sudo auo-panel check\n{before['check'].output}"
          f"\n$ sudo {APPLY}\n{before['apply'].output}\n$ sudo reboot",
          flush=True)
    if before["apply"].status:
        return 1

    laptop.keep(before["files"])
    after = laptop.boot(day)
    print(f"\n$ sudo auo-panel check\n{after['check'].output}"
          "\nWhat the simulated panel measured at its pins "
          "(! is outside the limit):\n",
          *table(before["exercise"], after["exercise"]), sep="\n")
    return int(bool(after["exercise"].broken))


if __name__ == "__main__":
    raise SystemExit(main())
