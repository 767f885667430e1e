# SPDX-License-Identifier: GPL-2.0-only
"""Boots each Wiring on the simulated laptop, and collects what it showed."""

import dataclasses
import re
import shlex
import tempfile
from pathlib import Path

from bridges import with_bridges
from laptop import built_laptop, in_parallel
from mainline import compatibles_in
from pwm_chips import with_pwm_chips
from schema import complaints
from tree import Unusable
from wiring import UNKNOWN_PANEL, Kernel, edid_donor

HERE = Path(__file__).resolve().parent
# The limits that a bridge driver's order of calls breaks for any panel
FORCED = {"anx6345": "T9"}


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
    def always_lit(self):
        """At first, and again after off."""
        return self.is_lit and bool(self.first("woke"))

    @property
    def verdict(self):
        broken = " ".join(self.run.violations)
        if not self.always_lit:
            return "dark"
        return f"broke {broken}" if broken else "kept every limit"

    @property
    def duty(self):
        """At the panel's pin, in percent."""
        period = int(self.first("period_ns") or 0)
        return 100 * int(self.first("active_ns")) / period if period else 0


def pwms_without_readback(source):
    """The compatibles of such drivers in the kernel."""
    return {compatible for driver in (source / "drivers/pwm").glob("pwm-*.c")
            if not re.search(r"\.(get_state|read_waveform)\s*=",
                             driver.read_text(errors="replace"))
            for compatible in compatibles_in(driver)}


def kernel_of(source):
    header = (source / "include/drm/bridge/analogix_dp.h").read_text()
    return Kernel(pwms_without_readback(source),
                  analogix_has_aux_bus="analogix_dp_get_aux" in header)


class Bench:
    """The simulated laptop with the wires module. It boots no Wiring twice."""

    def __init__(self):
        self.laptop = with_bridges(
            with_pwm_chips(built_laptop())).with_modules(HERE)
        self.tool = self.laptop.work / "auo-panel"
        self.source = self.laptop.kernel_source
        self.kernel = kernel_of(self.source)
        self.outcomes, self._booting = {}, None

    def _boot(self, wiring):
        steps = [f". {shlex.quote(str(HERE))}/guest.sh",
                 "hold_probes", " ".join(["board", *wiring.knobs]),
                 "modprobe auo-sim-wires"]
        if wiring.modules:
            steps.append(f"modprobe -a {shlex.join(wiring.modules)}")
        if wiring.fitted == UNKNOWN_PANEL:
            steps.append("allow frequency")
        if wiring.bridge and wiring.bridge.name in FORCED:
            steps.append(f"allow {FORCED[wiring.bridge.name]}")
        steps += ["probe_in_order",
                  "replay_peer" if wiring.is_peer else "replay_driver"]

        with tempfile.TemporaryDirectory() as folder:
            dts = Path(folder, "board.dts")
            dts.write_text(wiring.source)
            return Outcome(self.laptop.boot(
                edid_donor(wiring.fitted), "\n".join(steps), dts=dts))

    def start(self, cases):
        """Checks them against the binding, and queues their boots."""
        panels = [case.panel for case in cases]
        for case, said in zip(cases, complaints(panels, self.source)):
            case.problems += said
            try:
                case.wire(self.kernel)
            except Unusable as error:
                case.problems.append(f"cannot be replayed: {error}")

        new = list({wiring: None for case in cases
                    for wiring in (case.wiring, case.peer_wiring)
                    if wiring and wiring not in self.outcomes})
        self._booting = zip(new, in_parallel(self._boot, new))

    def _outcome(self, wiring):
        while wiring and wiring not in self.outcomes:
            booted, outcome = next(self._booting)
            self.outcomes[booted] = outcome
        return self.outcomes.get(wiring)

    def finish(self, case):
        """Waits for its boots, and adds what they show to its problems."""
        if case.wiring:
            case.judge(self._outcome(case.wiring),
                       self._outcome(case.peer_wiring))

    def check(self, cases):
        self.start(cases)
        for case in cases:
            self.finish(case)
