# SPDX-License-Identifier: GPL-2.0-only
"""The kernel hook: other systems' folders, and a panel from an overlay."""

import os
from pathlib import Path

import dtbs
from harness import in_shell
from helpers import TOP, cases, has, put, same
from test_convert_hook import COPY, MODULE, SETTINGS, compatible, install

OURS = b"auo,edp-panel\0"
OVERLAY = """/dts-v1/; /plugin/;
&bridge { aux-bus { %s }; };
&out { remote-endpoint = <&in>; };
""" % dtbs.PANEL
NO_PANEL = dtbs.BOARD.replace("remote-endpoint = <&in>;", "")


def hook(arguments=""):
    done = in_shell(f"DPKG_ROOT=$PWD {TOP}/packaging/kernel-hook {arguments}")
    same((done.returncode, done.stdout), (0, ""))
    return done.stderr


def kernel(release, *folders, tree=None, has_module=True):
    """As these systems install it: /boot has no image named for a release."""
    put("etc/default/auo-panel", "DTB=maker/board.dtb\n")
    os.makedirs(f"lib/modules/{release}/kernel")
    if has_module:
        put(f"lib/modules/{release}/updates/panel-auo.ko.zst", "")
    for folder in folders:
        put(f"{folder}/maker/board.dtb", tree or dtbs.build())


def copy_in(folder):
    return Path(folder, "maker/board.dtb.auo")


@cases({
    "Arch Linux ARM": ("6.12.1-1-aarch64-ARCH", ["boot/dtbs"]),
    "Alpine": ("6.12.1-0-lts", ["boot/dtbs-lts"]),
    "postmarketOS": ("6.12.1", ["boot/dtbs"]),
    "Armbian with /boot on FAT": ("6.12.1-current-rockchip64", [
        "usr/lib/linux-image-6.12.1-current-rockchip64", "boot/dtb"]),
    "Fedora": ("6.12.1-200.fc41.aarch64", [
        "usr/lib/modules/6.12.1-200.fc41.aarch64/dtb",
        "boot/dtb-6.12.1-200.fc41.aarch64"]),
})
def test_converts_where_the_boot_loader_looks(release, folders):
    kernel(release, *folders)
    assert "DTB in" not in hook()
    for folder in folders:
        same(compatible(copy_in(folder)), OURS)


def test_armbian_empties_its_folder():
    """--missing writes the copy again, and is silent once it is there."""
    kernel("9.9", "usr/lib/linux-image-9.9", "boot/dtb-9.9")
    os.symlink("dtb-9.9", "boot/dtb")
    hook("9.9")
    copy_in("boot/dtb").unlink()
    hook("--missing")
    same(compatible(copy_in("boot/dtb")), OURS)
    same(hook("--missing"), "")


def test_shared_folder_is_for_the_newest_kernel():
    """One without the module must not boot the older kernel's conversion."""
    kernel("9.9", "boot/dtbs")
    hook()
    kernel("9.10", has_module=False)
    hook()
    same(copy_in("boot/dtbs").read_bytes(), dtbs.build())


def test_leaves_another_kernels_tree():
    kernel("9.9", "usr/lib/linux-image-9.9")
    put("boot/dtb/maker/board.dtb", dtbs.build("/ { newer; };"))
    hook("9.9")
    assert not copy_in("boot/dtb").exists()


def with_overlay(symbols=("-@",)):
    original, converted = install(
        settings=SETTINGS + 'OVERLAYS="/boot/panel.dtbo /boot/more.dtbo"\n')
    put(original, dtbs.build(board=NO_PANEL, options=symbols))
    put("boot/panel.dtbo", dtbs.build(board=OVERLAY, options=["-@"]))
    put("boot/more.dtbo",
        dtbs.build(board='/dts-v1/; /plugin/; &panel { rotation = <90>; };'))
    return original, converted


def test_overlays():
    original, converted = with_overlay()
    has(hook("9.9"), "remove that overlay from the boot entry.* wrote")
    same(compatible(COPY), OURS)
    same(dtbs.read(COPY.read_bytes())["/bridge/aux-bus/lid"]["rotation"],
         (90).to_bytes(4, "big"))
    same(sorted(original.parent.iterdir()), [original, converted])


def test_overlay_stays_if_the_kernel_has_no_module():
    """The boot entry no longer applies it, and panel-edp needs the panel."""
    with_overlay()
    Path(MODULE).unlink()
    has(hook("9.9"), "not converted")
    same(compatible(COPY), b"edp-panel\0")


@cases({
    "is missing": (("-@",), "boot/more.dtbo", "no overlay /boot/more.dtbo"),
    "does not fit": ((), None, "does not fit .*board.dtb"),
})
def test_bad_overlay(symbols, lost, cause):
    original, _ = with_overlay(symbols)
    if lost:
        os.remove(lost)
    has(hook("9.9"), f"{cause}.* is the original tree")
    same(COPY.read_bytes(), original.read_bytes())


def test_lvds_setting():
    """For a parallel output whose encoder the tree leaves out."""
    tree = dtbs.build("""&bridge { compatible = "test,lcdc"; };
        &panel { compatible = "panel-dpi"; };""", board=dtbs.ALONE)
    settings = SETTINGS + "MODEL=b156xw01v1\n"
    put(install(settings=settings)[0], tree)
    has(hook("9.9"), "not converted")
    put("etc/default/auo-panel", settings + "LVDS=yes\n")
    hook("9.9")
    has(str(dtbs.read(COPY.read_bytes())["/lid"]["compatible"]), "b156xw01")
