# SPDX-License-Identifier: GPL-2.0-only
"""Time from a modeset request to light, beside panel-edp with pwm-backlight.

All of it is virtual time, on one board: HPD 100 ms after the VDD switch, 5 ms
of link training, and rails that take 10 ms to rise and to fall.
"""

from build import shell
from laptop import in_parallel
from panels import LVDS_PANELS, PANELS

MEASURE = "kms modes sleep 5000 timed-on off timed-on off | tail -n 2\n"
# panel-edp powers up as it probes, so give it a panel that has long been off.
PEER = ("board {}; kms sleep 3000\n"
        "modprobe -a pwm_bl panel-edp auo-sim-display\n" + MEASURE)
PEER_FLAGS = ["COMPATIBLE=edp-panel", "PWM_BACKLIGHT"]
MAX_SIZE = 64 * 1024


def least_ms(panel):
    """What the datasheet allows, cold and straight after off."""
    if panel in LVDS_PANELS:
        return 10 + 200, 10 + 400 + 10 + 200
    cold = 100 + 5 + 50
    return cold, 10 + (150 if panel == "B156HAT01.0" else 500) + cold


def times_ms(run):
    times = [int(line) / 1000 for line in run.output if line.isdigit()]
    if len(times) != 2:
        raise SystemExit(f"the benchmark did not run:\n{run.console}")
    return times


def print_row(driver, panel, run):
    row = f"{driver:<10} {panel:<24}"
    for measured, least in zip(times_ms(run), least_ms(panel)):
        row += f" {measured:8.2f} {least:5} {measured / least - 1:+8.2%}"
    print(f"{row}  {', '.join(run.violations) or 'none'}")


def stripped_sizes(laptop):
    """Of its code and data, and of the file with relocations and symbols.

    Without KASAN's instrumentation, which no user's kernel has.
    """
    laptop.build_modules("PANEL_AUO_TESTS=", "KASAN_SANITIZE=n",
                         "CFLAGS_KASAN=")
    module = laptop.source / "drivers/gpu/drm/panel/panel-auo.ko"
    stripped = laptop.work / "stripped.ko"
    shell("strip", "--strip-debug", "-o", stripped, module)
    return int(shell("size", stripped).split()[-3]), stripped.stat().st_size


def main(laptop, plain):
    print("Simulated, in virtual time: ms from the modeset request to light")
    print(f"{'':35} {' cold ':-^23} {' straight after off ':-^23}")
    print(f"{'driver':<10} {'panel':<24}"
          + " measured least     over" * 2 + "  limits broken")

    passed = True
    runs = in_parallel(lambda p: laptop.boot(p, "start\n" + MEASURE), PANELS)
    for panel, run in zip(PANELS, runs):
        print_row("panel-auo", panel, run)
        passed &= not run.problems and all(
            least <= measured <= least * 1.01
            for measured, least in zip(times_ms(run), least_ms(panel)))

    for title, knobs in [("B140HAN01.2 (unknown)", ""),
                         ("a panel in its table",
                          "edid=$(edid_known_to_panel_edp)")]:
        print_row("panel-edp", title,
                  laptop.boot("B140HAN01.2", PEER.format(knobs), PEER_FLAGS))

    print(f"\n{'ok' if passed else 'not ok'} panel-auo is within 1% of the "
          "least, with no limit broken")
    size, file_size = stripped_sizes(plain)
    print(f"{'ok' if size < MAX_SIZE else 'not ok'} panel-auo.ko has "
          f"{size / 1024:.1f} KiB of code and data, of {MAX_SIZE // 1024} "
          f"allowed\n# The stripped file, with its relocations and symbols, "
          f"is {file_size / 1024:.1f} KiB")
    return passed and size < MAX_SIZE
