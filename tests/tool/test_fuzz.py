# SPDX-License-Identifier: GPL-2.0-only
"""The parsers under libFuzzer. FUZZ_RUNS and FUZZ_SEED make a longer hunt."""

import os
import re
import subprocess

import edids
import forms
import vbts
from harness import fuzzer, launcher
from helpers import cases, each, has, put, remark

# An EDID is searched for in many ways, so each run takes longer.
RUNS = {parser: int(os.environ.get("FUZZ_RUNS", runs))
        for parser, runs in {"edid": 4000, "vbt": 30000}.items()}
LONGEST = {"edid": 4096, "vbt": 9000}
SEED = int(os.environ.get("FUZZ_SEED", 1))


def seeds(parser):
    if parser == "edid":
        return [*map(edids.datasheet, edids.MODELS),
                *(form(edids.with_extension(edids.datasheet("B156HAT01.0")))
                  for form in forms.FORMS.values())]

    # Small blocks, so that more mutations land on a header.
    small = {27: bytes(160), 40: b"\2", 254: None}
    table = vbts.build(165, blocks=small)
    return [table, vbts.in_rom(table)[:4096], vbts.in_opregion(table),
            vbts.in_opregion(b"", outside=table),
            vbts.build(234, blocks=small),
            vbts.build(251, bits=16, blocks={**small, 40: b"\xff"}),
            vbts.build(blocks={**small, 53: b"\3\x08\0\0\0\0\0\0"})]


def fuzz(parser, fault=None):
    for number, seed in enumerate(seeds(parser)):
        put(f"corpus/{number}", seed)

    return subprocess.run(
        [*launcher(60 + RUNS[parser] // 10), fuzzer(parser, fault),
         f"-seed={SEED}", f"-runs={RUNS[parser]}",
         f"-max_len={LONGEST[parser]}", "-reload=0", "corpus"],
        stderr=subprocess.PIPE, text=True, errors="replace")


@each("edid", "vbt")
def test_survives(parser):
    """The ... parser survives."""
    done = fuzz(parser)
    assert not done.returncode, done.stderr
    runs, edges = re.search(r"#(\d+)\s+DONE +cov: (\d+)", done.stderr).groups()
    remark(f"{runs} runs from seed {SEED} reached {edges} edges")


@cases({
    "the edid parser": ("edid", ("edid/reading.c",
                                 "header < end &&", "end &&")),
    "the vbt parser": ("vbt", ("vbt/vbt.c",
                               "if (size > blob->size)", "if (0)")),
})
def test_finds_planted_fault(parser, fault):
    """Finds a bounds check removed from ..."""
    has(fuzz(parser, fault).stderr, "AddressSanitizer: heap-buffer-overflow")
