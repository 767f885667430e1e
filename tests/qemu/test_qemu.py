# SPDX-License-Identifier: GPL-2.0-only
"""The packaged module on Debian's stock 6.12 kernels, in QEMU."""

import pytest

from checks import Checks, in_order, needs_amd64
from helpers import need_packages
from releases import built_debs

pytestmark = [needs_amd64, pytest.mark.long(30)]

AMD64 = {
    "the package builds its module": "installs_on_amd64",
    "it loads and unloads cleanly, and udev leaves it alone": "other_laptop",
    "on a padded Vostro A860 udev loads it, for one log line and no device":
        "known_laptop",
    "on a ZBook 14 G2 it logs nothing": "near_miss",
}
ARM64 = {
    "the package's source builds": "builds_for_arm64",
    "it loads by device tree alias, and lights a simulated panel":
        "boot_arm64 by_edid B140HAN01.2 auo,b140han01.2",
    "DMI names a panel that has no EDID, and T12 stays at 500 ms":
        "arm64_by_dmi",
}


def checks_with(steps):
    need_packages("qemu-system-x86", "qemu-system-arm", "qemu-efi-aarch64",
                  "cpio", "cpp")
    with Checks("tests/qemu/checks.sh", built_debs(), steps=steps) as checks:
        yield checks


@pytest.fixture(scope="module")
def amd64():
    yield from checks_with(AMD64)


@pytest.fixture(scope="module")
def arm64():
    yield from checks_with(ARM64)


@in_order("qemu-amd64", AMD64)
def test_amd64(step, amd64):
    amd64.check(step)


@in_order("qemu-arm64", ARM64)
def test_arm64(step, arm64):
    arm64.check(step)
