# SPDX-License-Identifier: GPL-2.0-only
"""One board with one panel: converted, wired up, and judged."""

import json
import subprocess

from circuit import Circuit
from panels import USUAL
from replay import brightness_problems, problems_of
from tree import Tree
from wiring import Writer

ANY_PANEL = "auo,edp-panel"
# What is fitted under that compatible. Its mode is not the named panel's.
FOUND_BY_EDID = "B156XTK01.0"


class Case:
    def __init__(self, tool, file, out, model=None):
        """Converts file. If the tool refuses, self.refusal says why."""
        self.file, self.model = file, model
        self.problems = []
        self.panel = self.wiring = self.peer = self.refusal = None

        done = subprocess.run(
            [tool, "convert", "--json", *(["--model", model] if model else []),
             "--", file, out], text=True, errors="replace", capture_output=True)
        if done.returncode:
            self.refusal = done.stderr.strip() or done.stdout.strip()
            self.status = done.returncode
            return
        self.report = json.loads(done.stdout)
        self.original = Tree(file).at(self.report["panel"])
        self.panel = Tree(out).at(self.report["panel"])

    @property
    def fitted(self):
        compatible = self.report["compatible"]
        return (FOUND_BY_EDID if compatible == ANY_PANEL
                else compatible.removeprefix("auo,").upper())

    @property
    def dims_over_aux(self):
        """So must a board's own eDP panel, if the tree gives it no light."""
        return (self.report["compatible"] == ANY_PANEL and
                not self.circuit.has_light)

    def wire(self, blind_pwms):
        self.circuit = circuit = Circuit(self.original)
        self.wiring = Writer(circuit, self.panel, self.fitted,
                             blind_pwms).as_converted(self.dims_over_aux)
        if circuit.backlight and circuit.pwm:
            self.peer = Writer(circuit.light_alone(), self.original, USUAL,
                               blind_pwms).for_peer()

    def judge(self, ours, peer):
        self.problems += problems_of(ours, self.fitted)
        if peer and ours.is_lit:
            self.problems += brightness_problems(
                ours, peer, "brightness-levels" in self.circuit.backlight)
