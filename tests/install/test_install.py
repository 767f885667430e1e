# SPDX-License-Identifier: GPL-2.0-only
"""Each way of installing, on a throwaway Debian 12 with its stock 6.12 kernel.

QEMU then boots the initramfs that came of it, and loads the module.
"""

import contextlib
import functools

import pytest

from checks import Checks, in_root, needs_amd64
from helpers import need_packages, once, run_folder

pytestmark = needs_amd64

# The commit of 1.0.0
PREVIOUS_RELEASE = "8b5198309cc851a2726771a2b49a93b0334c8612"

DKMS = {
    "dkms add, then a new kernel gets the module, also in its initramfs":
        "dkms_installs",
    "an unfit new kernel is skipped with a reason, and still installs":
        "dkms_skips",
    "dkms remove leaves nothing, and warns if the screen needs it":
        "dkms_removes",
    "DKMS upgrades the previous release, and nothing of it is left":
        "dkms_upgrades",
}
MAKE = {
    "make install names what stops it": "make_refuses",
    "make install replaces an older version, and dracut adds the module":
        "make_installs",
    "make install skips unfit kernels with a reason":
        'gives_reasons "$WORK/log"',
    "make install's kernel hook converts a tree once asked":
        "converts_only_when_asked",
    "make uninstall leaves nothing, and warns if the screen needs it":
        "make_removes",
    "make install and uninstall keep changed settings": "make_keeps_settings",
    "an upgrade that does not build leaves the previous release whole":
        "make_keeps_what_works",
    "make install upgrades the previous release, and nothing of it is left":
        "make_upgrades",
}
DEB = {
    "the packages install, and the module joins an existing initramfs":
        "deb_installs",
    "the package's kernel hook converts a tree once asked":
        "converts_only_when_asked",
    "removing the packages leaves nothing": "deb_removes",
    "the packages upgrade the previous release, and nothing of it is left":
        "deb_upgrades",
}
ROUTES = {"dkms": DKMS, "make": MAKE, "deb": DEB}
# The step that leaves an initramfs, and those that need the previous release
INSTALLS = "{}_installs"
UPGRADES = ("_upgrades", "_keeps_what_works")


def on_route(route, *values, id):
    return pytest.param(route, *values, id=id,
                        marks=pytest.mark.xdist_group(f"install-{route}"))


@once
def filled_folder():
    need_packages("lintian", "qemu-system-x86", "cpio", "git", "cpp")
    folder = run_folder("install")
    with Checks("tests/install/host.sh", folder) as host:
        host.check(f"fill_shared {PREVIOUS_RELEASE}")
    return folder


@pytest.fixture(scope="module")
def host():
    with Checks("tests/install/host.sh", filled_folder()) as checks:
        yield checks


@pytest.fixture(scope="module")
def system():
    """Gives each route's throwaway system."""
    folder = filled_folder()
    wrapper = in_root((folder / "layers").read_text().strip(), folder)
    with contextlib.ExitStack() as stack:
        yield functools.cache(lambda route: stack.enter_context(Checks(
            "tests/install/routes.sh", route, wrapper=wrapper,
            steps=ROUTES[route])))


def test_dkms_conf_and_changelog_agree_with_version(host):
    host.check("versions_agree")


def test_packages_are_clean_under_lintian(host):
    host.check("packages_are_clean")


@pytest.mark.long(15)
@pytest.mark.parametrize("route, step", [
    on_route(route, step, id=f"{route}: {title}")
    for route, steps in ROUTES.items() for title, step in steps.items()])
def test_route(route, step, system):
    if step.endswith(UPGRADES) and not (filled_folder() / "previous").exists():
        pytest.skip("this checkout lacks the previous release's commit")
    system(route).check(step)


@pytest.mark.parametrize("route", [on_route(name, id=name) for name in ROUTES])
def test_modprobe_works_in_the_initramfs(route, system, host):
    system(route).check(INSTALLS.format(route))
    host.check(f"modprobe_works {route}")
