# SPDX-License-Identifier: GPL-2.0-only
"""Writes a simulated laptop that is wired as a real board is.

The hardware is a Circuit. What the drivers see is copied from a panel node,
with its supplies and backlight. Names and line numbers are not copied, so
boards that differ only in those come to the same Wiring.
"""

import dataclasses
import re

from bridges import bridge_for
from circuit import (CROS_EC, Line, Pwm, backlight_of, gpio,
                     gpio_name, is_fixed, supply_chain, switch_of)
from panels import LVDS_PANELS, USUAL
from tree import Unusable

# Fitted where no model is named, to stand for the board's own panel
UNKNOWN_PANEL = "unknown"
MAX_LINES = 32
# Active low, single-ended and open drain
GPIO_FLAGS = 7
# Its AUX driver has no wait_hpd_asserted().
BLIND_TO_HPD = r"nvidia,tegra.*-dpaux"
# The simulated laptop has its own of these, or no use for them.
NOT_COPIED = re.compile(
    r"compatible|status|(linux,)?phandle|name|label|reg|#.*|pinctrl-.*|"
    r"bootph-.*|pwm-names|backlight|ddc-i2c-bus|no-hpd|hpd-gpios?")
REGULATOR_FLAGS = ["regulator-always-on", "regulator-boot-on",
                   "regulator-enable-ramp-delay"]
FIXED_FLAGS = ["startup-delay-us", "off-on-delay-us", "enable-active-high"]
VOLTAGES = ["regulator-min-microvolt", "regulator-max-microvolt"]
# What the peer keeps of the board's panel node. The rest is the old panel's.
PEER_KEEPS = re.compile(r"power-supply|enable-gpios?|hpd-.*-delay-ms")
# Off the aux-bus, panel-edp must be told a model. This one is 1080p.
PEER_OFF_AUX_BUS = "neweast,wjfh116008a"
PEER_LVDS = ['compatible = "panel-lvds";', 'data-mapping = "jeida-18";',
             "width-mm = <344>;", "height-mm = <194>;"]
PEER_LVDS_HZ = 69_300_000


@dataclasses.dataclass(frozen=True)
class Kernel:
    """What a Wiring must know of the kernel that will run it."""
    pwms_without_readback: set
    analogix_has_aux_bus: bool


@dataclasses.dataclass(frozen=True)
class Wiring:
    fitted: str
    source: str
    knobs: tuple
    modules: tuple
    is_peer: bool
    bridge: object


def edid_donor(fitted):
    """The unknown panel has this one's EDID, under another maker's code."""
    return USUAL if fitted == UNKNOWN_PANEL else fitted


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


def real_bridge(panel, kernel):
    """The Bridge whose driver the board has, if that can be run here."""
    node = bridge_of(panel)
    compatibles = node.strings("compatible") if node else []
    bridge = next(filter(None, map(bridge_for, compatibles)), None)
    if bridge and bridge.name == "analogix_dp" and is_on_aux_bus(panel):
        return bridge if kernel.analogix_has_aux_bus else None
    return bridge


class Writer:
    """For one panel node."""

    def __init__(self, circuit, panel, fitted, kernel):
        self.circuit, self.panel, self.fitted = circuit, panel, fitted
        self.kernel, self.bridge = kernel, real_bridge(panel, kernel)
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
            if self.kernel.pwms_without_readback.intersection(
                    pwm.provider.strings("compatible")):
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

    def _properties(self, node, wanted=None):
        for name in filter(wanted, sorted(node.properties)):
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

    def _backlight(self, wanted=None):
        backlight = backlight_of(self.panel)
        if not backlight:
            return []

        if backlight.is_a("pwm-backlight"):
            kind, module = "pwm-backlight", "pwm_bl"
        else:
            kind, module = "gpio-backlight", "gpio_backlight"
        if backlight.is_a(kind):
            lines = list(self._properties(backlight, wanted))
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
        if self.bridge:
            self.flags.append(self.bridge.flag)
            self.modules += self.bridge.modules
        if self.fitted in LVDS_PANELS:
            return

        if "no-hpd" in panel:
            self.flags.append("NO_HPD")
        if gpio_name(panel, "hpd-gpios"):
            self.flags.append("HPD_GPIO")
        if bridge and bridge.is_a(BLIND_TO_HPD):
            self.flags.append("HPD_UNWIRED")
        if self.bridge and "force-hpd" in bridge:
            self.flags.append("FORCE_HPD")
        if self.bridge and bridge.is_a("analogix,anx7625") and any(
                name.startswith("interrupts") for name in bridge.properties):
            self.flags.append("BRIDGE_IRQ")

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

    def _finish(self, panel_lines, dims_over_aux, is_peer):
        self.knobs.append(f"ramp_up_us={self.circuit.rise_us}")
        self.nodes.append(self._wires(self._pins(dims_over_aux)))
        source = "\n".join([
            *(f"#define {flag.replace('=', ' ')}" for flag in self.flags),
            '#include "laptop.dts"',
            "/delete-node/ &sim_vdd;",
            "&sim_gpio { /delete-property/ test,tied-high; };",
            "&sim_panel { /delete-property/ power-supply; };",
            block("/", self.nodes), *self.changes,
            block("&sim_panel", panel_lines), ""])
        fitted = edid_donor(self.fitted) if is_peer else self.fitted
        return Wiring(fitted, source, tuple(self.knobs), tuple(self.modules),
                      is_peer, self.bridge)

    def for_driver(self, dims_over_aux):
        """With every property of the panel node."""
        self._link()
        if self.fitted == UNKNOWN_PANEL:
            self.knobs += ["model=listed", "edid=$(unknown_edid)"]
        lines = [copied(self.panel, "compatible"),
                 *self._properties(self.panel), *self._backlight()]
        timing = self.panel.child("panel-timing")
        if timing:
            lines.append(block("panel-timing", self._properties(timing)))
        return self._finish(lines, dims_over_aux, is_peer=False)

    def _peers_backlight(self):
        """Two drivers cannot hold one line, so the panel's has it."""
        if not self.circuit.enabled_with_vdd:
            return self._backlight()
        if not self.circuit.pwm:
            return []
        return self._backlight(lambda name: "enable-gpio" not in name)

    def for_peer(self, dims_over_aux):
        """The same board, with the panel described for mainline's drivers."""
        self._link()
        if self.fitted in LVDS_PANELS:
            self.flags.append(f"TIMING_HZ={PEER_LVDS_HZ}")
            lines = PEER_LVDS
        else:
            self.knobs.append("edid=$(edid_known_to_panel_edp)")
            name = ("edp-panel" if is_on_aux_bus(self.panel)
                    else PEER_OFF_AUX_BUS)
            lines = [f'compatible = "{name}";']
        # panel-edp must be told that it cannot see HPD.
        if "HPD_UNWIRED" in self.flags and "NO_HPD" not in self.flags:
            self.flags.append("NO_HPD")
            if "hpd-absent-delay-ms" not in self.panel:
                lines.append("hpd-absent-delay-ms = <200>;")
        return self._finish(
            [*lines, *self._properties(self.panel, PEER_KEEPS.fullmatch),
             *self._peers_backlight()], dims_over_aux, is_peer=True)
