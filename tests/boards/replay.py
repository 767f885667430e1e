# SPDX-License-Identifier: GPL-2.0-only
"""Boots a Wiring, and judges what the simulated panel saw."""

import dataclasses
import os
import re
import shlex
import struct
import tempfile
from pathlib import Path

from build import SIM, TOP, shell
from laptop import Laptop, in_parallel
from mainline import compatibles_in

HERE = Path(__file__).resolve().parent

# Each says "fact NAME VALUE" for what it finds.
FACTS = r"""
first_light() {
    kms modes on sleep 50 | sed 's/^/fact mode /'
    sed -nE 's/^(vdd|video|light|period_ns|active_ns)=/fact \1 /p' $SIM/state
    for folder in /sys/class/backlight/*; do
        [ -d "$folder" ] || continue
        read -r level <"$folder/brightness"
        read -r top <"$folder/max_brightness"
        echo "fact brightness $level/$top"
    done
}
last_words() {
    sed -nE 's/^duty +([0-9.]+).*/fact floor \1/p' $SIM/report
    dmesg -r | sed -nE '1,/as init process/d
        s/^<[0-3]>\[[^]]*\]/fact error/p; s/^<4>\[[^]]*\]/fact warning/p'
}
"""
PEER = "modprobe -a panel-edp auo-sim-display; kms sleep 3000; first_light\n"
OURS = """
driver
kms sleep 3000
first_light
kms ${top:+brightness 1 sleep 20 brightness $top sleep 20} off on sleep 20
expect_lit
kms off sleep 1000
last_words
"""

# In percent of the period. Where the board has no table, pwm-backlight makes
# one up, and ours can only come within a step of it.
DUTY_TOLERANCE = 0.05
STEP_TOLERANCE = 0.25


@dataclasses.dataclass
class Outcome:
    run: object

    def all(self, name):
        return re.findall(rf"^fact {name} (.*?)\s*$", self.run.console, re.M)

    def first(self, name):
        return (self.all(name) or [None])[0]

    @property
    def is_lit(self):
        return all(self.first(pin) == "1" for pin in ("vdd", "video", "light"))

    @property
    def duty(self):
        """At the panel's pin, in percent."""
        period = int(self.first("period_ns") or 0)
        return 100 * int(self.first("active_ns")) / period if period else 0


def native_mode(panel):
    """The first timing of its datasheet's EDID, as the kms client prints it."""
    edid = bytes.fromhex((TOP / f"tests/edid/{panel}.hex").read_text())
    clock, *low = struct.unpack_from("<H6B", edid, 54)
    (width, hblank), (height, vblank) = (
        (active | high >> 4 << 8, blank | (high & 15) << 8)
        for active, blank, high in (low[:3], low[3:]))
    return (rf"{width}x{height}@\d+ {clock * 10} \d+,\d+,{width + hblank} "
            rf"\d+,\d+,{height + vblank} .* preferred")


def brightness_problems(ours, peer, has_table):
    if not peer.is_lit:
        return ["pwm-backlight gave no light to compare with"]

    problems = []
    wanted = max(peer.duty, float(ours.first("floor") or 0))
    if abs(ours.duty - wanted) > (DUTY_TOLERANCE if has_table
                                  else STEP_TOLERANCE):
        problems.append(f"starts at {ours.duty:.2f}% duty, not {wanted:.2f}%")
    if has_table and ours.first("brightness") != peer.first("brightness"):
        problems.append(f"starts at brightness {ours.first('brightness')}, "
                        f"not {peer.first('brightness')}")
    return problems


def problems_of(ours, fitted):
    problems = list(ours.run.problems)
    if not ours.is_lit:
        problems.append("the panel stayed dark")
    if not re.fullmatch(native_mode(fitted), ours.first("mode") or ""):
        problems.append(f"wrong mode: {ours.first('mode')}")
    return problems + [f"logged: {line}" for line in ours.all("error")
                       if "VIOLATION" not in line]


class Bench:
    """The simulated laptop, with the wires module. It boots no Wiring twice."""

    def __init__(self):
        kernel = os.environ.get("KERNEL") or "6.12"
        self.laptop = Laptop(kernel).build()
        self.tool = self.laptop.work / "auo-panel"
        self.source = Path(shell(TOP / "scripts/kernel-source.sh", kernel))
        self.outcomes = {}
        self._build_wires()

    def _build_wires(self):
        folder = self.laptop.work / "boards"
        shell("rsync", "-c", HERE / "Kbuild", HERE / "auo-sim-wires.c",
              f"{folder}/")
        shell("make", "-s", "-C", self.laptop.kernel, "ARCH=um", f"M={folder}",
              f"KCFLAGS=-I{SIM}",
              f"KBUILD_EXTRA_SYMBOLS={self.laptop.source}/Module.symvers",
              "modules")
        self.wires = folder / "auo-sim-wires.ko"

    def boot(self, wiring, script):
        steps = [" ".join(["board", *wiring.knobs]),
                 f"insmod {shlex.quote(str(self.wires))}"]
        if wiring.modules:
            steps.append(f"modprobe -a {shlex.join(wiring.modules)}")
        with tempfile.TemporaryDirectory() as folder:
            dts = Path(folder, "board.dts")
            dts.write_text(wiring.source)
            return Outcome(self.laptop.boot(
                wiring.fitted, "\n".join([FACTS, *steps, script]), dts=dts))

    def boot_all(self, wirings, script):
        """Leaves each result in self.outcomes."""
        new = [wiring for wiring in dict.fromkeys(wirings)
               if wiring and wiring not in self.outcomes]
        self.outcomes.update(zip(new, in_parallel(
            lambda wiring: self.boot(wiring, script), new)))


def blind_pwms(source):
    """The compatibles of the kernel's PWM drivers that cannot read back."""
    return {compatible for driver in (source / "drivers/pwm").glob("pwm-*.c")
            if not re.search(r"\.(get_state|read_waveform)\s*=",
                             driver.read_text(errors="replace"))
            for compatible in compatibles_in(driver)}
