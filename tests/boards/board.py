# SPDX-License-Identifier: GPL-2.0-only
"""One of mainline's boards, converted with a model named and with none."""

from case import ANY_PANEL, Case, Refused
from circuit import supply_chain
from panels import USUAL
from tree import Unusable
from wiring import has_edid_bus

LVDS_MODEL = "B156XW01-V1"
# The absolute maximum in both models' datasheets
MAX_VDD_UV = 4_000_000


def due_refusal(panel, model):
    """Words that convert must refuse this board with, if it must."""
    port = (panel.child("ports") or panel).child("port")
    if port and any(name.startswith("dual-lvds") for name in port.properties):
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

    def __init__(self, file, panel):
        self.name, self.file, self.panel = file.stem, file, panel
        self.link = "LVDS" if panel.is_a("panel-lvds") else "eDP"
        self.models = [LVDS_MODEL] if self.link == "LVDS" else [USUAL, None]
        self.cases, self.refusals, self.mistakes = {}, {}, {}

    def convert(self, tool):
        for model in self.models:
            due = due_refusal(self.panel, model)
            try:
                case = Case(tool, self.file,
                            self.file.with_suffix(f".{model}.out"), model)
            except (Refused, Unusable) as error:
                if isinstance(error, Refused) and due and due in str(error):
                    self.refusals[model] = due
                else:
                    self.mistakes[model] = str(error)
                continue
            if due:
                self.mistakes[model] = f"converted in spite of this: {due}"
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

    def summary(self):
        return "; ".join(map(self._with_duty, self.models))
