# SPDX-License-Identifier: GPL-2.0-only
"""Checks converted panel nodes against the binding, with dt-schema."""

import re
import shutil
import subprocess

from build import TOP, shell
from wiring import block, copied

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
        block(panel.parent.name or "board", [whole(panel)]),
        *(block(f"provider{node.offset}",
                [copied(node, name) for name in node.properties
                 if re.fullmatch(r"phandle|#(gpio|pwm)-cells", name)])
          for node in providers)])


class Schema:
    def __init__(self, source, folder):
        self.folder = folder / "schema"
        yaml = self.folder / "yaml"
        (yaml / OURS).parent.mkdir(parents=True)
        shutil.copy(TOP / BINDINGS / OURS, yaml / OURS)
        for name in KERNELS:
            shutil.copy(source / BINDINGS / name, yaml / name)
        self.json = self.folder / "schema.json"
        shell("dt-mk-schema", "-j", "-o", self.json, yaml)

    def complaints(self, panels):
        """A list for each panel node."""
        sources = [excerpt(panel) for panel in panels]
        blobs = {source: self.folder / f"{number}.dtb"
                 for number, source in enumerate(dict.fromkeys(sources))}
        for source, blob in blobs.items():
            # Forced, as the phandles that it holds lead nowhere.
            subprocess.run(["dtc", "-qqq", "-f", "-o", blob], input=source,
                           text=True, check=True)
        said = subprocess.run(
            ["dt-validate", "-s", self.json, "--show-matched", "--limit",
             OURS.rpartition("/")[2], *blobs.values()], text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
        return [self._about(blobs[source], said) for source in sources]

    @staticmethod
    def _about(blob, said):
        """It exits with 0 regardless, so look for word that it matched."""
        lines = re.findall(rf"^{re.escape(str(blob))}: (.*(?:\n\t.*)*)", said,
                           re.M)
        matched = [line for line in lines if "matched on schema" in line]
        if not any(OURS in line for line in matched):
            return ["binding: it was applied to no node"]
        return [f"binding: {line.splitlines()[0]}" for line in lines
                if line not in matched]
