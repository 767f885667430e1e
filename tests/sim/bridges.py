# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's own bridge drivers, over the simulated chips in bridges/."""

import dataclasses
import re

from build import SIM

# UML's Kconfig does not offer these.
BUILT_HERE = ["drivers/gpu/drm/mediatek/mtk_dp.c",
              "drivers/gpu/drm/mediatek/mtk_dp_reg.h",
              "drivers/phy/mediatek/phy-mtk-dp.c"]


@dataclasses.dataclass(frozen=True)
class Bridge:
    name: str
    compatibles: str
    module: str

    @property
    def flag(self):
        """For board.dtsi."""
        name = self.name.upper()
        return name if name == "SN65DSI86" else f"BRIDGE={name}"

    @property
    def modules(self):
        """To load in this order, after "board"."""
        chips = ["auo-sim-bridges"] if self.flag.startswith("BRIDGE") else []
        return [*chips, self.module]


BRIDGES = {bridge.name: bridge for bridge in [
    Bridge("sn65dsi86", r"ti,sn65dsi86", "ti-sn65dsi86"),
    Bridge("ps8640", r"parade,ps8640", "parade-ps8640"),
    Bridge("anx7625", r"analogix,anx7625", "anx7625"),
    Bridge("mtk_dp", r"mediatek,mt81(88|95)-edp-tx", "mtk_dp"),
    Bridge("anx6345", r"analogix,anx6345", "analogix-anx6345"),
    Bridge("analogix_dp", r"rockchip,rk3\d+-e?dp|samsung,exynos5-dp",
           "auo-sim-analogix"),
    Bridge("sn65dsi83", r"ti,sn65dsi8[34]", "ti-sn65dsi83"),
]}


def bridge_for(compatible):
    """The one whose driver a real board's node would get, or None."""
    return next((bridge for bridge in BRIDGES.values()
                 if re.fullmatch(bridge.compatibles, compatible)), None)


def with_bridges(laptop):
    return laptop.with_modules(SIM / "bridges", BUILT_HERE)
