# SPDX-License-Identifier: GPL-2.0-only
"""One of mainline's boards, converted with a model named and with none."""

from case import ANY_PANEL, Case, Refused
from circuit import supply_chain
from mainline import mainline
from panels import USUAL
from tree import Unusable
from wiring import bridge_of, has_edid_bus

LVDS_MODEL = "B156XW01-V1"
# The absolute maximum in both models' datasheets
MAX_VDD_UV = 4_000_000
# An LVDS panel on one of these is behind an encoder that the tree leaves out.
PARALLEL_OUTPUTS = r".*-(lcdif|fimd|ltdc)"


def has_two_channels(panel):
    port = (panel.child("ports") or panel).child("port")
    bridge = bridge_of(panel)
    return (bridge and "fsl,dual-channel" in bridge or port and
            any(name.startswith("dual-lvds") for name in port.properties))


def due_refusal(panels, model):
    """Words that convert must refuse this board with, if it must."""
    panel, *others = panels
    if any(("backlight" in other) == ("backlight" in panel)
           for other in others):
        return "two panels"
    if has_two_channels(panel):
        return "two LVDS channels"
    if model and any(rail.number("regulator-min-microvolt") > MAX_VDD_UV
                     for rail in supply_chain(panel, "power-supply")[:1]):
        return "harmful voltage"
    if not model and not has_edid_bus(panel):
        return "no bus to read its EDID"
    if not model and panel.is_a("samsung,atna.*"):
        return "OLED"
    return None


class Board:
    """@cases, @refusals and @mistakes are by model. None is for no model."""

    def __init__(self, file):
        self.name, self.file = file.stem, file
        self.panels = mainline().panels_in(file)
        self.link = mainline().link_of(self.panels[0])
        self.models = [LVDS_MODEL] if self.link == "LVDS" else [USUAL, None]
        self.cases, self.refusals, self.mistakes = {}, {}, {}

    def convert(self, tool):
        bridge = bridge_of(self.panels[0])
        is_hidden = bridge and bridge.is_a(PARALLEL_OUTPUTS)
        options = ["--lvds"] if is_hidden else []
        for model in self.models:
            due = due_refusal(self.panels, model)
            try:
                case = Case(tool, self.file,
                            self.file.with_suffix(f".{model}.out"), model,
                            *options)
            except (Refused, Unusable) as error:
                if isinstance(error, Refused) and due and due in str(error):
                    self.refusals[model] = due
                else:
                    self.mistakes[model] = str(error)
                continue
            if due:
                self.mistakes[model] = f"converted in spite of this: {due}"
            elif case.original.path != self.panels[0].path:
                self.mistakes[model] = f"converted {case.original.path}"
            else:
                self.cases[model] = case

    def problems(self, model):
        if model in self.mistakes:
            return [self.mistakes[model]]
        return self.cases[model].problems if model in self.cases else []

    def result(self, model):
        """In words that boards with a like result share."""
        if self.problems(model):
            words = "FAILED"
        elif model in self.refusals:
            words = f"refused ({self.refusals[model]})"
        else:
            words = self.cases[model].light
        return f"{model or ANY_PANEL} {words}"

    def _with_duty(self, model):
        case = self.cases.get(model)
        if case and not case.problems and case.circuit.pwm:
            return f"{self.result(model)} at {case.ours.duty:.1f}%"
        return self.result(model)

    @property
    def named(self):
        """The case with a model named, if that was replayed."""
        case = self.cases.get(self.models[0])
        return case if case and case.ours else None

    def summary(self):
        lines = list(map(self._with_duty, self.models))
        if self.named:
            lines.append(f"{self.named.bridge}: {self.named.ours.verdict}; "
                         f"the peer: {self.named.peer.verdict}")
        return lines
