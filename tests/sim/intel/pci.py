# SPDX-License-Identifier: GPL-2.0-only
"""PCI devices behind QEMU's x-pci-proxy-dev, which forwards each access."""

import socket
import struct

HEADER = struct.Struct("<i4xQ")
REPLY, CONFIG_WRITE, CONFIG_READ, BAR_WRITE, BAR_READ = range(1, 6)
RESET = 7

INTEL = 0x8086
BAR0 = 0x10


class Device:
    # {offset in configuration space: size}, as the guest sees them
    bars = {}
    # The part of each that QEMU forwards. It drops accesses to the rest.
    forwarded = {}
    # The other bytes of configuration space that can be written
    writable = {4, 5}

    def __init__(self, device_id, device_class):
        self.config = bytearray(256)
        struct.pack_into("<HH6xH", self.config, 0, INTEL, device_id,
                         device_class)
        self.socket, self.qemu_end = socket.socketpair()
        # QEMU sizes the BARs for itself before its first reset.
        self.bar_sizes = self.forwarded

    def serve(self):
        """Answer one message. False means that QEMU has gone."""
        header = self.socket.recv(HEADER.size, socket.MSG_WAITALL)
        if not header:
            return False
        command, size = HEADER.unpack(header)
        data = self.socket.recv(size, socket.MSG_WAITALL) if size else b""

        if command in (CONFIG_READ, CONFIG_WRITE):
            offset, value, width = struct.unpack_from("<IIi", data)
            result = self.read_config(offset, width) \
                if command == CONFIG_READ else \
                self.write_config(offset, value, width)
        elif command in (BAR_READ, BAR_WRITE):
            address, value, width = struct.unpack_from("<QQI", data)
            offset = address % self.forwarded[BAR0]
            result = self.read(offset) if command == BAR_READ else \
                self.write(offset, value & 0xffffffff)
        elif command == RESET:
            self.bar_sizes = self.bars
            for offset in *self.bars, *self.writable:
                self.write_config(offset, 0, 1)
            result = self.reset()
        else:
            return True
        self.socket.sendall(HEADER.pack(REPLY, 8) +
                            struct.pack("<Q", result or 0))
        return True

    def read_config(self, offset, width):
        return int.from_bytes(self.config[offset:offset + width], "little")

    def write_config(self, offset, value, width):
        if offset in self.bars:
            size = self.bar_sizes.get(offset, 0)
            struct.pack_into("<I", self.config, offset, value & -size)
            return
        for at, byte in enumerate(value.to_bytes(4, "little")[:width], offset):
            if at in self.writable:
                self.config[at] = byte

    def reset(self):
        pass


class IsaBridge(Device):
    """Names the chipset. The guest's init also signals through it."""

    def __init__(self, device_id, signals):
        """The signals are {offset in configuration space: what to call}."""
        super().__init__(device_id, 0x0601)
        self.signals = signals

    def read_config(self, offset, width):
        # A read, because lockdown forbids writes.
        if offset in self.signals:
            self.signals[offset]()
        return super().read_config(offset, width)
