# SPDX-License-Identifier: GPL-2.0-only
"""Style checks on all code, and type checks on the driver and the tool."""

import re
import subprocess
from pathlib import Path

import pytest

from helpers import (JOBS, TOP, each, has_line, need_packages, once, remark,
                     run_folder, shell)

PANEL = "drivers/gpu/drm/panel"
# checkpatch is slow, so each of these is a test.
C_FOLDERS = "drivers", "tools", "tests"


def copy_tree(folder):
    """A copy has no build products, and takes the files that checkers drop."""
    shell(TOP / "scripts/copy-tree.sh", folder)
    return folder


@once
def shared_copy():
    need_packages("sparse", "shellcheck", "flake8", "mypy", "perl")
    return copy_tree(run_folder("lint"))


@pytest.fixture(autouse=True)
def in_the_copy(own_directory, monkeypatch):
    monkeypatch.chdir(shared_copy())


def files(name, head=None):
    """Those with such a path, or such a line near their start."""
    def matches(path):
        with path.open(errors="replace") as file:
            return head and re.search(head, file.read(500), re.M)

    return [str(path) for path in sorted(Path().rglob("*")) if path.is_file()
            and (re.search(name, str(path)) or matches(path))]


def shell_files():
    return files(r"\.sh$|^dkms.conf$", r"\A#!.*sh\b|^# shellcheck shell=")


def python_files():
    return files(r"\.py$", r"\A#!.*python3")


def complaints(*command):
    """What it prints, or its status if it fails in silence."""
    done = subprocess.run(command, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)
    return done.stdout or (f"status {done.returncode}" * bool(done.returncode))


def is_silent(said):
    if said:
        pytest.fail(said, pytrace=False)


def checkpatch(*paths):
    """With the kernel's tree, so that it knows the mixed-case names there."""
    source = shell(TOP / "scripts/kernel-source.sh", "6.12")
    said = complaints(f"{source}/scripts/checkpatch.pl", "--strict",
                      f"--root={source}", "--quiet", "--terse", "--no-summary",
                      "--show-types", "--file", *paths)
    # It does not read enums, so it misses those of drm_connector.h.
    return re.sub(r".*Avoid CamelCase: <SubPixel\w+>\n", "", said)


def sparse_and_w1(tree, target):
    """The second module is only for x86, but compiles for any kernel."""
    kernel = shell(TOP / "scripts/uml-kernel.sh", "6.12")
    return complaints("make", "-s", f"-j{JOBS}", "-C", kernel, "ARCH=um",
                      f"M={tree}", "CONFIG_DRM_PANEL_AUO_INTEL=m", "W=1",
                      "C=1", target)


@pytest.mark.long(20)
@each(*C_FOLDERS)
def test_checkpatch(folder):
    paths = files(rf"^{folder}/.*(\.[ch]|\bKconfig)$")
    assert paths
    is_silent(checkpatch(*paths))
    remark(f"{len(paths)} files")


def test_checkpatch_sees_all_c():
    assert not files(rf"^(?!({'|'.join(C_FOLDERS)})/).*(\.[ch]|\bKconfig)$")


def test_shellcheck():
    paths = shell_files()
    is_silent(complaints("shellcheck", "-x", *paths))
    remark(f"{len(paths)} files")


def test_every_script_is_checked():
    scripts = files(r"(PKGBUILD|\.install|\.(pre|post)(inst|rm))$", r"\A#!")
    unchecked = set(scripts) - {*shell_files(), *python_files()}
    assert unchecked == {"debian/rules"}


def test_flake8():
    is_silent(complaints("flake8", *python_files()))


def test_mypy_strict():
    is_silent(complaints(
        "mypy", "--strict", "--no-error-summary", "--cache-dir=/dev/null",
        *(path for path in python_files() if not path.startswith("tests/"))))


def test_sparse_on_the_tool():
    is_silent(complaints("make", "-s", "-C", "tools", "sparse"))


@pytest.mark.long(40)
def test_sparse_and_w1_on_the_modules(tmp_path):
    is_silent(sparse_and_w1(copy_tree(tmp_path), "modules"))
    assert {path.stem for path in tmp_path.rglob("*.ko")} == \
        {"panel-auo", "panel-auo-intel"}


@each("auo/power", "auo-intel/period")
def test_checkpatch_sparse_and_w1_notice_a_planted_fault(name, tmp_path):
    source = copy_tree(tmp_path) / PANEL / f"{name}.c"
    source.write_text(source.read_text() +
                      "int *auo_zero(void)  {\n\treturn 0;\n}\n")
    has_line(checkpatch(source), "OPEN_BRACE")
    said = sparse_and_w1(tmp_path, f"{PANEL}/{name}.o")
    has_line(said, "Using plain integer as NULL pointer")
    has_line(said, "no previous prototype")
