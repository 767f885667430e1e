# SPDX-License-Identifier: GPL-2.0-only
"""A board around each bridge, with panel-auo or with mainline's drivers."""

import dataclasses
import shlex
from pathlib import Path

from bridges import BRIDGES
from panels import USUAL

CASES = Path(__file__).with_name("cases.sh")
LVDS_PANEL = "B156XW01-V1"
# Off the AUX bus, panel-edp needs a model. This one has our panel's size.
PEERS_MODEL = "COMPATIBLE=boe,nv140fhmn49"
PEERS_LVDS = ["COMPATIBLE=panel-lvds", "TIMING_HZ=69300000",
              'PANEL_EXTRA=data-mapping = "jeida-18"; '
              "width-mm = <344>; height-mm = <194>;"]


@dataclasses.dataclass(frozen=True)
class Wiring:
    bridge_name: str
    flags: tuple = ()
    wake_ms: int = 0

    @property
    def bridge(self):
        return BRIDGES[self.bridge_name]

    @property
    def is_lvds(self):
        return self.bridge_name == "sn65dsi83"

    def with_flags(self, *flags):
        return dataclasses.replace(self, flags=self.flags + flags)

    def ours(self, laptop, script):
        on_aux_bus = not self.is_lvds and "STANDALONE" not in self.flags
        return self._boot(laptop, script, "panel-auo",
                          ["COMPATIBLE=auo,edp-panel"] if on_aux_bus else [])

    def peers(self, laptop, script):
        if self.is_lvds:
            module, flags = "panel-lvds", PEERS_LVDS
        elif "STANDALONE" in self.flags:
            module, flags = "panel-edp", [PEERS_MODEL]
        else:
            module, flags = "panel-edp", ["COMPATIBLE=edp-panel"]
            if "NO_HPD" in self.flags:
                flags.append("PANEL_EXTRA=hpd-absent-delay-ms = <200>;")
        return self._boot(laptop, script, module, ["PWM_BACKLIGHT", *flags])

    def _boot(self, laptop, script, module, flags):
        flags = [self.bridge.flag, *flags, *self.flags]
        variables = {
            "PANEL_MODULE": module,
            "BACKLIGHT_MODULE": "pwm_bl" if "PWM_BACKLIGHT" in flags else "",
            "BRIDGE_MODULES": " ".join(self.bridge.modules),
            "WAKE_MS": str(self.wake_ms),
        }
        lines = [f"{name}={shlex.quote(value)}"
                 for name, value in variables.items()]
        lines += [f". {shlex.quote(str(CASES))}", script]
        return laptop.boot(LVDS_PANEL if self.is_lvds else USUAL,
                           "\n".join(lines), flags)


WIRINGS = {
    "sn65dsi86": Wiring("sn65dsi86", ("NO_HPD",)),
    "ps8640": Wiring("ps8640"),
    "anx7625": Wiring("anx7625", wake_ms=150),
    "mtk_dp": Wiring("mtk_dp"),
    "anx6345": Wiring("anx6345", ("STANDALONE", "NO_DDC", "NO_HPD")),
    "analogix_dp": Wiring("analogix_dp", ("STANDALONE", "NO_DDC")),
    "sn65dsi83": Wiring("sn65dsi83"),
}
