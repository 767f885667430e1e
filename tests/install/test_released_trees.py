# SPDX-License-Identifier: GPL-2.0-only
"""Trees that 1.1.0's tool converted, on the simulated laptop of today."""

from helpers import TOP, build_tool, cases, need_packages, put, shell
from releases import released_tool

EDP = '-DCOMPATIBLE="edp-panel"', "-DPWM_BACKLIGHT="
LVDS = '-DCOMPATIBLE="panel-lvds"', "-DPWM_BACKLIGHT=", "-DLVDS"


@cases({
    "eDP, by EDID": ("B140HAN01.2", EDP, False),
    "eDP, with a model and a brightness table":
        ("B156XTK01.0", (*EDP, "-DLEVELS=0 16 64 255"), True),
    "LVDS": ("B156XW01-V1", LVDS, True),
})
def test_tree_converted_by_1_1_0_lights(panel, defines, is_named, laptop):
    """As it is, and once today's tool has converted it again."""
    need_packages("cpp")
    source = shell("cpp", "-P", "-nostdinc", "-undef", "-x",
                   "assembler-with-cpp", *defines,
                   TOP / "tests/sim/laptop.dts")
    shell("dtc", "-q", "-o", "stock.dtb", put("stock.dts", source))
    model = ["--model", panel] if is_named else []
    shell(released_tool("1.1.0"), "convert", *model, "stock.dtb", "old.dtb")
    shell(build_tool(), "convert", "old.dtb", "new.dtb")

    for tree in "old.dtb", "new.dtb":
        laptop.boot(panel, """
            start
            kms on
            expect_lit
            shows '^backlight: panel-auo' timing
            kms off
            expect_off
        """, dtb=shell("realpath", tree)).check()
