# SPDX-License-Identifier: GPL-2.0-only
"""What make install makes of each distribution's os-release."""

import subprocess
from pathlib import Path

from helpers import TOP, cases, has, put, refusal, same

APT = "etc/apt/apt.conf.d/80auo-panel"
PACMAN = "etc/pacman.d/hooks/80-auo-panel.hook"
KERNEL_INSTALL = "etc/kernel/install.d/60-auo-panel.install"
KERNEL_HOOKS = "etc/kernel-hooks.d/80-auo-panel.hook"


def make(target):
    return subprocess.run(
        ["make", "-s", "-C", TOP / "packaging", target,
         f"DESTDIR={Path.cwd()}/root", f"OS_RELEASE={Path.cwd()}/os-release"],
        check=True, text=True, stderr=subprocess.PIPE).stderr


@cases({
    "Armbian": ("ID=debian", APT, "^$"),
    "Mint": ("ID=linuxmint\nID_LIKE=ubuntu", APT, "^$"),
    "Arch Linux ARM": ("ID=archarm\nID_LIKE=arch", PACMAN, "^$"),
    "Manjaro": ('ID=manjaro-arm\nID_LIKE="manjaro arch"', PACMAN, "^$"),
    "Fedora": ("ID=fedora", KERNEL_INSTALL, "^$"),
    "postmarketOS": ('ID="postmarketos"\nID_LIKE="alpine"', KERNEL_HOOKS,
                     "only if kernel-hooks is installed"),
    "Void": ("ID=void", None, "may not convert.* run /etc/kernel/postinst.d"),
})
def test_upgrades_convert_or_it_says_so(os_release, trigger, words):
    put("os-release", os_release + "\n")
    has(make("install-convert"), words)
    same([name for name in (APT, PACMAN, KERNEL_INSTALL, KERNEL_HOOKS)
          if Path("root", name).exists()], [trigger] if trigger else [])
    make("uninstall-convert")
    same([path for path in Path("root").rglob("*") if path.is_file()], [])


def test_libfdt_is_blamed_only_if_it_is_missing():
    """There is no apt in this PATH, so nothing is installed."""
    def prepare(missing):
        put("bin/cc", f'#!/bin/sh\n[ "$3" != {missing} ]\n').chmod(0o755)
        return refusal(TOP / "scripts/prepare-tool.sh",
                       env={"PATH": f"{Path.cwd()}/bin", "HOME": ".",
                            "JOBS": "1"})

    put("bin/dirname", '#!/bin/sh\necho "${1%/*}"\n').chmod(0o755)
    has(prepare("libfdt.h"), "error: auo-panel needs libfdt's headers")
    has(prepare("stdio.h"), "error: auo-panel needs a C compiler")
