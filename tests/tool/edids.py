# SPDX-License-Identifier: GPL-2.0-only
"""The datasheets' EDIDs, variations on them, and the forms people hold."""

from harness import TOP, output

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


def registry(edid):
    rows = lines(edid, "  ", ",", ",\\\r\n").strip(" ,\\\r\n")
    return ("Windows Registry Editor Version 5.00\r\n\r\n"
            f'[HKEY_LOCAL_MACHINE\\SYSTEM]\r\n"EDID"=hex:{rows}\r\n')


def text(function, encoding="utf-8"):
    return lambda edid: function(edid).encode(encoding)


def program(command):
    return lambda edid: output("sh", "-c", command, stdin=edid)


FORMS = {
    "binary": bytes,
    "one line of hex": text(bytes.hex),
    "upper case with colons": text(lambda edid: edid.hex(":").upper()),
    "one digit a line": text(lambda edid: "\n".join(edid.hex())),
    "ragged lines": text(lambda edid: edid.hex("\n", -7)),
    "hex with comments": text(
        lambda edid: "# panel\n" + lines(edid, "", " ", " # feed\n")),
    "a quoted mail": text(lambda edid: lines(edid, "> ", " ")),
    "CRLF": text(lambda edid: lines(edid, end="\r\n")),
    "bare CR": text(lambda edid: lines(edid, end="\r")),
    "no-break spaces": text(lambda edid: lines(edid, "", "\xa0")),
    "colour codes": text(
        lambda edid: lines(edid, "\33[1;32m", "\33[0m \33[31m", "\33[m\n")),
    "a byte-order mark": text(lines, "utf-8-sig"),
    "UTF-16 with a mark": text(xrandr, "utf-16"),
    "big-endian UTF-16": text(lines, "utf-16-be"),
    "xrandr --verbose": text(xrandr),
    "xrandr with monitors": text(
        lambda edid: xrandr(monitor(), edid, monitor())),
    "an Xorg log": text(xorg),
    "an Xorg log in the journal": text(
        lambda edid: xorg(edid, "Mar 03 09:15:00 laptop gdm-x-session[9]: ")),
    "the kernel's log": text(
        lambda edid: lines(edid, "[    2.400113] \t[00] GOOD ", " ")),
    "a registry export": text(registry, "utf-16"),
    **{command: program(command) for command in (
        "xxd", "xxd -p", "xxd -i", "xxd -e", "xxd -a -u -g1 -c8", "xxd -d",
        "hexdump", "hexdump -C", "hexdump -x", "od -x", "od -tx1",
        "od -Ax -tx1z", "od -An -v -tx1", "edid-decode")},
}
