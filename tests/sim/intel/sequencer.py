# SPDX-License-Identifier: GPL-2.0-only
"""The chipset's panel power sequencer and PWM: from registers to pins."""

from math import inf

PP_STATUS, PP_CONTROL, PP_ON_DELAYS, PP_OFF_DELAYS, PP_DIVISOR = \
    range(0xc7200, 0xc7214, 4)
POWER_ON, BACKLIGHT_ENABLE, FORCE_VDD = 1 << 0, 1 << 2, 1 << 3
STATUS_ON, GOING_DOWN, GOING_UP, CYCLE_DELAY = 1 << 31, 1 << 29, 1 << 28, \
    1 << 27
STATE_ON_IDLE = 8

PWM_CONTROL, PWM_PERIOD, PWM_WIDE_DUTY = 0xc8250, 0xc8254, 0xc8258
CPU_PWM_CONTROL, CPU_PWM_DUTY = 0x48250, 0x48254
PWM_ENABLE, PWM_IGNORE_CPU = 1 << 31, 1 << 30

REGISTERS = {PP_CONTROL, PWM_CONTROL, PWM_PERIOD, PWM_WIDE_DUTY,
             CPU_PWM_CONTROL, CPU_PWM_DUTY}


def total_ms(delays):
    """A register holds two delays, of 13 bits and in units of 100 us."""
    return ((delays >> 16 & 0x1fff) + (delays & 0x1fff)) / 10


class Sequencer:
    def __init__(self, chip, registers, panel):
        self.chip, self.registers, self.panel = chip, registers, panel
        self.on = self.target = bool(registers[PP_CONTROL] & POWER_ON)
        # When "on" reaches "target", and when the power cycle delay ends
        self.arrival = self.rested = -inf
        self.drive_pins(0)

    def cycle_ms(self):
        field = self.registers[PP_CONTROL] >> 4 if self.chip.wide_pwm else \
            self.registers[PP_DIVISOR]
        return max((field & 0x1f) - 1, 0) * 100

    def catch_up(self, now):
        """Finish a sequence that was due, at the time that it was due."""
        if self.on != self.target and self.arrival <= now:
            self.on = self.target
            if not self.on:
                self.rested = self.arrival + self.cycle_ms()
            self.drive_pins(self.arrival)

    def written(self, now):
        target = bool(self.registers[PP_CONTROL] & POWER_ON)
        if target != self.target:
            self.target = target
            self.arrival = now + total_ms(
                self.registers[PP_ON_DELAYS if target else PP_OFF_DELAYS])
        self.drive_pins(now)

    def status(self, now):
        if self.on != self.target:
            return GOING_UP if self.target else STATUS_ON | GOING_DOWN
        if self.on:
            return STATUS_ON | STATE_ON_IDLE
        return CYCLE_DELAY if now < self.rested else 0

    def pwm(self):
        """Its period and its duty, in ticks."""
        registers = self.registers
        if self.chip.wide_pwm:
            return registers[PWM_PERIOD], registers[PWM_WIDE_DUTY]
        period, duty = divmod(registers[PWM_PERIOD], 1 << 16)
        if self.chip.generation == 7 and \
                not registers[PWM_CONTROL] & PWM_IGNORE_CPU:
            duty = registers[CPU_PWM_DUTY] & 0xffff \
                if registers[CPU_PWM_CONTROL] & PWM_ENABLE else 0
        return period, duty

    def drive_pins(self, now):
        control, panel = self.registers[PP_CONTROL], self.panel
        period, duty = self.pwm()
        register, mask = self.chip.pwm_bit
        clock = self.chip.pwm_clocks[bool(self.registers[register] & mask)]

        panel.set_pin("enable", self.on and self.target and
                      control & BACKLIGHT_ENABLE, now)
        panel.set_pin("pwm", period and
                      self.registers[PWM_CONTROL] & PWM_ENABLE, now)
        panel.set_pin("vdd", self.on or self.target or control & FORCE_VDD,
                      now)
        if period:
            panel.set_pwm(clock / period, min(100 * duty / period, 100), now)
