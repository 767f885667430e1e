# SPDX-License-Identifier: GPL-2.0-only
"""Each way of installing, on a throwaway Debian 12 with its stock 6.12 kernel.

QEMU then boots the initramfs that came of it, and loads the module.
"""

import contextlib
import functools

import pytest

from checks import Checks, in_root, needs_amd64
from helpers import each, need_packages, once, run_folder, shell
from releases import RELEASES, built_debs, released_source

pytestmark = needs_amd64

# A step that names a release finds it in /mnt/VERSION-ROUTE.
DKMS = {
    "dkms add, then a new kernel gets the modules, also in its initramfs":
        "dkms_installs",
    "an unfit new kernel is skipped with a reason, and still installs":
        "dkms_skips",
    "initramfs-tools adds apply's files and the second module": "dkms_applies",
    "dkms remove warns if the screen needs it, and apply's table stays":
        "dkms_removes",
    "make uninstall undoes apply, and leaves nothing": "dkms_uninstalls",
    "DKMS upgrades 1.1.0, and nothing of it is left": "dkms_upgrades 1.1.0",
    "DKMS upgrades 1.0.0, and nothing of it is left":
        "dkms_uninstalls; dkms_upgrades 1.0.0",
}
MAKE = {
    "make install names what stops it": "make_refuses",
    "make install replaces an older version, and dracut adds the module":
        "make_installs",
    "make install skips unfit kernels with a reason":
        'gives_reasons "$WORK/log"',
    "make install's kernel hook converts a tree once asked":
        "converts_only_when_asked",
    "dracut adds apply's files and the second module":
        "applies /usr/local/bin/auo-panel",
    "make uninstall undoes apply, leaves nothing, and warns of a dark boot":
        "make_removes",
    "make install and uninstall keep changed settings": "make_keeps_settings",
    "an upgrade that does not build leaves 1.1.0 whole":
        "make_keeps_what_works 1.1.0",
    "make install upgrades 1.1.0, and honours its settings":
        "make_upgrades 1.1.0",
    "make install upgrades 1.0.0, and nothing of it is left":
        "make_removes; make_upgrades 1.0.0",
}
DEB = {
    "the packages install, and the module joins an existing initramfs":
        "deb_installs",
    "the package's kernel hook converts a tree once asked":
        "converts_only_when_asked",
    "on Armbian, apt has a new tree converted": "deb_converts_on_armbian",
    "apply outlasts an upgrade of the tool": "deb_applies",
    "removing the packages undoes apply, and leaves nothing": "deb_removes",
    "the packages upgrade 1.1.0, and honour its settings":
        "deb_upgrades 1.1.0",
    "the packages upgrade 1.0.0, and nothing of it is left":
        "deb_removes; deb_upgrades 1.0.0",
}
ARCH = {
    "pacman installs the packages": "arch_installs",
    "pacman has a new kernel's tree converted": "arch_converts",
    "apply outlasts an upgrade": "arch_applies",
    "removing the packages undoes apply, and leaves nothing": "arch_removes",
}
RPM = {
    "rpm installs the packages, and skips unfit kernels": "rpm_installs",
    "kernel-install's plugin converts a tree, and removes it": "rpm_converts",
    "the modules and apply outlast an upgrade": "rpm_applies",
    "removing the packages undoes apply, and leaves nothing": "rpm_removes",
}
PLAIN = {
    "with no DKMS, make install builds the module and says what that costs":
        "plain_installs",
    "Alpine's kernel hook converts a tree": "plain_converts",
    "apply finds the second module": "applies /usr/local/bin/auo-panel",
    "make uninstall undoes apply, and leaves nothing": "make_removes",
}
ROUTES = {"dkms": DKMS, "make": MAKE, "deb": DEB,
          "arch": ARCH, "rpm": RPM, "plain": PLAIN}
MANAGERS = {"arch": "pacman-package-manager", "rpm": "rpm"}
MATRIX = "arch", "rpm", "plain"


def on_route(route, *values, id):
    marks = [pytest.mark.xdist_group(f"install-{route}")]
    if route in MATRIX or "1.0.0" in id:
        marks.append(pytest.mark.matrix)
    return pytest.param(route, *values, id=id, marks=marks)


def on_host(command):
    with Checks("tests/install/host.sh", run_folder("install")) as host:
        host.check(command)


@once
def filled_folder():
    need_packages("lintian", "qemu-system-x86", "cpio", "cpp")
    on_host("fill_shared")
    shell("cp", "-rT", built_debs(), run_folder("install") / "debs")
    return run_folder("install")


@once
def add_packages(route):
    on_host(f"add_packages {route} {MANAGERS[route]}")


@once
def add_release(route, version):
    files = built_debs(version) if route == "deb" else released_source(version)
    shell("cp", "-rT", files, filled_folder() / f"{version}-{route}")


@pytest.fixture(scope="module")
def system():
    """Gives each route's throwaway system."""
    folder = filled_folder()
    wrapper = in_root((folder / "layers").read_text().strip(), folder)

    with contextlib.ExitStack() as stack:
        @functools.cache
        def start(route):
            if route in MANAGERS:
                add_packages(route)
            return stack.enter_context(Checks(
                "tests/install/routes.sh", route, wrapper=wrapper,
                steps=ROUTES[route]))
        yield start


def test_every_package_agrees_with_version():
    on_host("versions_agree")


def test_packages_are_clean_under_lintian():
    filled_folder()
    on_host("packages_are_clean")


@pytest.mark.long(20)
@each("arch", "rpm")
def test_packages_hold_what_the_debs_do(route):
    filled_folder()
    add_packages(route)
    on_host(f"holds_what_the_debs_do {route}")


@pytest.mark.long(15)
@pytest.mark.parametrize("route, step", [
    on_route(route, step, id=f"{route}: {title}")
    for route, steps in ROUTES.items() for title, step in steps.items()])
def test_route(route, step, system):
    steps = list(ROUTES[route].values())
    for version in RELEASES:
        if any(version in done for done in steps[:steps.index(step) + 1]):
            add_release(route, version)
    system(route).check(step)


@pytest.mark.parametrize("route", [on_route(name, id=name) for name in ROUTES])
def test_modprobe_works_in_the_initramfs(route, system):
    system(route).check(f"{route}_installs")
    on_host(f"modprobe_works {route}")
