# SPDX-License-Identifier: GPL-2.0-only
"""Builds the kernel's own PWM drivers, and the hardware in chips/ for them."""

from build import SIM

CHIPS = SIM / "chips"
DRIVERS = ["pwm-cros-ec", "pwm-imx27", "pwm-imx-tpm", "pwm-mtk-disp",
           "pwm-rcar", "pwm-rockchip", "pwm-tegra"]


def with_pwm_chips(laptop):
    """After "board", a job loads auo-sim-ec or auo-sim-chip, then a driver."""
    return laptop.with_modules(
        CHIPS, [f"drivers/pwm/{driver}.c" for driver in DRIVERS],
        f"PROVIDERS={' '.join(DRIVERS)}")
