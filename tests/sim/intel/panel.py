# SPDX-License-Identifier: GPL-2.0-only
"""
An eDP panel that sees only its pins, AUX and video, and judges their edges.
Its limits are typed from the datasheets, and never taken from the tool.
"""

from collections import namedtuple
from math import inf

from helpers import TOP

Sheet = namedtuple("Sheet", "lanes link_rate t12 t15_t16 duty_below_1khz")
SHEETS = {
    "B156HAT01.0": Sheet(2, 0x0a, 150, 10, 1),
    "B140HAN01.2": Sheet(2, 0x0a, 500, 10, 5),
    "B156XTK01.0": Sheet(1, 0x0a, 500, 0, 5),
    "B156ZAN03.1": Sheet(4, 0x14, 500, 10, 5),
}
# VDD rises (T1) and falls (T11) as slowly as the datasheets allow.
RAMP_MS = 10
# One period of the fastest PWM
PAUSE_MS = 0.1

# {pin: level}: {figure: the edge that it counts from}
RULES = {
    ("aux", True): {"T3": ("vdd", True)},
    ("enable", True): {"T8": ("video", True), "T15": ("pwm", True)},
    ("video", False): {"T9": ("enable", False)},
    ("pwm", False): {"T16": ("enable", False)},
    ("vdd", False): {"T10": ("video", False)},
    ("vdd", True): {"T12": ("vdd", False)},
}

TRAINING_INTERVAL, TRAINING_PATTERN, LANE_STATUS = 0x00e, 0x102, 0x202
UNTRAINED, CLOCK_FOUND, TRAINED = (0, 0, 0), (0x11, 0x11, 0), (0x77, 0x77, 1)
EDID_ADDRESS = 0x50
AUX_ACK, I2C_NACK = 0x00, 0x40

Reading = namedtuple("Reading", "name value least most")


class Panel:
    def __init__(self, name, edid=None, slow_link=False):
        """A slow link takes two tries of 16 ms for each half of training."""
        self.slow_link = slow_link
        self.sheet = sheet = SHEETS[name]
        self.edid = edid or bytes.fromhex(
            (TOP / f"tests/edid/{name}.hex").read_text())
        self.limits = {
            "T3": (200, inf), "T8": (50, inf), "T9": (0, inf),
            "T10": (0, 500), "T12": (sheet.t12, inf),
            "T15": (sheet.t15_t16, inf), "T16": (sheet.t15_t16, inf),
            "Hz": (200, 10000),
        }
        self.readings = []
        self.start(lit=False)

    def start(self, lit):
        """As the firmware hands it over. What came before is not judged."""
        self.pins = dict.fromkeys(("vdd", "aux", "video", "pwm", "enable"),
                                  lit)
        self.edges = {}
        self.hz = self.duty = self.duty_since = 0
        self.lose_power()
        if lit:
            self.pins["aux"] = True
            self.dpcd[LANE_STATUS:LANE_STATUS + 3] = TRAINED

    def lose_power(self):
        self.dpcd = bytearray(0x800)
        self.dpcd[:3] = 0x12, self.sheet.link_rate, 0x80 | self.sheet.lanes
        self.dpcd[6] = 1
        self.dpcd[TRAINING_INTERVAL] = 4 * self.slow_link
        self.dpcd[0x200] = 1
        self.tries = 0
        self.edid_offset = 0
        self.pins["aux"] = False

    def train(self):
        """The source is asking how its training pattern was received."""
        self.tries += 1
        progress = (UNTRAINED, CLOCK_FOUND, CLOCK_FOUND, TRAINED)[
            min(self.tries, 4) - 1] if self.slow_link else TRAINED
        self.dpcd[LANE_STATUS:LANE_STATUS + 3] = progress

    @property
    def lit(self):
        return all(self.pins.values()) and self.duty > 0

    def set_pin(self, pin, level, now):
        level = bool(level)
        if self.pins[pin] == level:
            return
        if (pin, level) == ("pwm", True) and \
                now - self.edges.get(("pwm", False), -inf) < PAUSE_MS:
            self.forgive("T16", -inf)
        for name, start in RULES.get((pin, level), {}).items():
            self.measure(name, start, now)
        self.pins[pin] = level
        self.edges[pin, level] = now
        if (pin, level) == ("vdd", False):
            self.lose_power()
            # T10 does not apply to a power-up that had no video.
            self.edges.pop(("video", False), None)

    def forgive(self, name, value):
        """
        A PWM that is back at once has not stopped, to the panel. i915 does
        this when it wakes from hibernation to a panel that the firmware lit.
        """
        if self.readings and self.readings[-1][:2] == (name, value):
            self.readings.pop()

    def measure(self, name, start, now):
        pin, level = start
        if self.pins[pin] != level:
            elapsed = -inf
        elif start in self.edges:
            elapsed = now - self.edges[start] - RAMP_MS * (pin == "vdd")
        else:
            return
        self.readings.append(Reading(name, elapsed, *self.limits[name]))

    def set_pwm(self, hz, duty, now):
        """Judged while the backlight is enabled. Duty is in percent."""
        if now - self.duty_since < PAUSE_MS:
            self.forgive("duty", 0)
        if duty != self.duty:
            self.duty_since = now
        self.hz, self.duty = hz, duty
        if self.pins["enable"] and self.pins["pwm"]:
            least = self.sheet.duty_below_1khz if hz < 1000 else 5
            self.readings += [Reading("Hz", round(hz), *self.limits["Hz"]),
                              Reading("duty", duty, least, 100)]

    def aux(self, request, now):
        """The reply to a request, or None for no answer."""
        if not self.pins["vdd"]:
            return None
        self.set_pin("aux", True, now)
        native, reads = request[0] & 0x80, request[0] & 0x10
        address = int.from_bytes(request[:3], "big") & 0xfffff
        size = request[3] + 1 if len(request) > 3 else 0
        data = request[4:]

        if native and reads:
            if address == LANE_STATUS and self.dpcd[TRAINING_PATTERN] & 3:
                self.train()
            return bytes([AUX_ACK]) + \
                self.dpcd[address:address + size].ljust(size, b"\0")
        if native:
            if address + size <= len(self.dpcd):
                self.dpcd[address:address + size] = data
        elif address != EDID_ADDRESS:
            return bytes([I2C_NACK])
        elif reads:
            start = self.edid_offset
            self.edid_offset = (start + size) % 256
            return bytes([AUX_ACK]) + \
                self.edid[start:start + size].ljust(size, b"\xff")
        elif data:
            self.edid_offset = data[0]
        return bytes([AUX_ACK])
