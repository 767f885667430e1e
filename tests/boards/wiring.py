# SPDX-License-Identifier: GPL-2.0-only
"""Writes a simulated laptop that is wired as a real board is.

The hardware is a Circuit. What the drivers see is copied from a panel node,
with its supplies and backlight. Names and line numbers are not copied, so
boards that differ only in those come to the same Wiring.
"""

import dataclasses
import re

from circuit import (CROS_EC, Line, Pwm, backlight_of, gpio,
                     gpio_name, is_fixed, supply_chain, switch_of)
from panels import LVDS_PANELS
from tree import Unusable

# Fitted where no model is named, to stand for the board's own panel
UNKNOWN_PANEL = "unknown"
MAX_LINES = 32
# Active low, single-ended and open drain
GPIO_FLAGS = 7
# Their AUX drivers have no wait_hpd_asserted().
BLIND_TO_HPD = r"nvidia,tegra.*-dpaux|analogix,anx6345"
# The simulated laptop has its own of these, or no use for them.
NOT_COPIED = re.compile(
    r"compatible|status|(linux,)?phandle|name|label|reg|#.*|pinctrl-.*|"
    r"bootph-.*|pwm-names|backlight|ddc-i2c-bus|no-hpd|hpd-gpios?")
REGULATOR_FLAGS = ["regulator-always-on", "regulator-boot-on",
                   "regulator-enable-ramp-delay"]
FIXED_FLAGS = ["startup-delay-us", "off-on-delay-us", "enable-active-high"]
VOLTAGES = ["regulator-min-microvolt", "regulator-max-microvolt"]


@dataclasses.dataclass(frozen=True)
class Wiring:
    fitted: str
    source: str
    knobs: tuple
    modules: tuple
    is_peer: bool


def cells_text(*cells):
    return f"<{' '.join(map(str, cells))}>"


def copied(node, name):
    value = node.properties[name]
    return f"{name} = [{value.hex()}];" if value else f"{name};"


def block(heading, lines):
    return "\n".join([heading + " {", *lines, "};"])


def bridge_of(panel):
    if is_on_aux_bus(panel):
        return panel.parent.parent
    port = (panel.child("ports") or panel).child("port")
    endpoint = port and port.child("endpoint")
    remote = endpoint and endpoint.follow("remote-endpoint")
    return remote and next((node for node in remote.lineage[:-1]
                            if "compatible" in node), None)


def is_on_aux_bus(panel):
    return panel.parent.name.partition("@")[0] == "aux-bus"


def has_edid_bus(panel):
    return is_on_aux_bus(panel) or "ddc-i2c-bus" in panel


class Writer:
    """For one panel node. @blind_pwms are compatibles with no readback."""

    def __init__(self, circuit, panel, fitted, blind_pwms):
        self.circuit, self.panel, self.fitted = circuit, panel, fitted
        self.blind_pwms = blind_pwms
        self.lines = {}
        self.regulators = {}
        self.flags = ["NO_LIGHT"]
        self.nodes, self.changes = [], []
        self.knobs, self.modules = [], []
        for lines in circuit.pins.values():
            for line in lines:
                self._number(line)

    def _number(self, line):
        """One that the circuit lacks is added, and switches nothing."""
        self.lines.setdefault(line.identity, line)
        if len(self.lines) > MAX_LINES:
            raise Unusable(f"the panel needs over {MAX_LINES} GPIO lines")
        return list(self.lines).index(line.identity)

    def _gpio(self, node, name):
        identity, flags = gpio(node, name)
        return cells_text("&wires", self._number(Line(identity)),
                          flags & GPIO_FLAGS)

    def _regulator(self, regulator, parent):
        if regulator in self.regulators:
            return self.regulators[regulator]
        label = self.regulators[regulator] = f"rail{len(self.regulators)}"

        names = REGULATOR_FLAGS + (FIXED_FLAGS if is_fixed(regulator) else [])
        # regulator-fixed refuses a range.
        if len({regulator.cells(name) for name in VOLTAGES}) == 1:
            names += VOLTAGES
        lines = ['compatible = "regulator-fixed";',
                 f'regulator-name = "{label}";']
        lines += [copied(regulator, name) for name in names
                  if name in regulator]
        if not is_fixed(regulator):
            number = self._number(switch_of(regulator))
            lines += [f"gpios = <&wires {number} 0>;", "enable-active-high;"]
        elif switch_of(regulator):
            lines.append(f"gpios = {self._gpio(regulator, 'gpios')};")
        if parent:
            lines.append(f"vin-supply = <&{parent}>;")
        self.nodes.append(block(f"{label}: {label}", lines))
        return label

    def _supply(self, node, name):
        label = None
        for regulator in reversed(supply_chain(node, name)):
            label = self._regulator(regulator, label)
        return f"<&{label}>"

    def _pwm(self, node):
        pwm, wired = Pwm.of(node), self.circuit.pwm
        if not wired or (pwm.provider.path, pwm.channel) != (
                wired.provider.path, wired.channel):
            raise Unusable(f"pwms of {node.path} is not the light's PWM")

        if pwm.provider.is_a(CROS_EC):
            return self._cros_ec_pwm(pwm)
        if not pwm.period_and_flags:
            raise Unusable(f"{pwm.provider.compatible} is given no period, "
                           "and the simulated laptop has no such PWM")
        if "SN65DSI86" in self.flags and pwm.provider is bridge_of(self.panel):
            cells, label = pwm.period_and_flags, "sim_bridge"
        else:
            cells, label = (0, *pwm.period_and_flags[:2]), "sim_pwm"
            if self.blind_pwms & set(pwm.provider.strings("compatible")):
                self.knobs.append("pwm_blind=1")
            if self.circuit.has_inverter:
                self.flags.append("INVERTED")
        self.changes.append(f"&{label} {{ #pwm-cells = <{len(cells)}>; }};")
        return cells_text(f"&{label}", *cells)

    def _cros_ec_pwm(self, pwm):
        """The kernel's own driver, over a simulated controller."""
        cells = cells_text(*pwm.channel)
        self.flags.append("NO_SIM_PWM")
        self.modules += ["auo-sim-ec", "pwm-cros-ec"]
        self.nodes.append(block("sim-ec", [
            'compatible = "test,ec";', f"test,channel = {cells};",
            block("ec_pwm: pwm", [copied(pwm.provider, "compatible"),
                                  "#pwm-cells = <1>;"])]))
        return cells_text("&ec_pwm", *pwm.channel)

    def _properties(self, node):
        for name in sorted(node.properties):
            if NOT_COPIED.fullmatch(name):
                continue
            if name == "pwms":
                yield f"pwms = {self._pwm(node)};"
            elif name.endswith("-supply"):
                yield f"{name} = {self._supply(node, name)};"
            elif re.fullmatch(r"(.*-)?gpios?", name):
                yield f"{name} = {self._gpio(node, name)};"
            else:
                yield copied(node, name)

    def _backlight(self):
        backlight = backlight_of(self.panel)
        if not backlight:
            return []

        if backlight.is_a("pwm-backlight"):
            kind, module = "pwm-backlight", "pwm_bl"
        else:
            kind, module = "gpio-backlight", "gpio_backlight"
        if backlight.is_a(kind):
            lines = list(self._properties(backlight))
        else:
            number = self._number(Line((backlight.path,)))
            lines = [f"gpios = <&wires {number} 0>;"]
        self.modules.append(module)
        self.nodes.append(block("backlight: backlight",
                                [f'compatible = "{kind}";', *lines]))
        return ["backlight = <&backlight>;"]

    def _link(self):
        panel, bridge = self.panel, bridge_of(self.panel)
        if not is_on_aux_bus(panel):
            self.flags.append("STANDALONE")
        if not has_edid_bus(panel):
            self.flags.append("NO_DDC")
        if self.fitted in LVDS_PANELS:
            return

        if "no-hpd" in panel:
            self.flags.append("NO_HPD")
        if gpio_name(panel, "hpd-gpios"):
            self.flags.append("HPD_GPIO")
        if bridge and bridge.is_a("ti,sn65dsi86"):
            self.flags.append("SN65DSI86")
            self.modules.append("ti-sn65dsi86")
        elif bridge and bridge.is_a(BLIND_TO_HPD):
            self.flags.append("HPD_UNWIRED")

    def _wires(self, pins):
        def mask(lines):
            return cells_text(sum({1 << self._number(line) for line in lines}))

        lines = self.lines.values()
        return block("wires: wires", [
            'compatible = "test,wires";', "gpio-controller;",
            "#gpio-cells = <2>;",
            f"test,active-low = {mask(x for x in lines if x.active_low)};",
            f"test,left-active = {mask(x for x in lines if x.left_active)};",
            *(f"test,{pin}-lines = {mask(pins[pin])};" for pin in pins)])

    def _pins(self, dims_over_aux):
        if self.circuit.has_light:
            return self.circuit.pins
        if dims_over_aux:
            self.knobs.append("aux_backlight=1")
            return dict(self.circuit.pins, vled=[])
        return dict(self.circuit.pins, vled=[], pwm=[], enable=[], light=[])

    def _finish(self, panel_lines, dims_over_aux=False, is_peer=False):
        self.nodes.append(self._wires(self._pins(dims_over_aux)))
        source = "\n".join([
            *(f"#define {flag}" for flag in self.flags),
            '#include "laptop.dts"',
            "/delete-node/ &sim_vdd;",
            "&sim_gpio { /delete-property/ test,tied-high; };",
            "&sim_panel { /delete-property/ power-supply; };",
            block("/", self.nodes), *self.changes,
            block("&sim_panel", panel_lines), ""])
        return Wiring(self.fitted, source, tuple(self.knobs),
                      tuple(self.modules), is_peer)

    def for_driver(self, dims_over_aux):
        """With every property of the panel node."""
        self._link()
        self.knobs.append(f"ramp_up_us={self.circuit.rise_us}")
        if self.fitted == UNKNOWN_PANEL:
            self.knobs += ["model=listed", "edid=$(unknown_edid)"]
        lines = [copied(self.panel, "compatible"),
                 *self._properties(self.panel), *self._backlight()]
        timing = self.panel.child("panel-timing")
        if timing:
            lines.append(block("panel-timing", self._properties(timing)))
        return self._finish(lines, dims_over_aux)

    def for_peer(self):
        """The board's backlight, under a panel-edp that needs no supply."""
        self.knobs.append("edid=$(edid_known_to_panel_edp)")
        return self._finish(['compatible = "edp-panel";', *self._backlight()],
                            is_peer=True)
