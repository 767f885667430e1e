# SPDX-License-Identifier: GPL-2.0-only
"""The panels that panel-edp lists, for the simulated laptop to play.

The figures come from the kernel's source and never from the driver's
catalogue. The C compiler reads them, so that no parser is shared either.
"""

import re
import subprocess
import tempfile
from collections import namedtuple
from pathlib import Path

from helpers import TOP, shell
from panels import USUAL

SOURCE = "drivers/gpu/drm/panel/panel-edp.c"
FLAGS = ["COMPATIBLE=auo,edp-panel"]

# In ms, and 0 where the entry is silent
Delays = namedtuple("Delays",
                    "reliable t3 power_to_light hpd_to_light t8 t9 t10 t12")
Listed = namedtuple("Listed", "vendor code name delays")

FIELDS = ("hpd_reliable hpd_absent powered_on_to_enable prepare_to_enable "
          "enable disable pre_unprepare unprepare").split()

PROGRAM = r"""
#include <stdio.h>
struct panel_delay {{ int {fields}; }};
struct panel_desc {{ struct panel_delay delay; }};
struct edp_panel_entry {{ char vendor[4]; int code;
                          const struct panel_delay *d; const char *name; }};
#define EDP_PANEL_ENTRY(a, b, c, code, d, name) \
        {{ {{ a, b, c }}, code, d, name }}
#define EDP_PANEL_ENTRY2(a, b, c, code, d, name, mode) \
        EDP_PANEL_ENTRY(a, b, c, code, d, name)
{definitions}
int main(void)
{{
        for (const struct edp_panel_entry *e = edp_panels; e->d; e++)
                printf("%s\t%d\t%s\t{formats}\n",
                       e->vendor, e->code, e->name, {values});
}}
"""


def kernel_source():
    return Path(shell(TOP / "scripts/kernel-source.sh", "newest"))


def definitions(text):
    """The delays and the table, without the rest of the driver."""
    def of(kind):
        return re.findall(
            rf"^static const struct {kind} (\w+)(\[\])? = (\{{.*?^\}});",
            text, re.M | re.S)

    for name, _, body in of("panel_desc"):
        delay = re.search(r"\.delay = \{.*?\}", body, re.S)
        yield f"struct panel_desc {name} = {{ {delay[0] if delay else ''} }};"
    for kind in "panel_delay", "edp_panel_entry":
        for name, brackets, body in of(kind):
            yield f"struct {kind} {name}{brackets} = {body};"


def read(tree):
    program = PROGRAM.format(
        fields=", ".join(FIELDS),
        definitions="\n".join(definitions((tree / SOURCE).read_text())),
        formats=" ".join(["%d"] * len(FIELDS)),
        values=", ".join(f"e->d->{field}" for field in FIELDS))
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["cc", "-w", "-x", "c", "-o", f"{folder}/list", "-"],
                       input=program, text=True, check=True)
        return parse(shell(f"{folder}/list"))


def parse(text):
    rows = [line.split("\t") for line in text.splitlines()]
    return [Listed(vendor, int(code), name, Delays(*map(int, delays.split())))
            for vendor, code, name, delays in rows]


def one_for_each_set_of_delays(panels, prefer=()):
    """Those in prefer come first, and so do those with a name."""
    chosen = {}
    for panel in sorted(panels,
                        key=lambda p: (p not in prefer, p.name == "Unknown")):
        chosen.setdefault(panel.delays, panel)
    return [chosen[delays] for delays in sorted(chosen)]


def title(panel):
    if panel.name == "Unknown":
        return f"{panel.vendor} {panel.code:#06x}"
    return f"{panel.vendor} {panel.name}"


def edid(panel):
    """A datasheet's, with this panel's maker, code and name."""
    text = (TOP / f"tests/edid/{USUAL}.hex").read_text()
    data = bytearray.fromhex(text)[:127]
    maker = sum((ord(letter) - 64) << shift
                for letter, shift in zip(panel.vendor, (10, 5, 0)))
    data[8:12] = maker.to_bytes(2, "big") + panel.code.to_bytes(2, "little")
    name = f"{panel.name}\n".ljust(13).encode()[:13]
    data[108:126] = b"\0\0\0\xfe\0" + name
    return (data + bytes([-sum(data) % 256])).hex()


def hpd_ms(panel):
    """When the simulated panel raises HPD: halfway to its T3."""
    return (panel.delays.t3 or 200) // 2


def knobs(panel):
    return (f"model=listed listed={','.join(map(str, panel.delays[1:]))} "
            f"edid={edid(panel)} hpd_us={hpd_ms(panel) * 1000} "
            f"hpd_glitch_us={panel.delays.reliable * 1000}")
