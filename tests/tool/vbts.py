# SPDX-License-Identifier: GPL-2.0-only
"""Builds video BIOS tables, and reads them back with intel_vbt_decode."""

import re
import struct

from helpers import output

ENTRIES = 16
BDB = 48
CHECKSUM = 26

# In 100 us: power up, backlight on, backlight off, power down, power cycle
SHORT = 2000, 10, 2000, 500, 5000
AMPLE = 2100, 2300, 2000, 500, 6000


def backlight(version, hz, floor, kind, method, bits):
    wide = version >= 234
    entry = struct.pack("<BHBBB", kind, hz, 0 if wide else floor, 0x58, 0xaa)
    data = b"\6" + entry * ENTRIES + b"\xff" * ENTRIES
    if version >= 191:
        data += bytes([method]) * ENTRIES
    if wide:
        data += struct.pack("<I", 2 ** bits - 1) * ENTRIES
        data += struct.pack("<I", floor) * ENTRIES
    if version >= 236:
        data += bytes([bits]) * ENTRIES
    if version >= 239:
        data += bytes(2 * ENTRIES)
    return data


def build(version=209, entry=2, delays=SHORT, hz=1000, floor=3, kind=2,
          method=2, bits=8, blocks=None):
    """`blocks` adds or replaces blocks by ID, or with None drops them."""
    blocks = {
        27: (struct.pack("<5H", *delays) * ENTRIES).ljust(900, b"\0"),
        40: bytes([entry]).ljust(40, b"\0"),
        43: backlight(version, hz, floor, kind, method, bits),
        254: bytes(range(1, 33)),
        **(blocks or {}),
    }
    body = b"".join(struct.pack("<BH", number, len(data)) + data
                    for number, data in blocks.items() if data is not None)
    bdb = struct.pack("<16s3H", b"BIOS_DATA_BLOCK ", version, 22,
                      22 + len(body)) + body
    table = struct.pack("<20s3H2xI16x", b"$VBT TEST".ljust(20), 100, BDB,
                        BDB + len(bdb), BDB) + bdb
    return patched(table, CHECKSUM, bytes([-sum(table) % 256]))


def good(**changes):
    return build(**{"delays": AMPLE, "floor": 13, **changes})


def in_rom(table):
    """After code that has the signature too, and not on a word boundary."""
    code = b"\x55\xaa\x80\x66\x3d$VBT\x75\x05".ljust(0xa92, b"\x90")
    return (code + table).ljust(0x10000, b"\xff")


def in_opregion(table, outside=None, minor=1):
    """From version 2.0 it may point to a table, by an offset from 2.1."""
    region = struct.pack("<16sI4B64xI", b"IntelGraphicsMem", 8, 0, 0, minor, 2,
                         0x1d).ljust(0x400, b"\0") + table
    region = region.ljust(0x2000, b"\0")
    if outside is None:
        return region
    pointer = struct.pack("<QI", 0x2000 if minor else 0x7a000000, 0x2200)
    return patched(region, 0x3ba, pointer) + outside


def patched(table, offset, data):
    return table[:offset] + data + table[offset + len(data):]


def decode(path, *options):
    return output("intel_vbt_decode", f"--file={path}", "--devid=0x5917",
                  *options).decode("latin-1")


def settings(path, entry=None):
    """Of one entry; by default, of the one that the table selects."""
    text = decode(path, *([] if entry is None else [f"--panel-type={entry}"]))

    def number(label):
        found = re.findall(rf"\t{label}: (\d+)", text)
        return int(found[0]) if found else None

    delays = re.search(r"Power Sequence: T3 (\d+) T7 (\d+) T9 (\d+) "
                       r"T10 (\d+) T12 (\d+)", text)
    return {
        "delays": delays and tuple(map(int, delays.groups())),
        "hz": number("PWM freq"),
        "floor": number("Minimum brightness"),
    }
