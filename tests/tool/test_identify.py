# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel identify"""

import json

import edids
import trees
from edids import FORMS, MODELS, datasheet
from harness import (each, has, is_inert, put, refuses, same, shared, test,
                     tool, tool_json)

LIMIT = 4 << 20
PANEL = datasheet("B156ZAN03.1")
DAMAGED = PANEL[:60] + b"\x55" + PANEL[61:]


def models_of(contents, status=0):
    files = [put(f"{number}", data) for number, data in enumerate(contents)]
    return [entry["model"]
            for entry in tool_json("identify", *files, status=status)]


@test("reads {}", FORMS)
def forms(form):
    longer = edids.with_extension(PANEL)
    same(models_of(map(form, [*map(datasheet, MODELS), longer])),
         [*MODELS, "B156ZAN03.1"])
    # A reader that guessed, or lost a block, would pass the above.
    refuses("bad checksum in EDID block 1", "identify",
            put("damaged", form(longer[:-1] + b"\1")))


@test("prints one line a file, and exits with the worst")
def one_line_each():
    put("ours", PANEL)
    put("other", edids.lookalike())
    known = ('ours: B156ZAN03.1 (full model name: AUO 0x31EB, '
             '"B156ZAN03.1")\n')
    unknown = ('other: unknown (names another panel: AUO 0x10ED, '
               '"B156HTN01.0")\n')
    same(tool("identify", "ours").stdout, known)
    same(tool("identify", "other", "ours", status=1).stdout, unknown + known)
    done = tool("identify", "gone", "other", "ours", status=2)
    same(done.stdout, unknown + known)
    same(done.stderr, "auo-panel: gone: No such file or directory\n")


@test("JSON has an entry for every file, good or bad")
def json_entries():
    same(tool_json("identify", put("ours", PANEL), put("cut", PANEL[:9]),
                   status=2),
         [{"file": "ours", "model": "B156ZAN03.1", "vendor": "AUO",
           "reason": 'full model name: AUO 0x31EB, "B156ZAN03.1"',
           "product_code": 0x31eb, "name": "B156ZAN03.1"},
          {"file": "cut",
           "error": "cut short: EDID block 0 has 9 of its 128 bytes"}])


@test("reads standard input")
def standard_input():
    has(tool("identify", "-", stdin=PANEL).stdout, "^-: B156ZAN03.1 ")


@test("a product code alone identifies nothing")
def lookalikes():
    retimed = edids.patched(datasheet("B140HAN01.2"), 54, b"\x15")
    same(models_of([edids.lookalike(), retimed], status=1), [None, None])


@test("a base block saved alone is enough, and is called so")
def base_block():
    has(tool("identify", "-", stdin=edids.with_extension(PANEL)[:128]).stdout,
        "B156ZAN03.1 .*an extension block is missing")


@test("a damaged monitor does not hide the panel")
def damaged_monitor():
    log = edids.xrandr(edids.monitor()[:100], PANEL)
    same(models_of([log]), ["B156ZAN03.1"])


@test("refuses {}", {
    "an empty file": ("is empty", b""),
    "a bad checksum": ("bad checksum in EDID block 0", DAMAGED),
    "a cut file": ("block 0 has 127 of its 128 bytes", PANEL[:127]),
    "cut hex": ("block 0 has 50 of its 128 bytes", PANEL.hex()[:101]),
    "a cut extension": ("block 1 has 72 of its 128 bytes",
                        edids.with_extension(PANEL)[:200]),
    "a letter O for a zero": (
        'stops at "O0" in line 3',
        edids.lines(PANEL[:32], "", " ") + "O0 " + PANEL[33:].hex(" ")),
    "prose": ("no EDID header", "The screen stays dark.\n"),
    "a damaged panel beside a monitor": (
        "bad checksum", edids.xrandr(edids.monitor(), DAMAGED)),
    "two of our panels in one file": (
        "both B156ZAN03.1 and B140HAN01.2",
        edids.xrandr(PANEL, datasheet("B140HAN01.2"))),
})
def bad_files(cause, content):
    refuses(f"^auo-panel: file: .*{cause}", "identify", put("file", content))


@test("refuses a directory")
def directory():
    refuses("Is a directory", "identify", ".")


@test("reads 4 MiB, and refuses a byte more or an endless file")
def size_limit():
    full = PANEL.hex().rjust(LIMIT)
    same(models_of([full]), ["B156ZAN03.1"])
    for file in put("large", " " + full), "/dev/zero":
        refuses("too large: the limit is 4 MiB", "identify", file)


@test("false starts cost no more than their length: {}", {
    "zeros": "0 ", "blank lines": "\n", "labels": "a: 00\n",
    "headers on one line": "00ffffffffffff00 x ",
    "headers in a column": "x 00ffffffffffff00 x\n",
})
def false_starts(unit):
    # A quadratic search would run into the limit on CPU time.
    refuses("no EDID header|cut short|bad checksum", "identify",
            put("file", unit * (LIMIT // 4 // len(unit))))


@test("an EDID's text and a file's name stay text")
def hostile_text():
    name = "a\n\33]0;\x9b\u202e\"\\é"
    put(name, edids.named(b'\33[2J"\\\x9b\7'))
    said = tool("identify", name, status=1).stdout
    is_inert(said)
    same(said.count("\n"), 1)

    said = tool("--json", "identify", name, status=1).stdout
    is_inert(said)
    entry, = json.loads(said)
    same((entry["file"], entry["name"]), (name, '?[2J"\\??'))


@test("a file name that is not UTF-8 still makes valid JSON")
def latin_name():
    same(tool_json("identify", put("\udce9", PANEL))[0]["file"], "\ufffd")


@test("with no file, finds a built-in {} panel", each("eDP", "LVDS"))
def built_in(kind):
    trees.connector("card0-eDP-2", b"", "nouveau", "disconnected")
    trees.connector("card1-DP-1", edids.monitor(), "i915")
    trees.connector(f"card1-{kind}-1", PANEL, "i915")
    entry, = tool_json("identify", "--root", ".")
    same((entry["file"], entry["model"]),
         (f"/sys/class/drm/card1-{kind}-1/edid", "B156ZAN03.1"))


@test("with no file and no built-in panel, says so")
def desktop():
    trees.connector("card0-DP-1", edids.monitor(), "i915")
    refuses("no built-in panel", "identify", "--root", ".")


@test("agrees with the labels on real EDIDs")
def field():
    folder = shared("edid/field")
    labels = dict(line.split("\t") for line in
                  (folder / "expected.tsv").read_text().splitlines())
    found = tool_json("identify", *(folder / name for name in labels),
                      status=1)
    same({name: entry["model"] or "unknown"
          for name, entry in zip(labels, found)}, labels)
    ours = sum(label != "unknown" for label in labels.values())
    return f"{len(labels)} model-labelled EDIDs, {ours} of them ours"
