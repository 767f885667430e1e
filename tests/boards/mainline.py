# SPDX-License-Identifier: GPL-2.0-only
"""Finds and compiles the kernel's boards that have an eDP or LVDS panel."""

import functools
import os
import re
from pathlib import Path

from catalogue import kernel_source
from helpers import CACHE, digest, locked, once, put, run_folder, shell
from laptop import in_parallel
from tree import Tree
from wiring import bridge_of

ARCHITECTURES = "arm", "arm64"
EDP_DRIVERS = "panel-edp.c", "panel-samsung-atna33xc20.c"
LVDS_OUTPUTS = r".*-(ldb|lvds)|lvds-encoder"
DTC_FILES = ("checks", "data", "dtc", "flattree", "fstree", "livetree",
             "srcpos", "treesource", "util")
INCLUDE = re.compile(r'^\s*(?:#\s*include|/include/)\s*["<](.*\.dts[io]?)[">]',
                     re.M)
# In a Makefile, a board that is a base tree with overlays applied
COMPOSITE = re.compile(r"^(\S+)-dtbs\s*[:+]?=(.*)", re.M)


def compatibles_in(driver):
    return re.findall(r'\.compatible = "([^"]+)"',
                      driver.read_text(errors="replace"))


def lvds_panels_in(panel_simple):
    """The compatibles whose descriptor has an LVDS connector or format."""
    text = panel_simple.read_text(errors="replace")
    lvds = {name for name, body in re.findall(
        r"struct panel_desc (\w+) = (.*?)^\};", text, re.M | re.S)
        if re.search("CONNECTOR_LVDS|_1X7X", body)}
    return {compatible for compatible, name in re.findall(
        r'\.compatible = "([^"]+)",[^}]*?\.data = &(\w+)', text)
        if name in lvds}


class Mainline:
    def __init__(self, source):
        self.source = source
        self.prefixes = source / "scripts/dtc/include-prefixes"
        drivers = source / "drivers/gpu/drm/panel"
        self.edp = {compatible for driver in EDP_DRIVERS
                    for compatible in compatibles_in(drivers / driver)}
        self.lvds = {"panel-lvds", *lvds_panels_in(drivers / "panel-simple.c")}
        self.compatibles = {*self.edp, *self.lvds,
                            *compatibles_in(drivers / "panel-simple.c")}
        self._mention = re.compile(
            "|".join(re.escape(f'"{name}"') for name in self.compatibles))

    @functools.cache
    def _mentions_panel(self, file):
        """In itself or in what it includes. It spares compiling every tree."""
        if not os.path.isfile(file):
            return False
        text = Path(file).read_text(errors="replace")
        return bool(self._mention.search(text)) or any(
            self._mentions_panel(os.path.normpath(f"{folder}/{name}"))
            for name in INCLUDE.findall(text)
            for folder in (os.path.dirname(file), self.prefixes))

    def _boards_in(self, folder):
        for file in folder.glob("*.dts"):
            yield file.stem, [file]
        makefile = (folder / "Makefile").read_text().replace("\\\n", " ")
        composites = dict(COMPOSITE.findall(makefile))

        def sources(name):
            for part in composites[name].split():
                stem = part.removesuffix(".dtb")
                if stem in composites and stem != name:
                    yield from sources(stem)
                else:
                    yield folder / part.replace(".dtb", ".dts")

        for name in composites:
            yield name, list(sources(name))

    def candidates(self):
        """By name: a source file, then its overlays."""
        return {name: files
                for arch in ARCHITECTURES
                for makefile in sorted(
                    self.source.glob(f"arch/{arch}/boot/dts/**/Makefile"))
                for name, files in sorted(self._boards_in(makefile.parent))
                if any(self._mentions_panel(str(file)) for file in files)}

    def _build_dtc(self, folder):
        """The kernel's own, as some boards need a newer one than Debian's."""
        source = self.source / "scripts/dtc"
        shell("flex", "-o", folder / "lexer.c", source / "dtc-lexer.l")
        shell("bison", "-d", "-o", folder / "dtc-parser.tab.c",
              source / "dtc-parser.y")
        shell("cc", "-O1", "-w", "-DNO_YAML", f"-I{source}",
              f"-I{source}/libfdt", "-o", folder / "dtc", *folder.glob("*.c"),
              *(source / f"{name}.c" for name in DTC_FILES))

    def _compile(self, file, blob, *options):
        expanded = blob.with_suffix(".dts")
        shell("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x",
              "assembler-with-cpp", "-I", self.prefixes, "-o", expanded, file)
        shell(blob.with_name("dtc"), "-q", "-i", file.parent, "-o", blob,
              *options, expanded)
        expanded.unlink()
        return blob

    def compile(self, folder):
        """Into folder/NAME.dtb, with symbols only where overlays need them."""
        def compile_board(board):
            name, (base, *overlays) = board
            blob = folder / f"{name}.dtb"
            if not overlays:
                return self._compile(base, blob)
            parts = [self._compile(file, folder / f"{name}.{at}.part", "-@")
                     for at, file in enumerate([base, *overlays])]
            shell("fdtoverlay", "-o", blob, "-i", *parts)
            return blob

        self._build_dtc(folder)
        return list(in_parallel(compile_board, self.candidates().items()))

    def link_of(self, panel):
        """None for a parallel or DSI panel."""
        compatibles = set(panel.strings("compatible"))
        bridge = bridge_of(panel)
        if compatibles & self.edp:
            return "eDP"
        if compatibles & self.lvds or bridge and bridge.is_a(LVDS_OUTPUTS):
            return "LVDS"
        return None

    def panels_in(self, file):
        return [panel for panel in Tree(file).find(self.compatibles)
                if panel.enabled and self.link_of(panel)]


@functools.cache
def mainline():
    return Mainline(kernel_source())


@once
def compiled_boards():
    """{name: file} of those with a panel. Kept, unless KSRC may change."""
    recipe = mainline().source, Path(__file__).read_text()
    folder = (run_folder("dtbs") if os.environ.get("KSRC")
              else CACHE / "boards" / digest(recipe))
    with locked("boards"):
        if not (folder / "names").exists():
            folder.mkdir(parents=True, exist_ok=True)
            put(folder / "names", " ".join(
                file.stem for file in mainline().compile(folder)
                if mainline().panels_in(file)))
    return {name: folder / f"{name}.dtb"
            for name in (folder / "names").read_text().split()}
