# SPDX-License-Identifier: GPL-2.0-only
"""What a laptop's firmware leaves for i915: its VBT, and the registers."""

import struct

from tool import vbts

from . import gpu, sequencer
from .gpu import ENABLE

# As many laptops have them. In 100 us: T3, T8, T9, T10, T12
USUAL_DELAYS = 2000, 10, 2000, 500, 5000


def edp_on_port_a(version):
    """The VBT's block of general definitions, with one child device."""
    size = 33 if version < 195 else 38 if version < 216 else 39
    child = struct.pack("<HH12xB8xB", 8, 0x1806, 10, 0x40)
    return bytes([2, 0, 0, 0, size]) + child.ljust(size, b"\0")


class Firmware:
    OPREGION_AT = 0x0f000000

    def __init__(self, chip, panel, delays=USUAL_DELAYS, hz=200, floor=4,
                 clock_bit=None, lights_panel=True, vbt=None):
        """
        The floor is out of 255. "vbt" takes the place of our own table, and
        changes no register.
        """
        self.chip, self.panel, self.delays, self.hz = chip, panel, delays, hz
        self.clock_bit = chip.wide_pwm if clock_bit is None else clock_bit
        self.lights_panel = lights_panel
        self.vbt = vbt or vbts.build(
            chip.vbt_version, delays=delays, hz=hz, floor=floor,
            blocks={2: edp_on_port_a(chip.vbt_version)})

    def opregion(self):
        return vbts.in_opregion(self.vbt)

    def registers(self, lit):
        fast_link = self.panel.sheet.link_rate == 0x14
        registers = {
            gpu.DDI_BUFFER: 1 << 4 | 1,     # port A is there, with four lanes
            0x41000: ENABLE,                # VGA is off
        }
        if self.chip.generation == 9:
            registers |= {
                0x46010: ENABLE,            # PLL 0, at the link's rate
                0x6c058: 1 if fast_link else 3,
                # A core clock of 540 or 337.5 MHz, which it vouches for
                0x46000: 1 << 26 | 1078 if fast_link else 2 << 26 | 673,
                0x4f060: 1,
                0xc6204: 24,                # the chipset's raw clock, in MHz
            }
        # Cannon Point's is a strap, so it outlasts a loss of power.
        if self.clock_bit and (lit or self.chip.wide_pwm):
            registers.update([self.chip.pwm_bit])
        if lit:
            registers |= self.video(fast_link) | self.power() | self.pwm()
            registers[gpu.DDI_BUFFER] |= \
                ENABLE | self.panel.sheet.lanes - 1 << 1
        return registers

    def video(self, fast_link):
        """Pipe A sends the EDID's first mode through port A."""
        def span(first, last):
            return last - 1 << 16 | first - 1

        dtd = self.panel.edid[54:72]
        khz = int.from_bytes(dtd[:2], "little") * 10
        width, height = (dtd[i] | dtd[i + 2] >> 4 << 8 for i in (2, 5))
        hblank, vblank = (dtd[i] | (dtd[i + 1] & 15) << 8 for i in (3, 6))
        hsync, vsync = width + dtd[8], height + (dtd[10] >> 4)
        link_khz, lanes = 540000 if fast_link else 270000, \
            self.panel.sheet.lanes
        timings = (span(width, width + hblank),) * 2 + \
            (span(hsync, hsync + dtd[9]),) + \
            (span(height, height + vblank),) * 2 + \
            (span(vsync, vsync + (dtd[10] & 15)),)
        return {
            **dict(zip(range(gpu.HTOTAL, gpu.HTOTAL + 24, 4), timings)),
            0x6001c: span(height, width),
            # The ratios of data to bandwidth, and of pixel to link clock
            0x6f030: 63 << 25 | (khz * 18 << 23) // (link_khz * lanes * 8),
            0x6f034: 1 << 23,
            0x6f040: (khz << 19) // link_khz,
            0x6f044: 1 << 19,
            # DisplayPort, at 6 bits
            0x6f400: ENABLE | 2 << 24 | 2 << 20 | lanes - 1 << 1,
            gpu.TRANSCODER: ENABLE,
            gpu.TRANSPORT: ENABLE | 1 << 18 | gpu.SENDS_PIXELS,
            # The port's clock, on Haswell and later
            0x46100: 0 if fast_link else 1 << 29,
            0x6c05c: 1,
            # The display's power wells, and its buffer
            gpu.POWER_WELLS[0]:
                ENABLE if self.chip.generation == 7 else 0xa000000a,
            0x45008: ENABLE,
        }

    def power(self):
        t3, _, _, t10, t12 = self.delays
        cycle = t12 // 1000 + 1
        return {
            sequencer.PP_CONTROL: 7 | (cycle << 4) * self.chip.wide_pwm,
            sequencer.PP_ON_DELAYS: t3 << 16 | 1,
            sequencer.PP_OFF_DELAYS: t10 << 16 | 1,
            sequencer.PP_DIVISOR: 0x4af00 | cycle,
        }

    def pwm(self):
        """At 40% of full brightness."""
        period = round(self.chip.pwm_clocks[self.clock_bit] / self.hz)
        duty = period * 2 // 5
        registers = {sequencer.PWM_CONTROL: ENABLE}
        if self.chip.wide_pwm:
            return registers | {sequencer.PWM_PERIOD: period,
                                sequencer.PWM_WIDE_DUTY: duty}
        if self.chip.generation == 7:
            return registers | {sequencer.PWM_PERIOD: period << 16,
                                sequencer.CPU_PWM_CONTROL: ENABLE,
                                sequencer.CPU_PWM_DUTY: duty}
        return registers | {sequencer.PWM_PERIOD: period << 16 | duty}
