#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Name each entry of a kernel's panel-edp that a catalogue lacks.

usage: compare.py KERNEL_SOURCE CATALOGUE_DATA_H

The C compiler reads both, so nothing is shared with scripts/make-catalogue.
"""

import importlib
import subprocess
import sys
import tempfile
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / "tests/sim"))
catalogue = importlib.import_module("catalogue")

PROGRAM = r"""
#include <stdio.h>
#include "data/catalogue.h"
#include DATA
int main(void)
{
        for (size_t i = 0; i < sizeof(auo_catalogue) / sizeof(*auo_catalogue);
             i++) {
                const struct auo_catalogue_entry *e = &auo_catalogue[i];
                const struct auo_catalogue_delays *d =
                        &catalogue_delays[e->delays];

                printf("%s\t%d\t%s\t%d %d %d %d %d %d %d %d\n", e->vendor,
                       e->product_code, e->name[0] ? e->name : "Unknown",
                       d->hpd_reliable, d->t3, d->power_to_light,
                       d->hpd_to_light, d->t8, d->t9, d->t10, d->t12);
        }
}
"""


def read_ours(data):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["cc", f'-DDATA="{data}"', f"-I{TOP}/tools/util/kernel",
                        f"-I{TOP}/drivers/gpu/drm/panel", "-x", "c", "-o",
                        f"{folder}/list", "-"],
                       input=PROGRAM, text=True, check=True)
        return catalogue.parse(
            subprocess.check_output(f"{folder}/list", text=True))


def main(kernel, data):
    theirs, ours = catalogue.read(Path(kernel)), read_ours(data)
    for panel in theirs:
        if panel not in ours:
            print(f"we lack {panel.vendor} {panel.code:#06x} {panel.name}: "
                  f"{panel.delays}")
    if theirs != ours:
        raise SystemExit("the lists differ; run `make catalogue`")
    print(f"# {len(ours)} panels, with "
          f"{len({panel.delays for panel in ours})} sets of delays")


if __name__ == "__main__":
    main(*sys.argv[1:])
