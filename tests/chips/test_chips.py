# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own PWM drivers, unmodified, on simulated hardware.

Each case runs under panel-auo, and under panel-edp with pwm-backlight.
"""

import dataclasses
import re
import shlex

import pytest

from helpers import TOP, cases, once, remark
from laptop import built_laptop
from panels import USUAL
from pwm_chips import CHIPS, with_pwm_chips

DAY = TOP / "tests/chips/day.sh"
# In percent. The lowest is under the panel's floor of 5.
LEVELS = "0 2 25 50 100"
WANTED = {"boot": 0, "first": 25, "full": 100, "lowest": 5, "cycled": 5,
          "resumed": 50, "off": 0}
# Rounding and the floor's margin, in points of duty
TOLERANCE = 0.6


@dataclasses.dataclass
class Case:
    driver: str
    what: str
    flags: list
    parameters: str = ""
    wanted: dict = dataclasses.field(default_factory=dict)
    cycles: int = 2
    allowed: str = ""

    @property
    def title(self):
        return f"{self.driver} {self.what}"


def provider(compatible, cells, megahertz=0, clock_names=""):
    flags = [f'CHIP="{compatible}"', f"CELLS={cells}",
             f"NUM_CELLS={len(cells.split())}"]
    if megahertz:
        flags.append(f"CLOCK_HZ={round(megahertz * 1e6)}")
    if clock_names:
        flags.append(f"CLOCK_NAMES={clock_names}")
    return flags


def imx27(period):
    return provider("fsl,imx27-pwm", f"0 {period} 0", 66, '"ipg","per"')


def tpm(period, registers=""):
    # The first pair says how many channels it has.
    return provider("fsl,imx7ulp-pwm", f"0 {period} 0", 24) + [
        f"REGISTERS=0x04 1 {registers}"]


def tegra(period):
    return provider("nvidia,tegra20-pwm", f"0 {period}", 48)


EC = provider("google,cros-ec-pwm", "1")
MTK = provider("mediatek,mt8183-disp-pwm", "0 500000", 26, '"main","mm"')
ROCKCHIP = provider("rockchip,rk3288-pwm", "0 25000 0", 74.25)
RCAR = provider("renesas,pwm-rcar", "0 50000", 66.56)
ALONE = ["NO_VLED", "NO_ENABLE"]
LIT = {"boot": 25}

CASES = [
    Case("pwm-cros-ec", "by channel", EC),
    Case("pwm-cros-ec", "by type", provider("google,cros-ec-pwm-type", "1")),
    Case("pwm-cros-ec", "in whole percent at 200 Hz", EC,
         "whole_percent=1 period_ns=5000000",
         wanted={"first": 24, "resumed": 49}),
    Case("pwm-cros-ec", "left lit", EC + ["LEFT_LIT"], wanted=LIT),
    Case("pwm-imx27", "at 20 kHz", imx27(50_000)),
    Case("pwm-imx27", "at 150 Hz", imx27(6_666_667)),
    Case("pwm-imx27", "at 234 Hz", imx27(4_266_537), cycles=50),
    Case("pwm-imx27", "as the only control", imx27(1_000_000) + ALONE),
    Case("pwm-imx-tpm", "at 1 kHz", tpm(1_000_000)),
    Case("pwm-imx-tpm", "as the only control", tpm(1_000_000) + ALONE),
    Case("pwm-imx-tpm", "left lit", ["LEFT_LIT"] + tpm(
        1_000_000, "0x10 8 0x18 23999 0x20 0x28 0x24 6000"), wanted=LIT),
    Case("pwm-mtk-disp", "at 2 kHz", MTK),
    Case("pwm-mtk-disp", "left lit", MTK + [
        "LEFT_LIT", "REGISTERS=0x00 1 0x18 (3 << 16) 0x1c (812 << 16 | 3249)"
    ], wanted=LIT),
    Case("pwm-rcar", "at 20 kHz", RCAR),
    Case("pwm-rcar", "as the only control", RCAR + ALONE),
    Case("pwm-rockchip", "at 40 kHz", ROCKCHIP),
    Case("pwm-tegra", "at 1 kHz", tegra(1_000_000)),
    Case("pwm-tegra", "at 200 Hz", tegra(5_000_000)),
    # Its driver takes it to be off, and clears the enable bit for an instant.
    Case("pwm-tegra", "left lit", tegra(1_000_000) + [
        "LEFT_LIT", "REGISTERS=0x00 (1 << 31 | 64 << 16 | 186)"
    ], wanted=LIT, allowed="T16"),
]


@once
def built_chips():
    return with_pwm_chips(built_laptop())


@pytest.fixture(scope="module")
def laptop():
    return built_chips()


def boot(laptop, case, modules, flags):
    hardware = "auo-sim-ec" if case.driver == "pwm-cros-ec" else "auo-sim-chip"
    script = (f". {shlex.quote(str(DAY))}\n"
              f"CYCLES={case.cycles}; allow {case.allowed}\n"
              f"a_day '{hardware} {case.parameters}' {case.driver} {modules}")
    return laptop.boot(USUAL, script, case.flags + flags,
                       dts=CHIPS / "laptop.dts")


def run_both(laptop, case):
    table = f"brightness-levels = <{LEVELS}>; default-brightness-level = <2>;"
    return (boot(laptop, case, "panel-auo", [f"PANEL_EXTRA={table}"]),
            boot(laptop, case, "pwm_bl panel-edp",
                 ["COMPATIBLE=edp-panel", "PWM_BACKLIGHT",
                  f"LEVELS={LEVELS}"]))


def duties(run):
    return {step: float(duty) for step, duty
            in re.findall(r"^duty (\w+) (\S+)", run.console, re.M)}


def remark_row(driver, run):
    found = duties(run)
    cells = "".join(f"{found[step]:8.2f}" if step in found else f"{'-':>8}"
                    for step in WANTED)
    remark(f"{driver:<14}{cells}  {', '.join(run.violations) or 'none'}")


@cases({case.title: case for case in CASES})
def test_a_day(case, laptop):
    ours, peers = run_both(laptop, case)
    steps = "".join(f"{step:>8}" for step in WANTED)
    remark(f"{'duty, %':<14}{steps}  limits broken")
    remark_row("panel-auo", ours)
    remark_row("pwm-backlight", peers)

    found = duties(ours)
    for step, wanted in (WANTED | case.wanted).items():
        slack = TOLERANCE if wanted else 0
        if step not in found or abs(found[step] - wanted) > slack:
            ours.problems.append(f"{step}: {found.get(step)}%, not {wanted}")
    if found.get("cycled") != found.get("lowest"):
        ours.problems.append("the floor moved")
    ours.problems += re.findall(r"panel-auo .*(?:cannot|refuses|not dim).*",
                                ours.console)
    if "first" not in duties(peers):
        ours.problems.append(f"the peer did not run: {peers.problems}")
    ours.check()
