# SPDX-License-Identifier: GPL-2.0-only
"""The datasheets' EDIDs, variations on them, and logs that hold them."""

from helpers import TOP

MODELS = tuple(sorted(path.stem.replace("-", " ")
                      for path in (TOP / "tests/edid").glob("*.hex")))
LVDS = "B156XW01 V1"
SERIAL = "SN4711X0815"


def datasheet(model):
    name = model.replace(" ", "-")
    return bytes.fromhex((TOP / f"tests/edid/{name}.hex").read_text())


def summed(block):
    return bytes(block[:127]) + bytes([-sum(block[:127]) % 256])


def patched(edid, offset, data):
    return summed(edid[:offset] + data + edid[offset + len(data):])


def with_text(edid, text, tag=0xfe, slot=3):
    return patched(edid, 54 + 18 * slot,
                   bytes([0, 0, 0, tag, 0]) + (text + b"\n").ljust(13)[:13])


def with_serial(edid):
    edid = patched(edid, 12, (0x1badcafe).to_bytes(4, "little"))
    return with_text(edid, SERIAL.encode(), tag=0xff, slot=1)


def with_extension(edid):
    """Mostly zeros, which hexdump and od fold into a "*"."""
    return patched(edid, 126, b"\1") + summed(b"\2\3\4".ljust(128, b"\0"))


def named(name):
    return with_text(datasheet("B140HAN01.2"), name)


def lookalike():
    """Another panel under B156HAT01.0's product code."""
    return with_text(datasheet("B156HAT01.0"), b"B156HTN01.0", slot=2)


def listed(name=b"B116XAK01.6"):
    """Under the code that the catalogue has for B116XAK01.6."""
    return patched(named(name), 10, b"\xa5\x1e")


def monitor():
    return with_extension(patched(named(b"DESK 24"), 8, b"\x10\xac"))


def lines(edid, prefix="", separator="", end="\n"):
    rows = (edid[at:at + 16].hex(" ") for at in range(0, len(edid), 16))
    return "".join(prefix + row.replace(" ", separator) + end for row in rows)


def xrandr(*edids):
    text = "Screen 0: minimum 320 x 200, current 1920 x 1080\n"
    for number, edid in enumerate(edids):
        text += (f"DP-{number} connected 1920x1080+0+0 (0x4a) normal\n"
                 "\tIdentifier: 0x42\n\tCRTC:       0\n\tEDID: \n"
                 + lines(edid, "\t\t") + "\tBACKLIGHT: 400 \n"
                 "  1920x1080 (0x4a) 141.000MHz -HSync -VSync *current\n")
    return text


def xorg(edid, stamp="[    21.007] "):
    prefix = stamp + "(II) modeset(0): "
    return (f"{prefix}EDID for output eDP-1\n{prefix}EDID (in hex):\n"
            + lines(edid, prefix + "\t")
            + f"{prefix}Printing probed modes for output eDP-1\n")
