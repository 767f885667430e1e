# SPDX-License-Identifier: GPL-2.0-only
"""Checks converted panel nodes against the binding, with dt-schema."""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from helpers import TOP, shell
from tree import Unusable
from wiring import block, copied, is_on_aux_bus

BINDINGS = "Documentation/devicetree/bindings"
OURS = "display/panel/auo,edp-panel.yaml"
KERNELS = ["display/dp-aux-bus.yaml", "display/panel/panel-common.yaml",
           "display/panel/panel-timing.yaml",
           "display/panel/display-timings.yaml"]
HAS_PHANDLES = re.compile(r"pwms|.*gpios?")


def excerpt(panel):
    """The panel's node whole, and of its providers how many cells they take.

    dt-schema takes seconds over a whole tree.
    """
    def whole(node):
        return block(node.name, [
            *(copied(node, name) for name in node.properties),
            *map(whole, node.children)])

    providers = {panel.follow(name) for name in panel.properties
                 if HAS_PHANDLES.fullmatch(name)}
    return "/dts-v1/;\n" + block("/", [
        block("aux-bus" if is_on_aux_bus(panel) else "board", [whole(panel)]),
        *(block(f"provider{node.offset}",
                [copied(node, name) for name in node.properties
                 if re.fullmatch(r"phandle|#(gpio|pwm)-cells", name)])
          for node in providers)])


def make_schema(source, folder):
    yaml = folder / "yaml"
    (yaml / OURS).parent.mkdir(parents=True)
    shutil.copy(TOP / BINDINGS / OURS, yaml / OURS)
    for name in KERNELS:
        shutil.copy(source / BINDINGS / name, yaml / name)
    shell("dt-mk-schema", "-j", "-o", folder / "schema.json", yaml)
    return folder / "schema.json"


def about(blob, said):
    """dt-validate exits with 0 regardless, so look for word of a match."""
    lines = re.findall(rf"^{re.escape(str(blob))}: (.*(?:\n\t.*)*)", said,
                       re.M)
    matched = [line for line in lines if "matched on schema" in line]
    if not any(OURS in line for line in matched):
        return ["binding: it was applied to no node"]
    return [f"binding: {line.splitlines()[0]}" for line in lines
            if line not in matched]


def complaints(panels, source):
    """A list for each panel node. @source is a kernel's, for its bindings."""
    texts = [excerpt(panel) for panel in panels]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        blobs = {text: folder / f"{number}.dtb"
                 for number, text in enumerate(dict.fromkeys(texts))}
        for text, blob in blobs.items():
            # Forced, as the phandles that it holds lead nowhere.
            if subprocess.run(["dtc", "-qqq", "-f", "-o", blob], input=text,
                              text=True).returncode:
                raise Unusable("damaged: dtc does not take the panel's node")
        said = subprocess.run(
            ["dt-validate", "-s", make_schema(source, folder),
             "--show-matched", "--limit", OURS.rpartition("/")[2],
             *blobs.values()], text=True, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT).stdout
    return [about(blobs[text], said) for text in texts]
