# SPDX-License-Identifier: GPL-2.0-only
"""auo-panel apply: putting its files in place, and taking them away."""

import os
import shutil
from pathlib import Path

import trees
from applying import apply, files, refuses, run, table
from helpers import cases, each, has, put, same
from laptops import (MODULES, RULE, SCRIPT, SETTINGS, calls, intel_laptop,
                     program)

HOOK = "etc/initramfs-tools/hooks/auo-panel"
REBUILD = f"update-initramfs -u -k {trees.RELEASE}"


def with_initramfs(generator="echo noise"):
    intel_laptop()
    os.makedirs(f"{MODULES}/kernel", exist_ok=True)
    put(f"boot/initrd.img-{trees.RELEASE}", "")
    program("update-initramfs", generator)


def test_initramfs():
    """The hook names each file and the module, and the image is made anew."""
    with_initramfs()
    name = apply("--pwm-hz", "1000")["table"]
    same(calls(), [REBUILD])
    has(Path(HOOK).read_text(), f"/{RULE} /{SCRIPT} /{SETTINGS} "
        f"/lib/firmware/{name} panel-auo-intel")


def test_modes():
    """Whatever the umask, the UUID is for root alone and the rest for all."""
    intel_laptop()
    earlier = os.umask(0o027)
    try:
        apply()
    finally:
        os.umask(earlier)
    same({name: mode & 0o777 for name, (_, mode) in files().items()
          if mode & 0o777 != 0o644}, {SETTINGS: 0o600})


def test_second_apply():
    with_initramfs()
    apply()
    first = files()
    apply("--t12", "1300", "--pwm-hz", "1000")
    same(table()["delays"][4], 13100)
    apply()
    same(files(), first)


def test_undo():
    with_initramfs()
    put("etc/modprobe.d/other.conf", "options i915 enable_psr=0\n")
    before = files()
    apply("--pwm-hz", "1000")
    put(SETTINGS, "format=2\n")
    calls()
    same((apply("--undo")["result"], files(), calls()),
         ("removed", before, [REBUILD]))
    same(list(Path().glob("[el]*/**/*auo-panel*")), [])
    same((apply("--undo")["result"], calls()), ("unchanged", []))


@each("update-initramfs", "mkinitcpio", "dracut")
def test_undo_after_deleting(generator):
    """The hook of ... goes too, though the rest was deleted by hand."""
    intel_laptop()
    program(generator, "true")
    apply()
    os.remove(RULE)
    shutil.rmtree("etc/auo-panel")
    shutil.rmtree("lib/firmware")
    same((apply("--undo")["result"], files()), ("removed", {}))


def test_undo_tries_again():
    with_initramfs()
    apply()
    program("update-initramfs", "false")
    has(run("--undo", status=2).stderr, "may still hold apply's files")
    same(files(), {})
    program("update-initramfs", "true")
    calls()
    same((apply("--undo")["result"], calls()), ("removed", [REBUILD]))


@cases({
    "the first apply fails": (False, "exit 1"),
    "a second apply fails": (True, "exit 1"),
    "a second apply is interrupted": (True, "kill -TERM $PPID $$"),
})
def test_generator_fails(is_second, failure):
    """When ..., the files are put back and the image is made from those."""
    with_initramfs()
    if is_second:
        apply()
    program("update-initramfs",
            f"if grep -qs hz=1000 {SETTINGS}; then {failure}; fi")
    calls()
    refuses("initramfs; nothing has changed", "--t12=1300", "--pwm-hz=1000")
    same(calls(), [REBUILD] * 2)


@each(SCRIPT, SETTINGS, RULE, "etc/initramfs-tools")
def test_write_fails(blocked):
    """If ... cannot be written, the files before it are put back."""
    with_initramfs()
    apply()
    os.rename(blocked, "aside")
    if Path("aside").is_dir():
        put(blocked, "")
    else:
        os.mkdir(blocked)
    calls()
    refuses("not a regular file; nothing has changed|could not update",
            "--t12", "1300")
    same(calls(), [])


def test_link_out(tmp_path_factory):
    """--root writes nothing outside its tree."""
    outside = tmp_path_factory.mktemp("outside")
    intel_laptop()
    os.symlink(outside, "etc")
    refuses("a link leads out of the tree")
    same(os.listdir(outside), [])
