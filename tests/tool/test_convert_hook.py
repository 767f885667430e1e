# SPDX-License-Identifier: GPL-2.0-only
"""The hook that converts each new kernel's tree."""

import shutil
from pathlib import Path

import dtbs
from harness import in_shell
from helpers import TOP, cases, each, has, put, same

DEBIAN = "usr/lib/linux-image-9.9"
MODULE = "lib/modules/9.9/updates/dkms/panel-auo.ko.xz"
SETTINGS = "DTB=maker/board.dtb\nCOPY_TO=/boot\n"
COPY = Path("boot/dtb-9.9.auo")


def install(folder=DEBIAN, settings=SETTINGS):
    put("boot/vmlinuz-9.9", "")
    put(MODULE, "")
    put("etc/default/auo-panel", settings)
    original = put(f"{folder}/maker/board.dtb", dtbs.build())
    return original, Path(f"{original}.auo")


def hook():
    done = in_shell(f"DPKG_ROOT=$PWD {TOP}/packaging/kernel-hook 9.9 /image")
    same((done.returncode, done.stdout), (0, ""))
    return done.stderr


def compatible(path):
    return dtbs.read(path.read_bytes())["/bridge/aux-bus/lid"]["compatible"]


def test_opt_in():
    """Does nothing until it is set up."""
    _, converted = install(settings="# DTB=maker/board.dtb\n")
    same(hook(), "")
    shutil.rmtree("etc")
    same(hook(), "")
    assert not converted.exists()


@each(
    DEBIAN, "usr/lib/modules/9.9/dtb", "lib/firmware/9.9/device-tree",
    "boot/dtbs/9.9", "boot/dtb-9.9")
def test_converts(folder):
    """Converts beside the original in /..."""
    original, converted = install(folder)
    has(hook(), "wrote .*board.dtb.auo")
    same(original.read_bytes(), dtbs.build())
    same(compatible(converted), b"auo,edp-panel\0")
    same(COPY.read_bytes(), converted.read_bytes())


def test_model():
    """Passes on the model, and shows warnings."""
    original, converted = install(
        settings=SETTINGS + 'MODEL="B156ZAN03 1"\n')
    put(original, dtbs.build("&out { data-lanes = <0>; };"))
    has(hook(), "Too few lanes")
    same(compatible(converted), b"auo,b156zan03.1\0")


def test_built_in():
    """Takes a driver that is built in."""
    _, converted = install()
    Path(MODULE).unlink()
    put("lib/modules/9.9/modules.builtin", "kernel/drivers/panel-auo.ko\n")
    hook()
    same(compatible(converted), b"auo,edp-panel\0")


@cases({
    "the kernel has no module": (lambda: Path(MODULE).unlink(), "no panel-au"),
    "the tree is refused": (
        lambda: put("etc/default/auo-panel", SETTINGS + "MODEL=b156xw01v1"),
        "wrong link"),
})
def test_falls_back(spoil, cause):
    """Leaves the boot entry the original tree if ..."""
    original, converted = install()
    hook()
    spoil()
    has(hook(), f"{cause}.* is the original tree")
    same(converted.read_bytes(), original.read_bytes())
    same(COPY.read_bytes(), original.read_bytes())


def test_missing():
    """Names a tree or a folder that is not there, and still succeeds."""
    install(settings="DTB=maker/typo.dtb")
    has(hook(), "9.9 has no maker/typo.dtb")
    install(settings=SETTINGS + "COPY_TO=/nowhere")
    has(hook(), "cannot write .*/nowhere/dtb-9.9.auo")


def test_removed():
    """Leaves nothing behind a kernel that is removed."""
    original, _ = install()
    hook()
    original.unlink()
    Path("boot/vmlinuz-9.9").unlink()
    lingering = put("boot/dtbs/9.9/maker/board.dtb", dtbs.build())
    same(hook(), "")
    assert not Path(DEBIAN).exists()
    same([path for path in Path("boot").rglob("*") if path.is_file()],
         [lingering])


def test_line_ends():
    """Takes settings with Windows line ends."""
    install(settings=SETTINGS.replace("\n", "\r\n"))
    hook()
    same(compatible(COPY), b"auo,edp-panel\0")


@cases({
    "an open quote": ('MODEL="B140HAN01.2\n',),
    "an unset variable": ("COPY_TO=$NOWHERE\n",),
})
def test_broken(line):
    """Names broken settings, and still succeeds."""
    install(settings=SETTINGS + line)
    has(hook(), "cannot read .*/etc/default/auo-panel")
    assert not COPY.exists()
