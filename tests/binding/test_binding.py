# SPDX-License-Identifier: GPL-2.0-only
"""The binding, the example overlays and a converted board, under dt-schema."""

import shlex

import pytest

from checks import Checks
from helpers import TOP, cases, each, need_packages

# A new model needs no example of its own.
OVERLAYS = [f"auo,{path.stem}" for path
            in sorted(TOP.glob("Documentation/examples/*.dtso"))
            if not path.stem.endswith("-overlay")]


def nodes():
    for line in (TOP / "tests/binding/nodes.txt").read_text().splitlines():
        if not line.startswith("#"):
            name, model, properties, complaint = line.split("|", 3)
            yield (f"{'rejects' if complaint else 'accepts'} {name}",
                   (model, properties, complaint))


@pytest.fixture(scope="module")
def binding():
    need_packages("cpp", "dt-schema", "python3-yaml")
    with Checks("tests/binding/checks.sh") as checks:
        yield checks


@cases({
    "is valid under dt-schema": "binding_is_valid",
    "has a valid example": "own_example_is_valid",
    "has the driver's compatibles": "compatibles_agree",
    "has the driver's delays": "delays_agree",
})
def test_binding(command, binding):
    binding.check(command)


@each(*OVERLAYS)
def test_overlay_applies_and_is_valid(compatible, binding):
    binding.check(f"overlay_is_valid {compatible}")


@cases(dict(nodes()))
def test_node(model, properties, complaint, binding):
    binding.check(shlex.join(["judge", model, properties, complaint]))


@cases({"converted": "board_is_converted",
        "under its overlay": "overlay_converts_board"})
def test_aspire_1_is_valid_and_keeps_its_wiring(command, binding):
    binding.check(command)
