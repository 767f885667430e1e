# SPDX-License-Identifier: GPL-2.0-only
"""What a new user meets, on a Debian 12 with only make, git and sudo."""

import pytest

from checks import Checks, in_order, in_root
from helpers import TOP, each, once, run_folder, shell

SOURCES = {
    "of several kernel sources, 6.12 is taken": "takes 6.12 6.1 6.12 6.17",
    "without 6.12, the next newer source is taken":
        "takes 6.14.0 6.8.0 6.14.0 7.0",
    "with only older sources, make demo names KSRC=": "too_old",
    "KSRC= is taken instead, if it is a kernel tree": "own_tree",
}
README = {
    "make tools installs what it needs": "tool_is_built",
    "check points to apply, which needs no initramfs": "laptop_is_mended",
    "make install installs what it needs, and convert then works":
        "board_is_converted",
}
DEMO = {
    "the system has make, git and sudo, and no compiler or Python": "is_bare",
    "make demo installs what it needs, and lights a panel": "first_demo",
    "a second make demo installs and builds nothing": "second_demo",
    "make demo names the panels when it is given a wrong one": "wrong_panel",
}
GROUPS = sorted({path.parent.name for path in TOP.glob("tests/*/test_*.py")}
                - {"first-run"})


@once
def root_and_folder():
    folder = run_folder("first-run")
    shell("bash", TOP / "tests/first-run/host.sh", folder)
    return shell(TOP / "scripts/debian-root.sh", "minimal"), folder


def new_system(script, *options, steps=None):
    return Checks(f"tests/first-run/{script}", steps=steps,
                  wrapper=in_root("--users", *options, *root_and_folder()))


@pytest.fixture(scope="module")
def sources():
    with new_system("sources.sh") as system:
        yield system


@pytest.fixture(scope="module")
def readme():
    with new_system("readme.sh", steps=README) as system:
        yield system


@pytest.fixture(scope="module")
def demo():
    with new_system("demo.sh", steps=DEMO) as system:
        yield system


@in_order("first-run-sources", SOURCES)
def test_kernel_source(step, sources):
    sources.check(step)


@pytest.mark.long(30)
@in_order("first-run-readme", README)
def test_readme(step, readme):
    readme.check(step)


# It builds a kernel of its own.
@pytest.mark.matrix
@pytest.mark.long(100)
@in_order("first-run-demo", DEMO)
def test_demo(step, demo):
    demo.check(step)


@pytest.mark.manual
@each(*GROUPS)
def test_group_installs_what_it_needs(group):
    """With this machine's kernels, or each group would build its own."""
    with new_system("system.sh", "--cache") as system:
        system.check(f"group_passes {group}")
