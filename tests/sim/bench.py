# SPDX-License-Identifier: GPL-2.0-only
"""Time to light, beside panel-edp with pwm-backlight.

All of it is virtual time, on one board: HPD 100 ms after the VDD switch, 5 ms
of link training, and rails that take 10 ms to rise and to fall.
"""

import catalogue
from build import shell
from laptop import in_parallel
from panels import LVDS_PANELS, PANELS, USUAL

RAMP, HPD, TRAINING, T8, T12 = 10, 100, 5, 50, 500
MAX_SIZE = 96 * 1024

# The checker's own off time is printed last.
WAKE = "kms modes sleep 5000 timed-on off timed-on off | tail -n 2; off_ms\n"
OURS = "start {}\n"
# panel-edp powers up as it probes, so give it a panel that has long been off.
PEER = "board {}; kms sleep 3000; modprobe -a pwm_bl panel-edp auo-sim-display\n"
PEER_FLAGS = ["COMPATIBLE=edp-panel", "PWM_BACKLIGHT"]

# From modprobe to the end of the first modeset, when the light is on
BOOT = """board {knobs}; kms sleep 60000
began=$(state now_ns)
modprobe -a {modules} auo-sim-display
kms on
expect_lit
echo $((($(state now_ns) - began) / 1000)) $(state vdd_rises) $(state light_rises)
"""


def numbers(run, count):
    found = [int(word) for line in run.output if line.replace(" ", "").isdigit()
             for word in line.split()]
    if len(found) != count:
        raise SystemExit(f"the benchmark did not run:\n{run.console}")
    return found


def verdict(passed, text):
    print(f"{'ok' if passed else 'not ok'} {text}\n")
    return passed


def print_heading(text):
    print(f"{text}\n{'':37} {' cold ':-^23} {' straight after off ':-^23}")
    print(f"{'driver':<10} {'panel':<26}"
          + " measured least     over" * 2 + "  limits broken")


def judge_wake(driver, title, run, cold_ms):
    """Print a row. True if it is within 1% of the least, with no limit broken."""
    cold_us, again_us, off_ms = numbers(run, 3)
    passed = not run.problems
    row = f"{driver:<10} {title:<26}"
    for us, least in (cold_us, cold_ms), (again_us, RAMP + off_ms + cold_ms):
        row += f" {us / 1000:8.2f} {least:5} {us / 1000 / least - 1:+8.2%}"
        passed &= least <= us / 1000 <= least * 1.01
    print(f"{row}  {', '.join(run.violations) or 'none'}")
    return passed


def bench_datasheets(laptop):
    print_heading("The panels with a datasheet: ms from the modeset request to light")
    runs = in_parallel(lambda panel: laptop.boot(panel, OURS.format("") + WAKE), PANELS)
    passed = all([
        judge_wake("panel-auo", panel, run,
                   RAMP + 200 if panel in LVDS_PANELS else HPD + TRAINING + T8)
        for panel, run in zip(PANELS, runs)])

    for title, knobs in [(f"{USUAL} (unknown)", ""),
                         ("a panel in its table", "edid=$(edid_known_to_panel_edp)")]:
        judge_wake("panel-edp", title, laptop.boot(USUAL, PEER.format(knobs) + WAKE, PEER_FLAGS),
                   HPD + TRAINING + T8)
    return verdict(passed, "panel-auo is within 1% of the least, with no limit broken")


def least_cold_ms(panel):
    delays, hpd = panel.delays, catalogue.hpd_ms(panel)
    return max(hpd + TRAINING + (delays.t8 or T8), hpd + delays.hpd_to_light,
               RAMP + delays.power_to_light)


def bench_catalogue(laptop):
    print_heading("One of panel-edp's panels for each set of delays: the same")
    known_to_peer = catalogue.read((laptop.kernel / "source").resolve())
    panels = catalogue.one_for_each_set_of_delays(
        catalogue.read(catalogue.kernel_source()), prefer=known_to_peer)

    def run_both(panel):
        knobs = catalogue.knobs(panel)
        return (laptop.boot(USUAL, OURS.format(knobs) + WAKE, catalogue.FLAGS),
                laptop.boot(USUAL, PEER.format(knobs) + WAKE, PEER_FLAGS))

    passed = True
    for panel, (ours, peers) in zip(panels, in_parallel(run_both, panels)):
        passed &= judge_wake("panel-auo", catalogue.title(panel), ours, least_cold_ms(panel))
        judge_wake("panel-edp", "" if panel in known_to_peer else "(not as in this kernel's)",
                   peers, least_cold_ms(panel))
    return verdict(passed, f"all {len(panels)} sets of delays are within 1% of the least, "
                   "with no limit broken")


def bench_boot(laptop):
    print("A minute after boot: ms from modprobe until the first modeset has lit the panel")
    print(f"{'driver':<10} {'found':<34} {'measured':>8}  power-ups  lightings  limits broken")
    declared = f"OFF_ON={(RAMP + T12) * 1000}"
    cases = [(driver, found, flags)
             for found, flags in [("off", []), ("off, with off-on-delay-us", [declared]),
                                  ("lit", ["LEFT_LIT"])]
             for driver in ("panel-auo", "panel-edp")]

    def boot(case):
        driver, _, flags = case
        ours = driver == "panel-auo"
        script = BOOT.format(knobs="edid=$(edid_known_to_panel_edp)",
                             modules=driver if ours else f"pwm_bl {driver}")
        return laptop.boot(USUAL, script, flags + (catalogue.FLAGS if ours else PEER_FLAGS))

    passed = True
    for (driver, found, flags), run in zip(cases, in_parallel(boot, cases)):
        us, power_ups, lightings = numbers(run, 3)
        print(f"{driver:<10} {found:<34} {us / 1000:8.2f} {power_ups:10} {lightings:10}  "
              f"{', '.join(run.violations) or 'none'}")
        if driver == "panel-auo":
            passed &= not run.problems and (declared not in flags or us <= 160_000 * 1.01)
    return verdict(passed, "with off-on-delay-us, first light is within 1% of 160 ms")


def bench_size(laptop):
    """Without KASAN's instrumentation, which no user's kernel has."""
    laptop.build_modules("PANEL_AUO_TESTS=", "KASAN_SANITIZE=n", "CFLAGS_KASAN=")
    module = laptop.source / "drivers/gpu/drm/panel/panel-auo.ko"
    size = int(shell("size", module).split()[-3])
    return verdict(size < MAX_SIZE, f"panel-auo.ko has {size / 1024:.1f} KiB of code and data, "
                   f"of {MAX_SIZE // 1024} allowed")


def main(laptop, plain):
    print("Simulated, in virtual time. No real panel is involved.\n")
    return all([bench_datasheets(laptop), bench_catalogue(laptop), bench_boot(laptop),
                bench_size(plain)])
