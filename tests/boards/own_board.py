# SPDX-License-Identifier: GPL-2.0-only
"""Lights a panel on the simulated laptop, wired as a compiled tree says."""

import argparse
import shlex
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

from case import ANY_PANEL, Case, Refused
from helpers import build_tool
from replay import FORCED, Bench
from tree import Unusable
from wiring import UNKNOWN_PANEL

NOT_REPLAYED = """\
The replay takes the tree's word for the panel's supplies, GPIOs and backlight.
It leaves out the board's display controller, lanes and pin control, so keep a
tree that works as a second boot entry."""


def open_case(tool, file, out, model):
    """A tree that names the panel already is replayed as it would boot."""
    if file.exists() and not file.is_file():
        raise Unusable("not a regular file")
    try:
        case = Case(tool, file.absolute(), out, model)
    except Refused as refusal:
        raise Refused(str(refusal).replace(
            "--model", "--model (with make, PANEL=MODEL)").replace(
            "add --lvds", "first run auo-panel convert --lvds")) from None
    if case.original.compatible in (case.compatible, ANY_PANEL):
        case.panel = case.original
    return case


def print_list(heading, items):
    if items:
        print(f"\n{heading}:")
    for item in items:
        print(textwrap.fill(item, 79, initial_indent="- ",
                            subsequent_indent="  ", break_on_hyphens=False))


def print_notes(case, kind):
    print_list(f"{kind.title()} from auo-panel convert",
               [note["text"] for note in case.report[kind]])


def field(name, value):
    print(f"{name + ':':12}{value}")


def describe_tree(case):
    field("panel", case.report["panel"])
    field("fitted", "an eDP panel that the driver does not know"
          if case.fitted == UNKNOWN_PANEL else case.fitted)
    field("tree", "as it is, since it names this driver's panel"
          if case.panel is case.original else
          f"a converted copy; it had {case.original.compatible}")
    if case.panel is not case.original:
        print_notes(case, "notes")


def describe_light(outcome, pwm):
    """A ChromeOS EC chooses its frequency, and the tree does not say which."""
    period = int(outcome.first("period_ns"))
    hz = f" at {1e9 / period:.0f} Hz" if pwm.period_and_flags else ""
    return (f"brightness {outcome.first('brightness')}, "
            f"{outcome.duty:.1f}% duty{hz}")


def describe_replay(case):
    ours, pwm = case.ours, case.circuit.pwm
    print()
    field("bridge", f"the kernel's {case.bridge}, over a simulated chip"
          if case.wiring.bridge else case.bridge)
    field("mode", ours.first("mode") or "none")
    field("light", case.light if ours.is_lit else "none")
    if ours.is_lit and pwm:
        field("starts at", describe_light(ours, pwm))
    if case.has_peer_duty:
        field("before",
              f"{describe_light(case.peer, pwm)}, with pwm-backlight")

    print()
    knows_frequency = (case.fitted != UNKNOWN_PANEL and pwm and
                       pwm.period_and_flags)
    for row in ours.all("table"):
        if knows_frequency or not row.startswith("frequency"):
            print(row)
    print_list("The driver's warnings", [
        line.partition(": ")[2] for line in ours.all("warning")
        if line.startswith("panel-auo ")])


def show(case, bench):
    """Returns whether all went well."""
    print("Simulated laptop, wired as this tree says. "
          "No real panel is involved.\n")
    describe_tree(case)
    bench.check([case])
    if case.ours:
        describe_replay(case)
    print_notes(case, "warnings")
    if case.problems:
        print_list("FAILED", list(dict.fromkeys(case.problems)))
        return False

    forced = FORCED.get(case.bridge)
    but = f" but {forced}, by {case.bridge}'s own order" if forced else ""
    print(f"\nNo limit was broken{but}, and no error was logged.",
          NOT_REPLAYED, sep="\n")
    if case.panel is not case.original:
        model = case.report["model"]
        print("\nTo write the converted tree:\n   ", shlex.join([
            "auo-panel", "convert", *(["--model", model] if model else []),
            str(case.file), f"{case.file.stem}-auo.dtb"]))
    return True


def main():
    parser = argparse.ArgumentParser(prog="tests/boards/demo",
                                     description=__doc__)
    parser.add_argument("file", type=Path, help="a .dtb, converted or not")
    parser.add_argument("--model", help="the panel fitted")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        try:
            # Before the laptop, so that a bad file need not wait for a kernel.
            case = open_case(build_tool(), args.file, Path(folder, "out.dtb"),
                             args.model)
            return 0 if show(case, Bench()) else 1
        except subprocess.CalledProcessError as error:
            print(f"error: {error.cmd[0]} failed", file=sys.stderr)
        except Refused as refusal:
            print(f"error: {refusal}", file=sys.stderr)
        except Unusable as error:
            print(f"error: {args.file}: {error}", file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
