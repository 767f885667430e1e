# SPDX-License-Identifier: GPL-2.0-only
"""The steps of Documentation/convert.rst, with Debian 12's own boot tools."""

import os

import pytest

from checks import Checks, in_order
from helpers import need_packages

pytestmark = [pytest.mark.manual, pytest.mark.skipif(
    os.geteuid() != 0, reason="mounting the throwaway system needs root")]

LOADERS = {
    "extlinux has both entries, and U-Boot loads each one's tree": "extlinux",
    "flash-kernel's script makes U-Boot load either tree": "flash_kernel",
    "GRUB's menu has both entries": "grub",
    "kernel-install adds both entries, and removes them": "systemd_boot",
    "mkdepthcharge packs the tree, for a partition that is tried once":
        "depthcharge",
}


@pytest.fixture(scope="module")
def system():
    need_packages("cpp", "qemu-system-arm", "u-boot-qemu", "e2fsprogs",
                  "fdisk")
    with Checks("tests/binding/boot-loaders.sh",
                wrapper=["unshare", "--mount"]) as checks:
        yield checks


@in_order("boot-loaders", LOADERS)
def test_boot_loader(step, system):
    system.check(step)
