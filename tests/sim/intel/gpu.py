# SPDX-License-Identifier: GPL-2.0-only
"""
As much of an Intel GPU as i915 needs to drive one eDP panel on pipe A.
Most registers are plain memory. There is no render engine, so i915 declares
that part wedged and goes on with the display.
"""

import struct
from collections import defaultdict

from . import pci, sequencer

ENABLE, STATE = 1 << 31, 1 << 30

HTOTAL, VTOTAL = 0x6f000, 0x6f00c
TRANSCODER = 0x7f008
SCANLINE, FRAME_COUNT = 0x70000, 0x70040
DDI_BUFFER, DDI_IDLE = 0x64000, 1 << 7
TRANSPORT, SENDS_PIXELS = 0x64040, 3 << 8
AUX_CONTROL, AUX_DATA = 0x64010, range(0x64014, 0x64028, 4)
AUX_DONE, AUX_TIMEOUT = 1 << 30, 1 << 28
MAILBOX, MAILBOX_DATA = 0x138124, 0x138128
POWER_WELLS = range(0x45400, 0x45410, 4)
HASWELL_PLL = 0x130040
MASTER_INTERRUPT, PIPE_A_PENDING = 0x44200, 1 << 16
FRAME_MS = 16.67

# {request: acknowledgement}. The upper half of a write selects the bits.
FORCEWAKE = {0xa188: 0x130044, 0xa270: 0xd88, 0xa278: 0xd84}
ENGINES = 0x2000, 0x12000, 0x1a000, 0x1c000, 0x22000

# The state follows the request at once: transcoders, display buffer, PLLs.
FOLLOWERS = {TRANSCODER, 0x70008, 0x71008, 0x72008, 0x45008, 0x46010, 0x46014}

CONSTANTS = {
    0x8504: 1,                # the render context is intact
    0x9120: 1 << 25,          # one slice
    0x941c: 0,                # a reset is over at once
    0x20b0: 0,                # no error
    0xc000: 1,                # the scheduling processor is in reset
    0x42000: 0x8e000000,      # fuses are loaded, and power is distributed
    0x42300: 0,               # no access went unclaimed
    0x44040: 0, 0xc4040: 0,   # no underrun
    0x64838: 0, 0xc4008: 0,   # no interrupt from self refresh or the chipset
    0x6c060: 0x01010101,      # PLLs are locked
    0xc6008: 0,               # the sideband is ready
    0x120000: 0,              # no FIFO error
    0x120008: 0x3f,           # room in the FIFO
    0x14500c: 0x108,          # 8 GB of memory in one channel
    0x145998: 0x060c14,       # the range of render clocks
    0x145d10: 0x0804020c,     # Haswell's memory latencies
    **{engine + 0x9c: 1 << 9 for engine in ENGINES},    # idle
    **{engine + 0xd0: 1 << 1 for engine in ENGINES},    # ready for reset
    # Nothing is plugged into the other ports that a real VBT lists: DDC's
    # lines are high and get no acknowledgement, and AUX times out.
    **dict.fromkeys(range(0xc5010, 0xc5028, 4), 1 << 12 | 1 << 4),
    0xc5108: 1 << 10,
    **dict.fromkeys((0x64110, 0x64210, 0x64310), AUX_DONE | AUX_TIMEOUT),
}

# The power controller's answers, by command: latencies, clock change, SAGV
MAILBOX_ANSWERS = {0x06: 0x2a2a2a2a, 0x07: 1, 0x21: 1}

GRAPHICS_CONTROL, MSI, OPREGION = 0x50, 0x90, 0xfc


class Gpu(pci.Device):
    bars = {pci.BAR0: 16 << 20, 0x18: 256 << 20}
    # Page tables and pixels are many, and nothing reads them back.
    forwarded = {pci.BAR0: 2 << 20}
    writable = {4, 5, MSI + 2, *range(MSI + 4, MSI + 10)}

    def __init__(self, chip, panel, clock, firmware):
        super().__init__(chip.gpu_id, 0x0300)
        self.chip, self.panel, self.clock = chip, panel, clock
        self.firmware = firmware
        self.waking = False
        self.written = set()
        self.vblank_mask, self.vblank_pending = \
            (0x44004, 0x44008) if chip.generation == 7 else (0x44404, 0x44408)

        self.config[8] = 2    # a revision that was sold
        # A list of capabilities, with MSI alone; the least page table
        self.config[6], self.config[0x34], self.config[MSI] = 0x10, MSI, 5
        struct.pack_into("<H", self.config, GRAPHICS_CONTROL,
                         1 << 8 if chip.generation == 7 else 1 << 6)
        struct.pack_into("<I", self.config, OPREGION, firmware.OPREGION_AT)

    def reset(self):
        """Power was lost. The firmware lights the panel, except on waking."""
        lit = self.firmware.lights_panel and not self.waking
        self.registers = defaultdict(int, self.firmware.registers(lit))
        self.registers[self.vblank_mask] = 0xffffffff
        self.waking = self.interrupting = False
        self.pipe_start = self.frame_seen = 0
        self.clock.reset()
        self.panel.start(lit)
        self.sequencer = sequencer.Sequencer(self.chip, self.registers,
                                             self.panel)

    def now(self):
        now = self.clock.now()
        self.sequencer.catch_up(now)
        return now

    def frames(self):
        """Since the pipe started. Each begins with its vertical blank."""
        if not self.registers[TRANSCODER] & ENABLE:
            return 0
        return (self.now() - self.pipe_start) / FRAME_MS

    def has_vblank(self):
        return self.interrupting and int(self.frames()) > self.frame_seen

    def read(self, offset):
        value = self.registers[offset]
        if offset in CONSTANTS:
            return CONSTANTS[offset]
        if offset in FOLLOWERS:
            return value & ~STATE | (value & ENABLE) >> 1
        if offset in POWER_WELLS:
            wanted = 0
            for well in POWER_WELLS:
                wanted |= self.registers[well] & 0xaaaaaaaa
            return value & 0xaaaaaaaa | wanted >> 1
        if offset == HASWELL_PLL:
            # Locked unless disabled; the switch of clocks is done
            return value & ~(STATE | 1 << 19) | (~value & ENABLE) >> 1 | \
                (value & 1 << 21) >> 2
        if offset == DDI_BUFFER:
            return value & ~DDI_IDLE | (0 if value & ENABLE else DDI_IDLE)
        if offset == sequencer.PP_STATUS:
            return self.sequencer.status(self.now())
        if offset == FRAME_COUNT:
            return int(self.frames())
        if offset == SCANLINE:
            total, active = (half + 1 for half in
                             divmod(self.registers[VTOTAL], 1 << 16))
            return (active + int(self.frames() % 1 * total)) % total
        if offset == MASTER_INTERRUPT:
            return value & ENABLE | PIPE_A_PENDING * self.has_vblank()
        if offset == self.vblank_pending:
            return int(self.has_vblank())
        if offset >> 12 == 0x44 and offset & 0xf == 8:
            return 0          # no other interrupt is ever pending
        return value

    def write(self, offset, value):
        registers = self.registers
        self.written.add(offset)
        if offset in sequencer.REGISTERS:
            now = self.now()
            registers[offset] = value
            self.sequencer.written(now)
            return

        started = value & ~registers[offset] & ENABLE
        registers[offset] = value
        if offset in FORCEWAKE:
            mask, ack = value >> 16, FORCEWAKE[offset]
            registers[ack] = registers[ack] & ~mask | value & mask
        elif offset == MAILBOX:
            registers[MAILBOX_DATA] = MAILBOX_ANSWERS.get(value & 0xff, 0)
            registers[MAILBOX] = 0
        elif offset == AUX_CONTROL:
            registers[offset] = self.send_aux(value) if value & ENABLE else 0
        elif offset == self.vblank_pending and value & 1:
            self.frame_seen = int(self.frames())
        elif offset == self.vblank_mask:
            self.update_interrupts()
        elif offset in (TRANSCODER, TRANSPORT, DDI_BUFFER):
            now = self.now()
            if offset == TRANSCODER and started:
                self.pipe_start = now
            self.update_interrupts()
            self.panel.set_pin(
                "video", registers[TRANSCODER] & registers[DDI_BUFFER] &
                registers[TRANSPORT] & ENABLE and
                registers[TRANSPORT] & 7 << 8 == SENDS_PIXELS, now)

    def update_interrupts(self):
        wanted = bool(self.registers[TRANSCODER] & ENABLE and
                      not self.registers[self.vblank_mask] & 1)
        if wanted and not self.interrupting:
            self.frame_seen = int(self.frames())
            self.clock.start_interrupts(
                self.pipe_start + (self.frame_seen + 1) * FRAME_MS, FRAME_MS,
                *struct.unpack_from("<IH", self.config, MSI + 4))
        elif self.interrupting and not wanted:
            self.clock.stop_interrupts()
        self.interrupting = wanted

    def send_aux(self, control):
        """Returns the control register, as it is after the transfer."""
        data = struct.pack(">5I", *(self.registers[at] for at in AUX_DATA))
        reply = self.panel.aux(data[:control >> 20 & 0x1f], self.now())
        if reply is None:
            return AUX_DONE | AUX_TIMEOUT
        self.registers.update(
            zip(AUX_DATA, struct.unpack(">5I", reply.ljust(20, b"\0"))))
        return AUX_DONE | len(reply) << 20
