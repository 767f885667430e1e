# SPDX-License-Identifier: GPL-2.0-only
"""What a tree says of the hardware: which lines switch each pin of the panel.

It is read from the tree before conversion. A conversion that loses a line, or
its polarity, therefore leaves the simulated panel dark.
"""

import dataclasses

from tree import Unusable

GPIO_ACTIVE_LOW = 1
PWM_INVERTED = 1
# The slowest rise that the datasheets allow a rail
SLOWEST_RISE_US = 10000
CROS_EC = r"google,cros-ec-pwm(-type)?"
# Their first cell is the period, as they have one channel.
ONE_CHANNEL = r"ti,sn65dsi86|marvell,pxa.*-pwm"


@dataclasses.dataclass(frozen=True)
class Line:
    identity: tuple
    active_low: bool = False
    left_active: bool = False


def gpio_name(node, name):
    """The kernel takes both enable-gpios and enable-gpio."""
    return next((form for form in (name, name[:-1]) if form in node), None)


def gpio(node, name):
    """Which line a property names, and its flags."""
    controller, cells = node.specifier(gpio_name(node, name), "gpio")
    if len(cells) == 1:
        return (controller.path, *cells), 0
    return (controller.path, *cells[:-1]), cells[-1]


def control_lines(node, name):
    if not node or not gpio_name(node, name):
        return []
    identity, flags = gpio(node, name)
    return [Line(identity, bool(flags & GPIO_ACTIVE_LOW))]


def is_fixed(regulator):
    return regulator.is_a("regulator-fixed")


def switch_of(regulator):
    """A regulator inside a PMIC is given a line, to stand for its register."""
    left_on = "regulator-boot-on" in regulator
    if not is_fixed(regulator):
        return Line((regulator.path,), False, left_on)
    if not gpio_name(regulator, "gpios"):
        return None
    # For these the kernel ignores the polarity in the line's flags.
    return Line(gpio(regulator, "gpios")[0],
                "enable-active-high" not in regulator, left_on)


def supply_chain(node, name):
    """The regulator that a property names, then those that feed it."""
    chain = []
    regulator = node.provider(name) if node else None
    while regulator:
        if regulator in chain:
            raise Unusable(f"{regulator.path} feeds itself")
        chain.append(regulator)
        regulator = regulator.provider("vin-supply")
    return chain


def supply_lines(node, name):
    lines = []
    for regulator in supply_chain(node, name):
        if "regulator-always-on" in regulator:
            break
        lines += filter(None, [switch_of(regulator)])
    return lines


def declared_rise_us(node, name):
    """Of the supply's own switch and what follows it; 0 if none is given."""
    total = 0
    for regulator in supply_chain(node, name):
        total += (regulator.number("regulator-enable-ramp-delay") or
                  regulator.number("startup-delay-us"))
        if switch_of(regulator):
            break
    return total


@dataclasses.dataclass
class Pwm:
    provider: object
    channel: tuple
    period_and_flags: tuple

    @classmethod
    def of(cls, node):
        provider, cells = node.specifier("pwms", "pwm")
        first = 0 if provider.is_a(ONE_CHANNEL) and len(cells) < 3 else 1
        return cls(provider, cells[:first], cells[first:])

    @property
    def inverted(self):
        return bool(sum(self.period_and_flags[1:2]) & PWM_INVERTED)


def backlight_of(panel):
    backlight = panel.follow("backlight")
    return backlight if backlight and backlight.enabled else None


class Circuit:
    def __init__(self, panel):
        if not panel.enabled:
            raise Unusable(f"the panel, {panel.path}, is disabled")
        self.backlight = backlight = backlight_of(panel)
        if backlight:
            backlight.check_names()
        self.pins = {}
        self.pwm, self.has_inverter = None, False
        # The simulated rails share one rise time, so they take the shortest.
        self.rise_us = SLOWEST_RISE_US

        self._add_rail("vdd", panel, "power-supply")
        self.pins["vdd"] += control_lines(panel, "enable-gpios")

        if backlight and backlight.is_a("pwm-backlight"):
            self._add_pwm_light(backlight, "power-supply", "enable-gpios")
        elif backlight and backlight.is_a("gpio-backlight"):
            self._add_plain_light(control_lines(backlight, "gpios"))
        elif backlight:
            self._add_plain_light([Line((backlight.path,))])
        elif "pwms" in panel:
            self._add_pwm_light(panel, "backlight-supply",
                                "backlight-enable-gpios")

        # A line that switches VDD as well can only light the panel with it.
        enable = self.pins.get("enable", [])
        self.enabled_with_vdd = any(
            line.identity == other.identity for line in enable
            for other in control_lines(panel, "enable-gpios"))
        if self.enabled_with_vdd:
            self.pins["enable"] = []
            if not self.pwm:
                self.pins["light"] = []

        if "touch-supply" in panel:
            self._add_rail("vtsp", panel, "touch-supply")
        if gpio_name(panel, "touch-enable-gpios"):
            self.pins["tp_en"] = control_lines(panel, "touch-enable-gpios")
            self.pins.setdefault("vtsp", [])

    def _add_rail(self, pin, node, name):
        self.pins[pin] = supply_lines(node, name)
        declared_us = declared_rise_us(node, name)
        if self.pins[pin] and declared_us:
            self.rise_us = min(self.rise_us, declared_us)

    def _add_pwm_light(self, node, supply, enable):
        if "pwms" not in node:
            raise Unusable(f"{node.path} has no pwms")
        self._add_rail("vled", node, supply)
        self.pins["enable"] = control_lines(node, enable)
        self.pwm = Pwm.of(node)
        levels = node.cells("brightness-levels") or [0]
        self.has_inverter = self.pwm.inverted != (levels[0] > levels[-1])

    def _add_plain_light(self, lines):
        self.pins.update(vled=[], pwm=[], enable=lines)

    @property
    def has_light(self):
        return "vled" in self.pins
