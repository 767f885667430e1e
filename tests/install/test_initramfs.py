# SPDX-License-Identifier: GPL-2.0-only
"""packaging/initramfs with mkinitcpio, and with no generator that it knows.

Debian has no mkinitcpio, so a stand-in reads presets, drop-ins and build hooks
in the order that mkinitcpio does. test_install.py runs the other generators.
"""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from helpers import TOP, cases, each, has, put, same

MKINITCPIO = r"""
. "etc/mkinitcpio.d/$2.preset"
if [ -n "$ALL_config" ]; then
    eval "$(sed 's| /etc/| etc/|g' ".$ALL_config")"
else
    for file in etc/mkinitcpio.conf etc/mkinitcpio.conf.d/*.conf; do
        [ ! -f "$file" ] || . "$file"
    done
fi
KERNELVERSION=9.9 BUILDROOT=image
modinfo() { [ "$3" != absent ]; }
add_module() { echo "module $1"; }
add_file() { echo "file $1"; }
add_binary() { echo "program $1"; }
for hook in ${HOOKS[*]}; do
    build() { echo "hook $hook"; }
    [ ! -f "etc/initcpio/install/$hook" ] || . "etc/initcpio/install/$hook"
    build
done >"boot/$2.img"
"""
UTILITIES = "basename cat chmod cmp grep head ls mkdir mv readlink rm rmdir " \
    "sed sort tail tr"
CONFIG = "etc/mkinitcpio.conf"
PRESET = "etc/mkinitcpio.d/linux.preset"


@pytest.fixture(autouse=True)
def utilities(own_directory):
    """All that the script may find, so that no real generator runs."""
    os.mkdir("bin")
    for name in UTILITIES.split():
        os.symlink(shutil.which(name), f"bin/{name}")


def initramfs(*arguments, status=0):
    done = subprocess.run(
        [TOP / "packaging/initramfs", *arguments], text=True,
        capture_output=True,
        env={"PATH": f"{Path.cwd()}/bin", "AUO_PANEL_ROOT": Path.cwd()})
    assert done.returncode == status, done.stderr
    return done.stderr


def arch(config="HOOKS=(base udev)\n", preset="ALL_kver=9.9\n"):
    put("bin/mkinitcpio", f"#!/bin/bash\n{MKINITCPIO}").chmod(0o755)
    put(CONFIG, config)
    put(PRESET, preset)
    os.makedirs("lib/modules/9.9/kernel")
    os.mkdir("boot")


def image():
    initramfs("rebuild")
    return Path("boot/linux.img").read_text().splitlines()


def files():
    return {path: path.read_text() for path in Path("etc").rglob("*")
            if path.is_file()}


@cases({
    "as Arch ships it": ("HOOKS=(base udev)\n", "ALL_kver=9.9\n"),
    "HOOKS is a string": ('HOOKS="base udev"\n', "ALL_kver='9.9'\n"),
    "the preset names its configuration":
        ("HOOKS=(base udev)\n", f'ALL_kver="9.9"\nALL_config="/{CONFIG}"\n'),
})
def test_adds_and_removes(config, preset):
    arch(config, preset)
    before = files()
    for _ in range(2):
        initramfs("add", "panel-auo", "panel-auo", "absent")
    same(image(), ["hook base", "hook udev", "module panel-auo"])
    initramfs("remove", "panel-auo")
    same((image(), files()), (["hook base", "hook udev"], before))


def test_configuration_with_no_last_newline():
    arch("HOOKS=(base)", f"ALL_kver=9.9\nALL_config=/{CONFIG}\n")
    initramfs("add", "panel-auo", "panel-auo")
    same(image(), ["hook base", "module panel-auo"])


def test_applys_files_come_with_a_shell():
    """And outlast the driver's hook, and a drop-in that sets HOOKS anew."""
    arch()
    put("etc/mkinitcpio.conf.d/systemd.conf", "HOOKS=(systemd)\n")
    rule = put("modprobe.d/rule.conf", "").resolve()
    initramfs("add", "panel-auo", "panel-auo")
    initramfs("add", "auo-panel", rule, "/no/such/file", "panel-auo-intel")
    initramfs("remove", "panel-auo")
    same(image(), ["hook systemd", f"file {rule}", "module panel-auo-intel",
                   "program /bin/sh"])


def test_rebuilds_only_this_kernels_preset():
    arch(preset="ALL_kver=/boot/vmlinuz-linux\n")
    put("etc/mkinitcpio.d/lts.preset", "ALL_kver=/boot/vmlinuz-lts\n")
    put("etc/mkinitcpio.d/other.preset", "ALL_kver=8.8\n")
    for path, kernel in ("lib/modules/9.9/vmlinuz", "new"), \
            ("boot/vmlinuz-linux", "new"), ("boot/vmlinuz-lts", "old"):
        put(path, kernel)
    initramfs("rebuild")
    same(list(Path("boot").glob("*.img")), [Path("boot/linux.img")])


def test_generator_fails():
    arch()
    put("bin/mkinitcpio", "#!/bin/sh\nexit 3\n")
    initramfs("rebuild", status=1)


def test_unknown_generator_is_told_what_to_add():
    os.makedirs("lib/modules/9.9/kernel")
    has(initramfs("add", "auo-panel", "/etc/rule", "panel-auo-intel"),
        "add to it by hand: /etc/rule panel-auo-intel")
    has(initramfs("rebuild"), "no initramfs for Linux 9.9.* yourself")
    assert not Path("etc").exists()


@each("../name", "two words", "/a;b", "/a$b")
def test_refuses_what_a_hook_cannot_quote(word):
    arch()
    before = files()
    arguments = ("name", word) if word.startswith("/") else (word, "module")
    has(initramfs("add", *arguments, status=2), "usage")
    same(files(), before)
