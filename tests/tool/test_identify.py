# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel identify"""

import gzip
import json

import edids
import forms
import trees
from edids import MODELS, datasheet, listed
from forms import FORMS
from harness import is_inert, refuses, tool, tool_json
from helpers import cases, each, has, put, remark, same, shared

LIMIT = 4 << 20
PANEL = datasheet("B156ZAN03.1")
LONGER = edids.with_extension(PANEL)
DAMAGED = PANEL[:60] + b"\x55" + PANEL[61:]


def models_of(contents, status=0):
    files = [put(f"{number}", data) for number, data in enumerate(contents)]
    return [entry["model"]
            for entry in tool_json("identify", *files, status=status)]


@cases(FORMS)
def test_every_form(form):
    """Reads ..."""
    same(models_of(map(form, [*map(datasheet, MODELS), LONGER])),
         [*MODELS, "B156ZAN03.1"])
    # A reader that guessed, or lost a block, would pass the above.
    whole, bad = tool_json("identify", put("whole", form(LONGER)),
                           put("bad extension", form(LONGER[:-1] + b"\1")))
    assert "block" not in whole["reason"], whole
    same(bad["reason"], whole["reason"] + "; bad checksum in EDID block 1")
    refuses("bad checksum in EDID block 0", "identify",
            put("damaged", form(DAMAGED)))


@cases(forms.JOURNEYS)
def test_journeys(journey):
    """Reads the usual forms after ..."""
    def sent(edid):
        return {name: journey(FORMS[name](edid).decode())
                for name in forms.USUAL}

    for model in MODELS:
        texts = sent(datasheet(model))
        same(dict(zip(texts, models_of(texts.values()))),
             dict.fromkeys(texts, model))
    files = [put(name, text) for name, text in sent(DAMAGED).items()]
    same([entry for entry in tool_json("identify", *files, status=2)
          if "error" not in entry], [])


def test_one_line_each():
    """Prints one line a file, and exits with the worst."""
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


def test_json_entries():
    """JSON has an entry for every file, good or bad."""
    same(tool_json("identify", put("ours", PANEL), put("cut", PANEL[:9]),
                   status=2),
         [{"file": "ours", "model": "B156ZAN03.1", "vendor": "AUO",
           "reason": 'full model name: AUO 0x31EB, "B156ZAN03.1"',
           "product_code": 0x31eb, "name": "B156ZAN03.1"},
          {"file": "cut",
           "error": "cut short: EDID block 0 has 9 of its 128 bytes"}])


def test_standard_input():
    """Reads standard input."""
    has(tool("identify", "-", stdin=PANEL).stdout, "^-: B156ZAN03.1 ")


def test_lookalikes():
    """A product code alone identifies nothing."""
    retimed = edids.patched(datasheet("B140HAN01.2"), 54, b"\x15")
    same(models_of([edids.lookalike(), retimed], status=1), [None, None])


@cases({
    "no extension": ("an extension block is missing", LONGER[:128]),
    "a cut extension": ("block 1 is cut short", LONGER[:200]),
    "an erased extension": ("bad checksum in EDID block 1",
                            LONGER[:128] + b"\xff" * 128),
    "a repeat": ("base block repeated", PANEL * 2),
    "a repeat in place of an extension": ("base block repeated",
                                          LONGER[:128] * 2),
    "a cut repeat": (r'"\)$', PANEL + PANEL[:50]),
})
def test_base_block(note, edid):
    """A good base block is enough before ..."""
    for form in "binary", "xxd", "xrandr --verbose":
        has(tool("identify", "-", stdin=FORMS[form](edid)).stdout,
            f"^-: B156ZAN03.1 .*{note}")


@cases({
    "a damaged monitor": edids.xrandr(edids.monitor()[:100]),
    "a monitor in another encoding": forms.b64(edids.monitor()) + "\n",
    "a lookalike": edids.xrandr(edids.lookalike()),
    "a panel of the catalogue": edids.xrandr(listed()),
    "a damaged copy of itself": edids.xrandr(DAMAGED),
    "forty monitors": edids.xrandr(*(
        edids.patched(edids.monitor(), 10, bytes([n])) for n in range(40))),
})
def test_among_others(other):
    """The panel is found beside ..."""
    texts = [FORMS[form](PANEL).decode() + "\n" for form in forms.USUAL]
    found = models_of([*(other + text for text in texts),
                       *(text + other for text in texts)])
    same(set(found), {"B156ZAN03.1"})


def test_mixed_encodings():
    """The panel is found in 8-bit text that was added to UTF-16."""
    first = edids.xrandr(edids.monitor()).encode("utf-16")
    same(set(models_of(first + FORMS[form](PANEL) for form in forms.USUAL)),
         {"B156ZAN03.1"})


def test_all_unknown():
    """With none of our models, names every display."""
    put("log", edids.xrandr(edids.monitor(), edids.lookalike()))
    has(tool("identify", "log", status=1).stdout,
        '^log: unknown .*"DESK 24".* also AUO 0x10ED, "B156HTN01.0"')


def test_stray_headers():
    """A header in a sentence, or inside a good block, is no damaged
    display.
    """
    inner = edids.patched(edids.lookalike(), 38, PANEL[:12])
    quoted = "It starts with 00 ff ff ff ff ff ff 00, as it should.\n"
    same(models_of([inner, quoted + edids.lookalike().hex()], status=1),
         [None, None])


def test_erased():
    """An erased part of a dump is no damaged display."""
    # Every other byte of this is a header and a maker's code.
    noise = bytes(2) + b"\xff" * 12 + b"\0\0\x06\x06\xaf\xaf" + bytes(300)
    same(models_of([noise.hex(" ") + "\n" + edids.lookalike().hex()],
                   status=1), [None])


def test_catalogue():
    """A panel of the catalogue stays unknown, and the driver has its
    delays.
    """
    put("log", edids.xrandr(edids.monitor(), listed()))
    has(tool("identify", "log", status=1).stdout,
        '^log: unknown .names another panel: AUO 0x1EA5, "B116XAK01.6"; '
        "the driver has its delays")
    by_name, by_code, other = tool_json(
        "identify", "log", put("renamed", listed(b"B116XYZ")),
        put("other", edids.lookalike()), status=1)
    same((by_name["model"], by_name["catalogue"]["matched_by"]),
         (None, "code and name"))
    same((by_code["catalogue"]["name"], by_code["catalogue"]["matched_by"]),
         ("B116XAK01.6", "code"))
    assert "catalogue" not in other and "delays" not in other["reason"]


@cases({
    "an empty file": ("is empty", b""),
    "a bad checksum": ("bad checksum in EDID block 0", DAMAGED),
    "a cut file": ("block 0 has 127 of its 128 bytes", PANEL[:127]),
    "cut hex": ("block 0 has 50 of its 128 bytes", PANEL.hex()[:101]),
    "a letter O for a zero": (
        'stops at "OE" in line 3',
        edids.lines(PANEL, "", " ").replace("0e", "OE")),
    "a compressed log": ("compressed with gzip",
                         gzip.compress(edids.xorg(PANEL).encode())),
    "prose": ("no EDID header", "The screen stays dark.\n"),
    "a damaged panel beside a monitor": (
        "bad checksum", edids.xrandr(edids.monitor(), DAMAGED)),
    "two of our panels in one file": (
        "both B156ZAN03.1 and B140HAN01.2",
        edids.xrandr(PANEL, datasheet("B140HAN01.2"))),
})
def test_bad_files(cause, content):
    """Refuses ..."""
    refuses(f"^auo-panel: file: .*{cause}", "identify", put("file", content))


def test_directory():
    """Refuses a directory."""
    refuses("Is a directory", "identify", ".")


def test_size_limit():
    """Reads 4 MiB, and refuses a byte more or an endless file."""
    full = PANEL.hex().rjust(LIMIT)
    same(models_of([full]), ["B156ZAN03.1"])
    for file in put("large", " " + full), "/dev/zero":
        refuses("too large: the limit is 4 MiB", "identify", file)


@cases({
    "zeros": "0 ", "blank lines": "\n", "labels": "a: 00\n",
    "headers on one line": "00ffffffffffff00 x ",
    "headers in a column": "x 00ffffffffffff00 x\n",
    "rows with offsets": "0000: 00 ff ff ff ff ff ff 00\n",
    "base64 headers": "AP///////wA ", "escapes": "\\x00\\xff",
    "indexed bytes": "0 a ff a ", "remarks": "00 ff a\n",
    "base64 of zeros": forms.b64(b"0 " * 30) + "\n",
    "open tags": "<a ", "open comments": "0x00 /* ",
})
def test_false_starts(unit):
    """False starts cost no more than their length."""
    # A quadratic search would run into the limit on CPU time.
    refuses("no EDID header|cut short|bad checksum", "identify",
            put("file", unit * (LIMIT // 16 // len(unit))))


def test_hostile_text():
    """An EDID's text and a file's name stay text."""
    name = "a\n\33]0;\x9b\u202e\"\\é"
    put(name, edids.named(b'\33[2J"\\\x9b\7'))
    said = tool("identify", name, status=1).stdout
    is_inert(said)
    same(said.count("\n"), 1)

    said = tool("--json", "identify", name, status=1).stdout
    is_inert(said)
    entry, = json.loads(said)
    same((entry["file"], entry["name"]), (name, '?[2J"\\??'))


def test_latin_name():
    """A file name that is not UTF-8 still makes valid JSON."""
    same(tool_json("identify", put("\udce9", PANEL))[0]["file"], "\ufffd")


@each("eDP", "LVDS")
def test_built_in(kind):
    """With no file, finds a built-in ... panel."""
    trees.connector("card0-eDP-2", b"", "nouveau", "disconnected")
    trees.connector("card1-DP-1", edids.monitor(), "i915")
    trees.connector(f"card1-{kind}-1", PANEL, "i915")
    entry, = tool_json("identify", "--root", ".")
    same((entry["file"], entry["model"]),
         (f"/sys/class/drm/card1-{kind}-1/edid", "B156ZAN03.1"))


def test_desktop():
    """With no file and no built-in panel, says so."""
    trees.connector("card0-DP-1", edids.monitor(), "i915")
    refuses("no built-in panel", "identify", "--root", ".")


@cases({"real EDIDs": "edid/field",
        "pasted forms": "edid/forms"})
def test_labelled(name):
    """Agrees with the labels on ..."""
    folder = shared(name)
    labels = dict(line.split("\t") for line in
                  (folder / "expected.tsv").read_text().splitlines())
    found = tool_json("identify", *(folder / name for name in labels),
                      status=1)
    same({name: entry["model"] or "unknown"
          for name, entry in zip(labels, found)}, labels)
    ours = sum(label != "unknown" for label in labels.values())
    remark(f"{len(labels)} model-labelled EDIDs, {ours} of them ours")
