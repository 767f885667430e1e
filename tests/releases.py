# SPDX-License-Identifier: GPL-2.0-only
"""Earlier releases, from git, and the Debian packages of any release."""

import subprocess

import pytest

from helpers import TOP, need_packages, once, run_folder, shell

RELEASES = {
    "1.0.0": "8b5198309cc851a2726771a2b49a93b0334c8612",
    "1.1.0": "27882970f27e89a7b1e5ff213151c26484520317",
}


@once
def released_source(version):
    """The test skips if the history is missing."""
    need_packages("git")
    folder = run_folder(f"release-{version}")
    if subprocess.call(["git", "-C", TOP, "archive", "-o", f"{folder}.tar",
                        RELEASES[version]]):
        pytest.skip(f"needs the history, for release {version}")
    shell("tar", "-C", folder, "-xf", f"{folder}.tar")
    return folder


@once
def released_tool(version):
    folder = run_folder(f"tool-{version}")
    shell("cp", "-rT", released_source(version), folder)
    shell("make", "-s", "-C", folder / "tools", "CFLAGS=-w")
    return folder / "tools/auo-panel"


@once
def built_debs(version=None):
    """The folder of that release's packages, or of this tree's."""
    source = released_source(version) if version else TOP
    folder = run_folder(f"debs-{version}")
    shell(source / "scripts/deb.sh", folder)
    return folder
