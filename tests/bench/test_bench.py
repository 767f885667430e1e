# SPDX-License-Identifier: GPL-2.0-only
"""Time to light, beside panel-edp with pwm-backlight.

All of it is virtual time, on one board: HPD halfway to T3's maximum, 5 ms of
link training, and supplies that take 10 ms to rise and to fall.
"""

import re

import pytest

import catalogue
from helpers import shell
from laptop import in_parallel
from panels import LVDS_PANELS, PANELS, USUAL

RAMP, HPD, TRAINING, T8, T12, LVDS_T5 = 10, 100, 5, 50, 500, 200
LEAST_COLD = HPD + TRAINING + T8
MAX_SIZE = 96 * 1024
TOO_SLOW = "panel-auo breaks a limit, or is not within 1% of the least"

# The checker's own off time is printed last.
WAKE = "kms modes sleep 5000 timed-on off timed-on off | tail -n 2; off_ms\n"
OURS = "start {}\n" + WAKE
# panel-edp powers up as it probes, so give it a panel that has long been off.
PEER = ("board {}; kms sleep 3000\n"
        "modprobe -a pwm_bl panel-edp auo-sim-display\n" + WAKE)
PEER_FLAGS = ["COMPATIBLE=edp-panel", "PWM_BACKLIGHT"]
KNOWN_TO_BOTH = "edid=$(edid_known_to_panel_edp)"

# From modprobe to the end of the first modeset, when the light is on. After
# 30 s the regulator core would switch off a picture that nobody has claimed.
BOOT = """board {knobs}; kms sleep 20000
began=$(state now_ns)
modprobe -a {modules} auo-sim-display
kms on
expect_lit
took=$((($(state now_ns) - began) / 1000))
echo $took $(state vdd_rises) $(state light_rises)
"""

# -1 stands for a connector that does not exist.
ABSENT = """board dead_power_ups=1000; kms sleep 3000
ms_to modprobe -a $MODULES auo-sim-display
for pause in 0 0 3000; do
    kms sleep $pause
    if [ -e /dev/dri/card0 ]; then ms_to kms modes; else echo -1; fi
done
"""
DEFERRING = f"""modprobe -a $MODULES
ms_to card_after deferrals=3 {KNOWN_TO_BOTH}
state vdd_rises
"""
DRIVERS = "panel-auo", "panel-edp"


def numbers(run, count):
    found = [int(word) for line in run.output
             if re.fullmatch(r"[-\d ]+", line) for word in line.split()]
    assert len(found) == count, f"the benchmark did not run:\n{run.console}"
    return found


def broken(run):
    return ", ".join(run.violations) or "none"


def print_heading(text):
    print(f"\n\n{text}: ms from the modeset request to light")
    print(f"{'':37} {' cold ':-^23} {' straight after off ':-^23}")
    print(f"{'driver':<10} {'panel':<26}"
          + " measured least     over" * 2 + "  limits broken")


def judge_wake(driver, title, run, cold_ms):
    """Print a row. True if within 1% of the least, with no limit broken."""
    cold_us, again_us, off_ms = numbers(run, 3)
    passed = not run.problems
    row = f"{driver:<10} {title:<26}"
    for us, least in (cold_us, cold_ms), (again_us, RAMP + off_ms + cold_ms):
        row += f" {us / 1000:8.2f} {least:5} {us / 1000 / least - 1:+8.2%}"
        passed &= least <= us / 1000 <= least * 1.01
    print(f"{row}  {broken(run)}")
    return passed


def test_datasheet_panels(laptop):
    print_heading("The panels with a datasheet")
    runs = in_parallel(lambda name: laptop.boot(name, OURS.format("")), PANELS)
    passed = all([
        judge_wake("panel-auo", panel, run,
                   RAMP + LVDS_T5 if panel in LVDS_PANELS else LEAST_COLD)
        for panel, run in zip(PANELS, runs)])

    judge_wake("panel-edp", f"{USUAL} (unknown)",
               laptop.boot(USUAL, PEER.format(""), PEER_FLAGS), LEAST_COLD)
    assert passed, TOO_SLOW


def least_cold_ms(panel):
    delays, hpd = panel.delays, catalogue.hpd_ms(panel)
    return max(hpd + TRAINING + (delays.t8 or T8), hpd + delays.hpd_to_light,
               RAMP + delays.power_to_light)


@pytest.mark.long(30)
def test_catalogue_panels(laptop):
    print_heading("One of panel-edp's panels for each set of delays")
    known_to_peer = catalogue.read(laptop.kernel_source)
    panels = catalogue.one_for_each_set_of_delays(
        catalogue.read(catalogue.kernel_source()), prefer=known_to_peer)

    def run_both(panel):
        knobs = catalogue.knobs(panel)
        # panel-edp needs this from the board, to read the EDID at all.
        glitch = ("PANEL_EXTRA=hpd-reliable-delay-ms = "
                  f"<{panel.delays.reliable}>;")
        return (laptop.boot(USUAL, OURS.format(knobs), catalogue.FLAGS),
                laptop.boot(USUAL, PEER.format(knobs), PEER_FLAGS + [glitch]))

    passed = True
    for panel, (ours, peers) in zip(panels, in_parallel(run_both, panels)):
        least = least_cold_ms(panel)
        note = "" if panel in known_to_peer else "(its entry is from later)"
        passed &= judge_wake("panel-auo", catalogue.title(panel), ours, least)
        judge_wake("panel-edp", note, peers, least)
    assert passed, TOO_SLOW


def test_first_light_at_boot(laptop):
    print("\n\n20 s after boot: ms from modprobe until a modeset has lit it")
    print(f"{'driver':<10} {'found':<26} measured  power-ups  lightings"
          "  limits broken")
    declared = f"OFF_ON={(RAMP + T12) * 1000}"
    least_ms = 160
    cases = [(driver, found, flags)
             for found, flags in [("off", []),
                                  ("off, with off-on-delay-us", [declared]),
                                  ("lit", ["LEFT_LIT"])]
             for driver in DRIVERS]

    def boot(case):
        driver, _, flags = case
        ours = driver == "panel-auo"
        script = BOOT.format(knobs=KNOWN_TO_BOTH,
                             modules=driver if ours else f"pwm_bl {driver}")
        return laptop.boot(USUAL, script,
                           flags + (catalogue.FLAGS if ours else PEER_FLAGS))

    passed = True
    for (driver, found, flags), run in zip(cases, in_parallel(boot, cases)):
        us, power_ups, lightings = numbers(run, 3)
        print(f"{driver:<10} {found:<26} {us / 1000:8.2f} {power_ups:10} "
              f"{lightings:10}  {broken(run)}")
        if driver == "panel-auo":
            passed &= not run.problems
            passed &= declared not in flags or us / 1000 <= least_ms * 1.01
    assert passed, TOO_SLOW


def beside_the_peer(laptop, script):
    """The script gets the modules to load as $MODULES."""
    def boot(driver):
        ours = driver == "panel-auo"
        modules = driver if ours else f"pwm_bl {driver}"
        return laptop.boot(USUAL, f"MODULES='{modules}'\n{script}",
                           catalogue.FLAGS if ours else PEER_FLAGS)

    return zip(DRIVERS, in_parallel(boot, DRIVERS))


def test_absent_panel(laptop):
    print("\n\nWith no panel fitted: ms, to the nearest 10")
    print(f"{'driver':<10} {'modprobe':>9} {'1st probe':>10} {'2nd':>7} "
          f"{'3 s later':>9}")
    for driver, run in beside_the_peer(laptop, ABSENT):
        load, *probes = numbers(run, 4)
        shown = [ms if ms >= 0 else "no card" for ms in probes]
        print(f"{driver:<10} {load:9} {shown[0]:>10} {shown[1]:>7} "
              f"{shown[2]:>9}")
        if driver == "panel-auo":
            assert all(0 <= ms < 500 for ms in probes), run.console


def test_deferring_display_driver(laptop):
    print("\n\nA display driver that defers three times: ms to its card")
    print(f"{'driver':<10} measured  power-ups  limits broken")
    for driver, run in beside_the_peer(laptop, DEFERRING):
        ms, power_ups = numbers(run, 2)
        print(f"{driver:<10} {ms:8} {power_ups:10}  {broken(run)}")
        if driver == "panel-auo":
            assert not run.problems and ms <= 620 * power_ups, run.console


@pytest.mark.long(20)
def test_size(laptop):
    """Without KASAN's instrumentation, which no user's kernel has."""
    plain = laptop.with_driver("plain", {}, "KASAN_SANITIZE=n",
                               "CFLAGS_KASAN=")
    module = plain.root / "source/drivers/gpu/drm/panel/panel-auo.ko"
    size = int(shell("size", module).split()[-3])
    print(f"\n\npanel-auo.ko has {size / 1024:.1f} KiB of code and data, "
          f"of {MAX_SIZE // 1024} allowed")
    assert size < MAX_SIZE
