# SPDX-License-Identifier: GPL-2.0-only
"""Judges what a boot has shown. Each function returns a list of problems."""

import re
import struct

from helpers import TOP
from wiring import UNKNOWN_PANEL, edid_donor

# In percent of the period. Where the board has no table, pwm-backlight makes
# one up, and ours can only come within a step of it.
DUTY_TOLERANCE = 0.05
STEP_TOLERANCE = 0.25
# The driver stays one 8-bit step over the floor if it cannot read a PWM back.
FLOOR_MARGIN = 0.4
# Logged under any panel driver: the simulated display first asks a bridge to
# make no connector, and analogix_dp has no PHY here.
SIMULATORS_ERRORS = re.compile(
    r"make connector optional|failed to attach bridge .*: -22$|"
    r"no DP phy configured|VIOLATION")


def native_mode(panel):
    """The first timing of its EDID, as the kms client prints it."""
    edid = bytes.fromhex((TOP / f"tests/edid/{panel}.hex").read_text())
    clock, *low = struct.unpack_from("<H6B", edid, 54)
    (width, hblank), (height, vblank) = (
        (active | high >> 4 << 8, blank | (high & 15) << 8)
        for active, blank, high in (low[:3], low[3:]))
    return (rf"{width}x{height}@\d+ {clock * 10} \d+,\d+,{width + hblank} "
            rf"\d+,\d+,{height + vblank} .* preferred")


def problems_of(ours, fitted):
    problems = list(dict.fromkeys(ours.run.problems))
    if not ours.is_lit:
        problems.insert(0, "the panel stayed dark")
    mode = ours.first("mode")
    if mode and not re.fullmatch(native_mode(edid_donor(fitted)), mode):
        problems.append(f"wrong mode: {mode}")
    return problems + [f"logged: {line}" for line in ours.all("error")
                       if not SIMULATORS_ERRORS.search(line)]


def light_problems(ours, peer, fitted, has_table):
    """The first light must be the peer's, or the panel's floor if higher."""
    problems = []
    floor = float(ours.first("floor") or 0)
    wanted = max(peer.duty, floor)
    tolerance = DUTY_TOLERANCE if has_table else STEP_TOLERANCE
    if not wanted - tolerance <= ours.duty <= max(
            wanted + tolerance, floor and floor + FLOOR_MARGIN):
        problems.append(f"starts at {ours.duty:.2f}% duty, not {wanted:.2f}%")

    same = ["brightness"] if has_table else []
    # No datasheet gives a reason to change the board's frequency.
    if fitted == UNKNOWN_PANEL:
        same.append("period_ns")
    return problems + [
        f"starts at {name} {ours.first(name)}, not {peer.first(name)}"
        for name in same if ours.first(name) != peer.first(name)]
