# SPDX-License-Identifier: GPL-2.0-only
"""
The guest's own time, which counts instructions and skips sleeps, so that a
busy host stretches nothing. The guest leaves QEMU's HPET alone: we read its
counter, and have one of its timers send the GPU's vblank interrupt.
"""

import socket

HPET = 0xfed00000
CONFIG, COUNTER = 0x10, 0xf0
TIMER_CONFIG, TIMER_COMPARATOR, TIMER_MSI = 0x140, 0x148, 0x150
# Enabled, periodic, comparator writable, 32 bits, sends an MSI
PERIODIC_MSI = 0x4 | 0x8 | 0x40 | 0x100 | 0x4000

TICKS_PER_MS = 100_000


class Clock:
    def __init__(self):
        ours, self.qemu_end = socket.socketpair()
        self.qtest = ours.makefile("rw")
        self.counting = False

    def ask(self, command):
        print(command, file=self.qtest, flush=True)
        answer = self.qtest.readline().split()
        assert answer[:1] == ["OK"], f"QEMU answered {command} with {answer}"
        return answer[-1]

    def write(self, register, value):
        self.ask(f"writel {HPET + register:#x} {value & 0xffffffff:#x}")

    def reset(self):
        """QEMU has stopped the HPET, and cannot be asked anything just now."""
        self.counting = False

    def now(self):
        """In ms, since the first call after a reset."""
        if not self.counting:
            self.write(CONFIG, 1)
            self.counting = True
        return int(self.ask(f"readq {HPET + COUNTER:#x}"), 16) / TICKS_PER_MS

    def start_interrupts(self, first, period, address, data):
        self.write(TIMER_MSI, data)
        self.write(TIMER_MSI + 4, address)
        self.write(TIMER_CONFIG, PERIODIC_MSI)
        self.write(TIMER_COMPARATOR, round(first * TICKS_PER_MS) + 1)
        self.write(TIMER_COMPARATOR, round(period * TICKS_PER_MS))

    def stop_interrupts(self):
        self.write(TIMER_CONFIG, 0)
