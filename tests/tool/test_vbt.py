# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel vbt, with intel_vbt_decode as the judge."""

import math
import os
import re
from pathlib import Path

import vbts
from edids import LVDS, MODELS
from harness import in_shell, refuses, tool, tool_json
from helpers import cases, each, has, put, remark, same, shared
from vbts import AMPLE, BDB, SHORT, build, good, patched, settings

MODEL = "B140HAN01.2"
FIXED = 2100, 2000, 2000, 500, 5100
TRAINING_MS = 150
MAY_CHANGE = re.compile(r"\t(VBT checksum|Power Sequence|PWM freq|"
                        r"Minimum brightness):")


def fix(table, model=MODEL, status=0):
    return tool_json("vbt", "--model", model, put("in", table), "out",
                     status=status)


def nothing_else_changed():
    """Every byte that differs belongs to a number that the judge shows."""
    old, new = Path("in").read_bytes(), Path("out").read_bytes()
    same(len(new), len(old))
    same(sum(new[:int.from_bytes(new[24:26], "little")]) % 256, 0)

    before, after = (vbts.decode(file, "--all-panels").split("\n")
                     for file in ("in", "out"))
    same(len(after), len(before))
    explained = 0
    for was, now in zip(before, after):
        if was != now:
            assert MAY_CHANGE.search(was), f"{was!r} became {now!r}"
            for a, b in zip(*(re.findall(r"\b(?:0x\w+|\d+)\b", line)
                              for line in (was, now))):
                explained += sum(map(bool, divmod(int(a, 0) ^ int(b, 0), 256)))
    same(sum(a != b for a, b in zip(old, new)), explained)


def meets_limits(model):
    """The figures that `show` prints, in the table's units."""
    was, now = settings("in"), settings("out")
    shown = tool_json("show", model)
    hz = shown["pwm_hz"]
    is_slow = model == "B156HAT01.0" and hz["min"] <= was["hz"] < 1000
    percent = 1 if is_slow else shown["duty_floor"]["percent"]
    if not hz["min"] <= was["hz"] <= hz["max"]:
        was["hz"] = hz["typ"]
    floor = math.ceil(255 * percent / 100)
    was["floor"] = max(was["floor"], floor)

    if shown["link"] == "eDP":
        t = {row["name"]: row for row in shown["timing"]}
        least = (t["T1"]["max_ms"] + t["T3"]["max_ms"],
                 t["T8"]["min_ms"] + TRAINING_MS,
                 t.get("T16", {}).get("min_ms") or 0, 0,
                 t["T11"]["max_ms"] + t["T12"]["min_ms"])
        was["delays"] = tuple(max(old, 10 * ms)
                              for old, ms in zip(was["delays"], least))
        assert now["delays"][3] <= 5000, now
    same(now, was)


@cases({
    "a short off time": ("B156HAT01.0", (2100, 2000, 500, 0, 1600), 1000, 13),
    # 31 is the first level of 255 that reaches the lamp's 12%.
    "a lamp": (LVDS, (1, 1, 0, 0, 1), 210, 31),
})
def test_typed_figures(model, delays, hz, floor):
    """Writes the datasheet's figures for ..."""
    fix(build(delays=(1, 1, 0, 0, 1), hz=150), model)
    same(settings("out"), {"delays": delays, "hz": hz, "floor": floor})


@each(*MODELS)
def test_models(model):
    """Brings a table within the limits of ..."""
    fix(build(delays=(100, 10, 2000, 500, 1000), hz=150), model)
    meets_limits(model)
    nothing_else_changed()


@each(*MODELS)
def test_real_tables(model):
    """Brings real tables within the limits of ..."""
    files = sorted(shared("vbt").glob("*.vbt"))
    assert files
    for file in files:
        fix(file.read_bytes(), model)
        meets_limits(model)
        nothing_else_changed()
    remark(f"{len(files)} tables")


@cases({
    "a video BIOS": ("video BIOS", 0xa92, vbts.in_rom),
    "an OpRegion": ("OpRegion", 0x400, vbts.in_opregion),
    "the end of an OpRegion that points to it": (
        "OpRegion", 0x2000,
        lambda table: vbts.in_opregion(good(), outside=table)),
    "a file that has it twice": ("file", 1, lambda table: b"\0" + table * 2),
})
def test_containers(container, offset, wrap):
    """Takes the table out of ..."""
    fix(build())
    bare = Path("out").read_bytes()
    report = fix(wrap(build()))
    same(Path("out").read_bytes(), bare)
    same((report["container"], report["offset"], report["doubt"]),
         (container, offset, None))


def test_as_the_judge():
    """Finds the same table in an OpRegion as intel_vbt_decode."""
    fix(vbts.in_opregion(build(hz=300)))
    meets_limits(MODEL)


@cases({
    "a ROM with two": ("first of several", vbts.in_rom(build() + good())),
    "an OpRegion that points elsewhere": (
        "i915 prefers another", vbts.in_opregion(build(), b"", minor=0)),
})
def test_doubts(words, content):
    """Warns that the machine may use another table than the one in ..."""
    said = tool("vbt", "--model", MODEL, put("in", content), "out").stdout
    has(said, f"warning: .*{words}.* i915_vbt")
    same(settings("out")["delays"], FIXED)


def test_judge_can_fail():
    """The judge notices a stray byte, shown or not."""
    fix(build())
    table = Path("out").read_bytes()
    for offset in 4, len(table) - 1:
        stray = bytearray(table)
        stray[offset] += 1
        stray[vbts.CHECKSUM] = (stray[vbts.CHECKSUM] - 1) % 256
        put("out", bytes(stray))
        try:
            nothing_else_changed()
        except AssertionError:
            continue
        raise AssertionError(f"a change at {offset} passed")


@cases({
    "165": (165, 8, 13), "191": (191, 8, 13), "233": (233, 8, 13),
    "234, 8 bits": (234, 8, 13), "234, 16 bits": (234, 16, 3315),
    "236, 8 bits": (236, 8, 13), "251, 16 bits": (251, 16, 3315),
    "264, 16 bits": (264, 16, 3315), "266, 16 bits": (266, 16, 3315),
})
def test_versions(version, bits, floor):
    """Finds the floor in version ..."""
    # By bytes, as intel_vbt_decode 1.27 does not show the floor from 234 on.
    fix(build(version, 255, bits=bits, floor=floor - 1))
    same(Path("out").read_bytes(),
         build(version, 255, FIXED, bits=bits, floor=floor))


def test_frequencies():
    """Moves only a frequency that is out of range."""
    for was, now in (0, 1000), (199, 1000), (200, 200), (10000, 10000), \
            (10001, 1000):
        fix(good(hz=was))
        same(settings("out")["hz"], now)


def test_slow_floor():
    """B156HAT01.0's floor goes by the table's frequency."""
    for hz, floor in (0, 13), (199, 13), (200, 3), (999, 3), (1000, 13):
        fix(good(hz=hz, floor=0), "B156HAT01.0")
        same(settings("out")["floor"], floor)


def test_one_entry():
    """Changes only the selected entry."""
    fix(build(entry=15))
    same([settings("out", entry)["delays"] for entry in (0, 14, 15)],
         [SHORT, SHORT, FIXED])


def test_every_entry():
    """Changes every entry when i915 chooses by EDID."""
    fix(build(entry=255))
    same({settings("out", entry)["delays"] for entry in range(16)}, {FIXED})
    nothing_else_changed()


def test_already_good():
    """Leaves a good table as it is, and says not to load it."""
    said = tool("vbt", "--model", MODEL, put("in", good()), "out").stdout
    same(Path("out").read_bytes(), good())
    has(said, "no need to load this table")
    assert "vbt_firmware" not in said


def test_checksum():
    """Keeps padding, and mends a checksum."""
    report = fix(patched(good(), vbts.CHECKSUM, b"\0") + b"\xff" * 99)
    same(Path("out").read_bytes(), good() + b"\xff" * 99)
    same((report["changes"], report["new_checksum"]), ([], True))


def test_unset_delays():
    """An unset off time does not drop below i915's default."""
    fix(build(delays=(0, 0, 0, 0, 0)), "B156HAT01.0")
    same(settings("out")["delays"], (2100, 2000, 500, 0, 5100))


def test_long_power_down():
    """A T10 that is too long stays, and the exit status says so."""
    delays = *AMPLE[:3], 5001, AMPLE[4]
    report = fix(good(delays=delays), status=1)
    same(settings("out")["delays"], delays)
    has(report["cannot_change"][0]["text"], "T10 is still missed: it is 500.1")


def test_no_pwm():
    """Leaves dimming alone where there is no PWM."""
    report = fix(build(kind=0, hz=50))
    same(settings("out"), {"delays": FIXED, "hz": 50, "floor": 3})
    has(report["cannot_change"][0]["text"], "no PWM backlight")


def test_other_dimming():
    """Doubts its dimming figures unless the table names the GPU's pin."""
    same([method for method in range(6)
          if "may have no effect" not in str(fix(build(method=method)))], [2])
    assert "may have no effect" not in str(fix(build(165)))


def test_lvds_only():
    """An LVDS table needs no eDP block."""
    fix(build(version=155, blocks={27: None}), LVDS)
    same(settings("out")["hz"], 210)


def test_mipi_block():
    """Steps over a MIPI sequence block by its long size."""
    table = build(blocks={27: b"\3\x08\0\0\0\0\0\0", 28: bytes(160)})
    table = patched(table, BDB + 22, b"\x35\0\0")
    table = table.replace(b"\x1c\xa0\0", b"\x1b\xa0\0")
    same([change["name"] for change in fix(table)["changes"]],
         ["T1+T3", "T8", "T9", "T11+T12", "duty"])


def test_advice():
    """Says what changed, what it cannot do, and how to try and undo it."""
    said = tool("vbt", "--model", MODEL, "-", "new.vbt", stdin=build()).stdout
    for words in ("2 T8 1 200 ms", "2 duty 1.176 5.098 %",
                  "What a VBT cannot change", "untried on hardware",
                  "taints the kernel",
                  "cp new.vbt /lib/firmware/auo-panel.vbt",
                  "i915.vbt_firmware=auo-panel.vbt",
                  "To undo it: .* rm /lib/firmware/auo-panel.vbt"):
        has(said, words)
    same(os.listdir(), ["new.vbt"])


def test_odd_name():
    """A file name never ends up in a command to paste."""
    said = tool("vbt", "--model", MODEL, "-", "a;b", stdin=build()).stdout
    has(said, "sudo cp OUT /lib")


@cases({
    "an empty file": ("not a VBT", b""),
    "another kind of file": ("not a VBT", b"\x55\xaa" + bytes(999)),
    "a cut table in a ROM": ("cut short: .* of the VBT's",
                             vbts.in_rom(build())[:3000]),
    "an OpRegion without its table": ("only points to its VBT; use i915_vbt",
                                      vbts.in_opregion(b"", outside=b"")),
    "a cut header": ("cut short: 40 bytes", build()[:40]),
    "a cut table": ("cut short: .* of the VBT's", build()[:-1]),
    "a stray offset": ("no BIOS data block at offset 4294967295",
                       patched(build(), 28, b"\xff" * 4)),
    "an oversized data block": ("sizes do not fit",
                                patched(build(), BDB + 20, b"\xff\xff")),
    "a block that overruns": ("no block 40",
                              patched(build(), BDB + 23, b"\xff\xff")),
    "a later version": ("version 267", build(267)),
    "an earlier version": ("version 99", build(99)),
    "panel type 16": ("panel type 16", build(entry=16)),
    "no eDP block": ("no block 27", build(blocks={27: None})),
    "no backlight block": ("no block 43", build(blocks={43: None})),
    "a short eDP block": ("block 27 has 159", build(blocks={27: bytes(159)})),
    "an old backlight block in a new table": (
        "block 43 has 129", patched(build(), BDB + 16, b"\xea")),
    "other backlight entries": ("entries of 5 bytes",
                                build(blocks={43: b"\5" + bytes(128)})),
})
def test_bad_tables(cause, table):
    """Refuses ..., and writes nothing."""
    refuses(f"^auo-panel: in: .*{cause}", "vbt", "--model", MODEL,
            put("in", table), "out")
    same(os.listdir(), ["in"])


@cases({
    "its input": ("is the input too", "./in"),
    "a link to its input": ("is the input too", "link"),
    "a directory": ("not a regular file", "."),
    "a missing directory": ("No such file", "gone/out"),
    "standard output": ("OUT must be a file", "-"),
})
def test_bad_outputs(cause, out):
    """Refuses to write to ..."""
    os.symlink(put("in", build()), "link")
    refuses(cause, "vbt", "--model", MODEL, "in", out)
    same(sorted(os.listdir()), ["in", "link"])
    same(Path("in").read_bytes(), build())


@cases({
    line: (cause, line) for cause, lines in {
        "is the input too": (
            "vbt - in < in", "vbt - hard < in", "vbt - link < in",
            "vbt in hard", "vbt link in", "vbt /dev/stdin in < in",
            "vbt /dev/fd/3 in 3< in", "vbt in here/in", "cat in | vbt - in",
            "vbt <(cat in) in"),
        "is standard output too": (
            "vbt in out >> in", "vbt in out 1<> hard", "vbt - out < in >> in",
            "vbt --json in out >> link", "vbt in /dev/stdout >> in",
            "vbt in old >> old"),
        "^$": ("vbt in out 2>> in", "vbt in out &>> in"),
    }.items() for line in lines})
def test_own_input(cause, line):
    """Keeps its input whole under ..."""
    os.symlink(put("in", build()), "link")
    os.link("in", "hard")
    os.symlink(".", "here")
    put("old", "")
    done = in_shell(line.replace("vbt", f"auo-panel vbt --model {MODEL}"))
    same(done.returncode, 2)
    has(done.stderr, cause)
    same(Path("in").read_bytes(), build())
    same(sorted(os.listdir()), ["hard", "here", "in", "link", "old"])


def test_older_output():
    """Replaces an older output, from a file or a pipe."""
    put("out", build())
    fix(build())
    tool("vbt", "--model", MODEL, "-", "out", stdin=build(hz=300))
    same(settings("out"), {"delays": FIXED, "hz": 300, "floor": 13})
