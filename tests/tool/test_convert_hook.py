# SPDX-License-Identifier: GPL-2.0-only
"""The hook that converts each new kernel's tree."""

import shutil
from pathlib import Path

import dtbs
from harness import TOP, each, has, in_shell, put, same, test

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


@test("does nothing until it is set up")
def opt_in():
    _, converted = install(settings="# DTB=maker/board.dtb\n")
    same(hook(), "")
    shutil.rmtree("etc")
    same(hook(), "")
    assert not converted.exists()


@test("converts beside the original in /{}", each(
    DEBIAN, "usr/lib/modules/9.9/dtb", "lib/firmware/9.9/device-tree",
    "boot/dtbs/9.9", "boot/dtb-9.9"))
def converts(folder):
    original, converted = install(folder)
    has(hook(), "wrote .*board.dtb.auo")
    same(original.read_bytes(), dtbs.build())
    same(compatible(converted), b"auo,edp-panel\0")
    same(COPY.read_bytes(), converted.read_bytes())


@test("passes on the model, and shows warnings")
def model():
    original, converted = install(
        settings=SETTINGS + 'MODEL="B156ZAN03 1"\n')
    put(original, dtbs.build("&out { data-lanes = <0>; };"))
    has(hook(), "Too few lanes")
    same(compatible(converted), b"auo,b156zan03.1\0")


@test("takes a driver that is built in")
def built_in():
    _, converted = install()
    Path(MODULE).unlink()
    put("lib/modules/9.9/modules.builtin", "kernel/drivers/panel-auo.ko\n")
    hook()
    same(compatible(converted), b"auo,edp-panel\0")


@test("leaves the boot entry the original tree if {}", {
    "the kernel has no module": (lambda: Path(MODULE).unlink(), "no panel-au"),
    "the tree is refused": (
        lambda: put("etc/default/auo-panel", SETTINGS + "MODEL=b156xw01v1"),
        "wrong link"),
})
def falls_back(spoil, cause):
    original, converted = install()
    hook()
    spoil()
    has(hook(), f"{cause}.* is the original tree")
    same(converted.read_bytes(), original.read_bytes())
    same(COPY.read_bytes(), original.read_bytes())


@test("names a tree or a folder that is not there, and still succeeds")
def missing():
    install(settings="DTB=maker/typo.dtb")
    has(hook(), "9.9 has no maker/typo.dtb")
    install(settings=SETTINGS + "COPY_TO=/nowhere")
    has(hook(), "cannot write .*/nowhere/dtb-9.9.auo")


@test("leaves nothing behind a kernel that is removed")
def removed():
    original, _ = install()
    hook()
    original.unlink()
    Path("boot/vmlinuz-9.9").unlink()
    lingering = put("boot/dtbs/9.9/maker/board.dtb", dtbs.build())
    same(hook(), "")
    assert not Path(DEBIAN).exists()
    same([path for path in Path("boot").rglob("*") if path.is_file()],
         [lingering])


@test("takes settings with Windows line ends")
def line_ends():
    install(settings=SETTINGS.replace("\n", "\r\n"))
    hook()
    same(compatible(COPY), b"auo,edp-panel\0")


@test("names broken settings, and still succeeds: {}", {
    "an open quote": ('MODEL="B140HAN01.2\n',),
    "an unset variable": ("COPY_TO=$NOWHERE\n",),
})
def broken(line):
    install(settings=SETTINGS + line)
    has(hook(), "cannot read .*/etc/default/auo-panel")
    assert not COPY.exists()
