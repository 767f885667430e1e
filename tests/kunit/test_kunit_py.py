# SPDX-License-Identifier: GPL-2.0-only
"""The README's way to run the suites: kunit.py, in a tree that has ours."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

import kunit
from helpers import (CACHE, JOBS, KERNEL, TOP, digest, has, locked, put,
                     refusal, shell)
from laptop import SPLAT

ADD = TOP / "scripts/add-to-kernel.sh"


def link_tree(source, tree, copies):
    """A tree of links to the source, which others share, but for copies."""
    tree.mkdir(parents=True, exist_ok=True)
    for path in source.iterdir():
        if path in copies:
            (shutil.copytree if path.is_dir() else shutil.copy2)(
                path, tree / path.name)
        elif any(path in copy.parents for copy in copies):
            link_tree(path, tree / path.name, copies)
        else:
            (tree / path.name).symlink_to(path)


@pytest.fixture
def linux():
    source = Path(shell(TOP / "scripts/kernel-source.sh", KERNEL))
    name = f"{source.name}-{digest(source)}"
    tree = CACHE / "kunit" / name
    with locked(f"kunit-{name}"):
        if not (tree / ".linked").exists():
            shutil.rmtree(tree, ignore_errors=True)
            # kunit.py finds the tree from its own real path.
            link_tree(source, tree, [source / path for path in (
                "drivers/Kconfig", "drivers/Makefile", "tools/testing/kunit")])
            (tree / ".linked").touch()
        yield tree


@pytest.mark.long(400)
def test_kunit_py_passes_every_case(linux):
    shell(ADD, linux)
    # As in uml-kernel.sh, looking for warnings would only cost time.
    subprocess.run(
        [linux / "tools/testing/kunit/kunit.py", "run", "--kunitconfig",
         "drivers/panel-auo/tests/kunit", f"--jobs={JOBS}"], check=True,
        env={**os.environ, "KCFLAGS": "-w -ftrack-macro-expansion=0"})

    console = (linux / ".kunit/test.log").read_text()
    assert not SPLAT.search(console) and "VIOLATION" not in console, console
    verdicts = {case: verdict for case, (verdict, _)
                in kunit.results(console.splitlines()).items()}
    assert verdicts == dict.fromkeys(kunit.declared_cases(), "ok")
    assert any(suite == kunit.TIMING for suite, _ in verdicts)


def test_adding_again_updates_the_copy_and_adds_no_line():
    put("drivers/Kconfig", "endmenu\n")
    makefile = put("drivers/Makefile", "obj-y += base/\n")
    shell(ADD, ".")
    stale = put("drivers/panel-auo/tests/kunit/gone-test.c", "")
    shell(ADD, ".")
    assert not stale.exists()
    assert makefile.read_text() == "obj-y += base/\nobj-y += panel-auo/\n"


def test_a_folder_that_is_no_kernel_is_left_alone(tmp_path):
    has(refusal(ADD, "."), "not a kernel source tree")
    assert not list(tmp_path.iterdir())
