# SPDX-License-Identifier: GPL-2.0-only
"""The driver's catalogue against panel-edp in the newest kernel's source.

The C compiler reads both, so nothing is shared with scripts/make-catalogue.
"""

import re
import shutil
from pathlib import Path

import pytest

import catalogue
from helpers import TOP, cases, has_line, put, refusal, remark, shell

DRIVER = TOP / "drivers/gpu/drm/panel/auo"
DATA = DRIVER / "data/catalogue-data.h"
SCRIPT = TOP / "scripts/make-catalogue"
TABLE = r"edp_panels\[\] = {\n"
DELAYS = r"struct panel_delay delay_200_500_e50 = {\n"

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


@pytest.fixture(scope="module")
def kernel():
    return catalogue.kernel_source()


def read_ours(data):
    shell("cc", f'-DDATA="{data.resolve()}"', f"-I{TOP}/tools/util/kernel",
          f"-I{DRIVER}", "-x", "c", "-o", "list", "-", input=PROGRAM)
    return catalogue.parse(shell("./list"))


def lacking(kernel):
    ours = read_ours(DATA)
    return [panel for panel in catalogue.read(kernel) if panel not in ours]


def edited(kernel, pattern, addition):
    """A tree whose panel-edp has something added after the pattern."""
    text, count = re.subn(pattern, lambda match: match[0] + addition,
                          (kernel / catalogue.SOURCE).read_text())
    assert count == 1
    put(Path("kernel", catalogue.SOURCE), text)
    shutil.copy(kernel / "Makefile", "kernel")
    return Path("kernel")


def test_it_has_every_panel_and_delay(kernel):
    ours = read_ours(DATA)
    assert ours == catalogue.read(kernel), \
        f"run `make catalogue`; we lack {lacking(kernel)}"
    remark(f"{len(ours)} panels, with "
           f"{len({panel.delays for panel in ours})} sets of delays")


def test_it_is_what_the_script_writes(kernel):
    """A later kernel with the same panels changes only the version."""
    def lines(text):
        return [line for line in text.splitlines()
                if not re.search("Linux [0-9]", line)]

    assert lines(DATA.read_text()) == lines(shell(SCRIPT, kernel))


def test_a_new_panel_is_reported_and_then_taken(kernel):
    newer = edited(kernel, TABLE, "EDP_PANEL_ENTRY('Z', 'Z', 'Z', 0x1, "
                   '&delay_200_500_e50, "NEW"),\n')
    assert ("ZZZ", 1, "NEW") in [panel[:3] for panel in lacking(newer)]
    data = put("data.h", shell(SCRIPT, newer))
    assert read_ours(data) == catalogue.read(newer)


def test_a_changed_delay_is_reported(kernel):
    newer = edited(kernel, DELAYS + r"[^}]*\.enable = 50", " + 1")
    assert 51 in [panel.delays.t8 for panel in lacking(newer)]


@cases({
    "a delay that the driver lacks": (DELAYS, ".warm_up = 5,\n",
                                      "the driver lacks: warm_up"),
    "an entry that it cannot read": (TABLE, "EDP_PANEL_ENTRY3(1),\n",
                                     "cannot read"),
})
def test_the_script_refuses(pattern, addition, reason, kernel):
    has_line(refusal(SCRIPT, edited(kernel, pattern, addition)), reason)


def test_the_script_names_a_missing_file():
    has_line(refusal(SCRIPT, "nowhere"), "panel-edp.c: No such file")
