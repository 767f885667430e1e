# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel save. Every test of check also compares a saved copy."""

import os
import random
import re
import struct
from pathlib import Path

import edids
import trees
from edids import SERIAL, datasheet, summed
from harness import in_shell, refuses, tool, tool_json
from helpers import cases, each, has, output, put, same, shared
from trees import DEBUG, EDID, VBT
from vbts import BDB, decode, good, patched, settings

NUMBER = 0x1badcafe
RAW = struct.pack("<I", NUMBER)
PANEL = datasheet("B156ZAN03.1")


def contents(top):
    return {str(path.relative_to(top)): path.read_bytes()
            for path in Path(top).rglob("*") if path.is_file()}


def laptop():
    trees.dmi(b"Maker", b"Laptop")
    trees.intel(good(), model="B156ZAN03.1")
    trees.cannon_point()


def save(*secrets, status=0):
    """The copy's files, in which none of the secrets may be."""
    report = tool_json("save", "--root", ".", "out", status=status)
    files = contents("out")
    same((sorted(report["files"]), report["ok"]), (sorted(files), not status))
    for secret in (SERIAL.encode(), RAW, *secrets):
        same([name for name, data in files.items()
              if secret.lower() in data.lower()], [])
    return files


def extended(block):
    return edids.patched(PANEL, 126, b"\1") + summed(block.ljust(128, b"\0"))


def descriptor(tag):
    return bytes([0, 0, 0, tag, 0]) + (SERIAL + "\n ").encode()


def test_round_trip():
    """The copy checks the same, and the tree is left alone."""
    os.mkdir("tree")
    os.chdir("tree")
    laptop()
    before = contents(".")
    has(tool("save", "--root", ".", "../copy").stdout, r"files.* in \.\./copy")
    same(contents("."), before)
    same(tool_json("check", "--root", "../copy"),
         tool_json("check", "--root", "."))


@cases({
    "the EDID's own two fields": edids.with_serial(PANEL),
    "a maker's descriptor": edids.patched(PANEL, 72, descriptor(0x0f)),
    "free text": edids.patched(PANEL, 72, descriptor(0xfe)),
    "a CTA descriptor": extended(b"\2\3\4\0" + descriptor(0xff)),
    "a CTA vendor block beside HDR": extended(
        b"\2\3\x17\0\xe3\6\5\1\x6e\x5c\x12\xca" + SERIAL.encode()),
    "DisplayID": extended(b"\x70\x13\x1d\0\0" + b"\0\0\x0cAUO\xeb\x31" + RAW
                          + b"\1\2\0" + b"\x0a\0\x0b" + SERIAL.encode()),
    "an unknown extension": extended(b"\xff" + SERIAL.encode() + RAW),
    "a repeat of the base block": edids.with_serial(PANEL) * 2,
    "an EDID pasted as hex": edids.xrandr(edids.with_serial(PANEL)),
})
def test_edid_serials(edid):
    """Drops a serial number in ..."""
    laptop()
    put(EDID, edid)
    saved = save(SERIAL.encode().hex()[:8].encode(), RAW.hex().encode())[EDID]
    same(saved[:72], PANEL[:12] + bytes(4) + PANEL[16:72])
    same(len(saved), 128 * (saved[126] + 1))
    assert b"should be" not in output("edid-decode", f"out/{EDID}")
    has(tool("identify", "--root", "out").stdout, "B156ZAN03.1")


@cases({
    **{model: datasheet(model) for model in edids.MODELS},
    "a lookalike": edids.lookalike(), "a catalogue panel": edids.listed(),
    "a panel whose serial is its name": edids.with_text(
        PANEL, b"B156ZAN03.1", tag=0xff, slot=1),
})
def test_identity(edid):
    """Keeps what names ..."""
    laptop()
    put(EDID, edid)
    save()
    before, after = (in_shell(f"auo-panel identify - <{top}/{EDID}").stdout
                     for top in (".", "out"))
    has(before, "AUO")
    same(after, before)


def test_real_edids():
    """Keeps the answer for real EDIDs, and drops their serial numbers."""
    laptop()
    paths = sorted(set(shared("edid/field").iterdir())
                   - {shared("edid/field") / "expected.tsv"})
    assert paths
    for path in paths:
        put(EDID, path.read_bytes())
        same(save()[EDID][12:16], bytes(4))
        before, after = (
            re.match(r"-: .*?\(.*?: \w+ \w+", in_shell(
                f"auo-panel identify - <{top}/{EDID}").stdout)[0]
            for top in (".", "out"))
        same(after, before)
        output("rm", "-r", "out")


def test_copies():
    """Masks a serial number that is copied into other files."""
    laptop()
    put(EDID, edids.with_text(edids.with_serial(PANEL), b"PF0A1B2C"))
    put("sys/class/dmi/id/board_serial", "PF0A1B2C\n")
    put("sys/class/dmi/id/product_serial", "PF0A1B2C99Z\n")
    trees.dmi(b"Maker", b"Laptop pf0a1b2c99z")
    put(f"{DEBUG}/dri/1/i915_capabilities",
        f"{SERIAL} {NUMBER} {NUMBER:#X}".encode("utf-16"))
    put(VBT, good(blocks={254: SERIAL.encode() + RAW}))

    files = save(b"PF0A1B2C", b"99Z")
    same(files["sys/class/dmi/id/product_name"], b"Laptop XXXXXXXXXXX\n")
    same(files[f"{DEBUG}/dri/1/i915_capabilities"],
         b"XXXXXXXXXXX XXXXXXXXX 0XXXXXXXXX")
    same(sum(files[VBT]) % 256, 0)


def test_only_listed():
    """Takes no monitor, key, or other value of a device."""
    laptop()
    trees.connector("card1-DP-1", edids.monitor(), "i915")
    put("sys/class/drm/card1/device/uevent", f"DRIVER=i915\nUNIQ={SERIAL}\n")
    put("var/lib/dkms/mok.pub", SERIAL)
    put("sys/firmware/efi/mok-variables/MokListRT", f"..{SERIAL}..")
    put(f"{DEBUG}/dri/1/i915_opregion", SERIAL)
    put("sys/bus/platform/devices/wifi/of_node/compatible", SERIAL)
    save(b"DESK 24")


def panel_table(serial, timing_size, pointers):
    """With each of the 16 entries' PnP IDs, and the pointers to them."""
    entry = bytes(timing_size + 18) + b"\x06\xaf\xeb\x31" + serial + b"\1\2"
    table = good(blocks={24: entry[-10:] * 4, 42: entry * 16})
    if not pointers:
        return table
    start = table.index(entry * 16) - BDB
    offsets = b"\3" + b"".join(
        struct.pack("<6xHB", start + len(entry) * (n + 1) - 10, 10)
        for n in range(16))
    return good(blocks={24: entry[-10:] * 4, 42: entry * 16, 41: offsets})


@cases({
    "by its pointers": (46, True), "without pointers": (38, False)})
def test_vbt_serials(size, pointers):
    """Drops the VBT's serial fields ..., and what follows the table."""
    laptop()
    put(VBT, panel_table(RAW, size, pointers) + SERIAL.encode())
    same(save()[VBT], panel_table(bytes(4), size, pointers))


def test_real_vbts():
    """A real VBT loses its serial fields, and keeps its settings."""
    laptop()
    for path in shared("vbt").glob("*.vbt"):
        table = path.read_bytes()
        # Intel's placeholder for a maker starts each PnP ID.
        for found in re.finditer(b"\x36\x7f", table):
            table = patched(table, found.start() + 4, RAW)
        put(VBT, table)
        has(decode(VBT, "--all-panels"), f"Serial: {NUMBER}")
        save()
        same(set(re.findall(r"Serial: (\d+)",
                            decode(f"out/{VBT}", "--all-panels"))), {"0"})
        same(settings(f"out/{VBT}"), settings(path))
        output("rm", "-r", "out")


@cases({
    "an EDID that lost a byte": (
        EDID, edids.with_serial(PANEL)[:30] + edids.with_serial(PANEL)[31:]),
    "a file that is no EDID": (EDID, SERIAL),
    "a file that is no VBT": (VBT, SERIAL),
})
def test_damaged(path, content):
    """Says that ... was not saved whole."""
    laptop()
    put(path, content)
    assert len(save(status=1).get(path, b"")) <= 12
    has(tool("save", "--root", ".", "again", status=1).stdout,
        f"incomplete: - {path}: ")


def test_random_damage():
    """Survives VBTs with random damage."""
    laptop()
    table, dice = panel_table(RAW, 46, True), random.Random(1)
    blocks = [table.index(bytes([n]) + struct.pack("<H", size))
              for n, size in ((24, 40), (41, 145), (42, 74 * 16))]
    for number in range(30):
        at = dice.choice(blocks) + dice.randrange(22)
        put(VBT, patched(table, at, dice.randbytes(2)))
        tool("save", "--root", ".", f"out{number}")


def test_no_debugfs():
    """Says so when it cannot see debugfs."""
    trees.connector("card0-eDP-1", PANEL, "i915")
    has(tool("save", "--root", ".", "out", status=1).stdout, "as root")


def test_outside():
    """Copies nothing through a link that leads out of the tree."""
    secret = put("private", SERIAL).resolve()
    os.mkdir("tree")
    os.chdir("tree")
    laptop()
    os.symlink(secret, f"{DEBUG}/dri/1/i915_capabilities")
    save(status=1)


@each("file", "folder", "empty", "link", "dangling", "sys", ".")
def test_existing(out):
    """Refuses an OUT that is ..., and changes nothing."""
    laptop()
    put("file", "mine")
    put("folder/sys/saved-by", "mine")
    os.mkdir("empty")
    os.symlink("folder", "link")
    os.symlink("nowhere", "dangling")
    before = contents(".")
    refuses("exists already", "save", "--root", ".", out)
    same(contents("."), before)


def test_failure():
    """Leaves nothing behind when it fails."""
    laptop()
    refuses("gone: No such file", "save", "--root", "gone", "out")
    refuses("a/out: No such file", "save", "--root", ".", "a/out")
    refuses("must be a folder", "save", "--root", ".", "-")
    done = in_shell("ulimit -f 1; auo-panel save --root . out")
    same(done.returncode, 2)
    has(done.stderr, "cannot write .*i915_vbt: File too large")
    same(sorted(os.listdir()), ["proc", "sys"])
