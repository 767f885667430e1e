# SPDX-License-Identifier: GPL-2.0-only
"""The programs that write the tests' inputs and judge the tool's outputs."""

import pytest

from helpers import need_packages


@pytest.fixture(scope="session", autouse=True)
def packages():
    need_packages("xxd", "bsdextrautils", "edid-decode", "intel-gpu-tools",
                  "man-db")
