# SPDX-License-Identifier: GPL-2.0-only
"""Lights one panel, and shows its timing as a table and as a diagram."""

import argparse
import re
import subprocess
import sys
from collections import namedtuple

import catalogue
import diagram
from helpers import KERNEL, TOP
from laptop import Laptop
from panels import PANELS, USUAL

CATALOGUE = TOP / "drivers/gpu/drm/panel/auo/data/catalogue-data.h"
ENTRY = re.compile(r'\{ "(\w{3})", (0x\w+),.* "(.*)" \}')

# "listed" is its entry in panel-edp's table, if it has no datasheet here.
Choice = namedtuple("Choice", "name listed")

SCRIPT = r"""
echo '$ modprobe panel-auo'
driver
kms sleep 3000
dmesg | grep -o 'panel-auo .*'

echo '$ modetest -M auo-sim -c'
modetest -M auo-sim -c | grep -E '^[0-9].*connected|^  #'
clear_figures

echo 'A KMS client switches the display on, dims it, then off and on again.'
kms timed-on sleep 60 brightness 1 sleep 40 off timed-on sleep 60 |
    awk '{ printf "  request to light, %s: %.2f ms\n",
        NR == 1 ? "cold" : "straight after off", $1 / 1000 }'
echo .
cat $SIM/report $SIM/edges
"""


def plain(name):
    """Any case, and the space or the dash in "B156XW01 V1"."""
    return re.sub(r"[ ,:/]+", "-", name.strip()).upper()


def choose(text):
    """A datasheet's panel, or the catalogue's by name or by maker and code."""
    for panel in PANELS:
        if plain(text) in (panel, f"AUO-{panel}"):
            return Choice(panel, None)

    # The driver's list first, so that a slip of the finger costs no download.
    for vendor, code, name in ENTRY.findall(CATALOGUE.read_text()):
        names = [f"{vendor} {code}"]
        if name:
            names += [name, f"{vendor} {name}"]
        if plain(text) in map(plain, names):
            return from_the_kernel(vendor, int(code, 16), name or "Unknown")

    raise argparse.ArgumentTypeError(
        f"unknown panel '{text}'; choose from {', '.join(PANELS)}, or from "
        "the catalogue, as in B116XTN01.0 or 'AUO 0x105c'")


def from_the_kernel(vendor, code, name):
    """The simulated panel takes its limits from panel-edp, not from us."""
    source = catalogue.kernel_source()
    for panel in catalogue.read(source):
        if (panel.vendor, panel.code, panel.name) == (vendor, code, name):
            return Choice(catalogue.title(panel), panel)
    raise argparse.ArgumentTypeError(
        f"panel-edp in {source} does not list {vendor} {code:#06x}; name a "
        "newer kernel tree with KSRC=")


def show(laptop, choice):
    panel, listed = choice
    print(f"Simulated laptop with a {panel}: User-Mode Linux in virtual time."
          "\nNo real panel is involved.\n")
    if listed:
        print("Its delays are those in panel-edp's table, and its modes are "
              f"a {USUAL}'s.\n")
        run = laptop.boot(USUAL, f"board {catalogue.knobs(listed)}{SCRIPT}",
                          catalogue.FLAGS)
    else:
        run = laptop.boot(panel, f"board{SCRIPT}")

    edges = []
    for line in run.output:
        if line.startswith("edge "):
            _, at, pin, level = line.split()
            edges.append(diagram.Edge(int(at) / 1e6, pin, level == "1"))
        else:
            print("" if line == "." else line)

    if run.problems:
        print("\nFAILED:", *run.problems, sep="\n  ")
        return False

    path = TOP / "build" / f"{plain(panel)}.svg"
    path.parent.mkdir(exist_ok=True)
    path.write_text(diagram.draw(panel, edges, bool(listed)))
    print("\n\"unseen\" ones happen inside the panel or the charger.\n"
          f"No limit was broken. Timing diagram: {path.relative_to(TOP)}")
    return True


def main():
    parser = argparse.ArgumentParser(prog="make demo",
                                     usage="%(prog)s PANEL=NAME")
    parser.add_argument("PANEL", type=choose)
    try:
        choice = parser.parse_args().PANEL
        return int(not show(Laptop(KERNEL, lean=True).build(), choice))
    except subprocess.CalledProcessError as error:
        return error.returncode


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    sys.exit(main())
