# SPDX-License-Identifier: GPL-2.0-only
"""One board with one panel: converted, wired up, and judged."""

import json
import subprocess

from circuit import Circuit
from tree import Tree, Unusable
from verdict import light_problems, problems_of
from wiring import UNKNOWN_PANEL, Writer

ANY_PANEL = "auo,edp-panel"


class Refused(Exception):
    """auo-panel convert exited with 2. The message is its own."""


class Case:
    """@original is the panel's node in @file, and @panel the one in @out."""

    def __init__(self, tool, file, out, model=None, *options):
        if model is not None:
            options += (f"--model={model}",)
        done = subprocess.run(
            [tool, "convert", "--json", *options, "--", file, out],
            text=True, errors="replace", capture_output=True)
        if done.returncode == 2:
            raise Refused(done.stderr.strip().removeprefix("auo-panel: "))
        if done.returncode:
            raise Unusable(f"convert exited with {done.returncode}: "
                           f"{done.stderr.strip()}")

        self.file, self.out = file, out
        self.report = json.loads(done.stdout)
        self.compatible = self.report["compatible"]
        self.original = self.panel_in(file)
        self.panel = self.panel_in(out)
        self.circuit = Circuit(self.original)
        self.problems = []
        self.wiring = self.peer_wiring = self.ours = self.peer = None

    def panel_in(self, file):
        panel = Tree(file).at(self.report["panel"])
        if not panel or not panel.parent:
            raise Unusable("damaged: the panel's path holds an invalid name")
        panel.check_names()
        return panel

    @property
    def fitted(self):
        return (UNKNOWN_PANEL if self.compatible == ANY_PANEL
                else self.compatible.removeprefix("auo,").upper())

    @property
    def dims_over_aux(self):
        """So must a board's own eDP panel, if the tree gives it no light."""
        return self.compatible == ANY_PANEL and not self.circuit.has_light

    def wire(self, kernel):
        """A tree that has been converted leaves the peer nothing to run."""
        def writer(panel):
            return Writer(self.circuit, panel, self.fitted, kernel)

        self.wiring = writer(self.panel).for_driver(self.dims_over_aux)
        if self.original.compatible not in (self.compatible, ANY_PANEL):
            self.peer_wiring = writer(self.original).for_peer(
                self.dims_over_aux)

    @property
    def has_peer_duty(self):
        """Only a pwm-backlight gives the peer a brightness to compare."""
        return bool(self.peer and self.peer.is_lit and
                    self.circuit.backlight and self.circuit.pwm)

    def judge(self, ours, peer):
        self.ours, self.peer = ours, peer
        self.problems += problems_of(ours, self.fitted)
        if ours.is_lit and self.has_peer_duty:
            self.problems += light_problems(
                ours, peer, self.fitted,
                "brightness-levels" in self.circuit.backlight)

    @property
    def bridge(self):
        bridge = self.wiring.bridge
        return bridge.name if bridge else "a stand-in"

    @property
    def light(self):
        """How the board makes its light, in words."""
        if self.dims_over_aux:
            return "lit over AUX"
        if not self.circuit.has_light:
            return "video, with no backlight in the tree"
        if self.circuit.enabled_with_vdd:
            return "lit with VDD, as one line enables both"
        return "lit by PWM" if self.circuit.pwm else "lit by a switch"
