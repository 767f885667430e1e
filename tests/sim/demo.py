# SPDX-License-Identifier: GPL-2.0-only
"""Lights one panel, and shows its timing as a table and as a diagram."""

import diagram
from build import TOP

SCRIPT = r"""
board
echo '$ modprobe panel-auo'
driver
dmesg | grep -o 'panel-auo .*'
kms sleep 3000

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


def main(laptop, panel):
    print(f"Simulated laptop with a {panel}: User-Mode Linux in virtual time."
          "\nNo real panel is involved.\n")
    run = laptop.boot(panel, SCRIPT)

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

    path = TOP / "build" / f"{panel}.svg"
    path.parent.mkdir(exist_ok=True)
    path.write_text(diagram.draw(panel, edges))
    print("\n\"unseen\" ones happen inside the panel or the charger.\n"
          f"No limit was broken. Timing diagram: {path.relative_to(TOP)}")
    return True
