# SPDX-License-Identifier: GPL-2.0-only
"""What convert writes and the manual advises, on the simulated laptop."""

import os
import re
import shutil
import textwrap
from pathlib import Path

from helpers import (TOP, build_tool, cases, each, has, need_packages, put,
                     same, shell)


def manuals_commands():
    page = (TOP / "Documentation/convert.rst").read_text()
    section = page.split("A panel that you attached\n")[1].split("\n===")[0]
    return textwrap.dedent("".join(re.findall(r"^    .*\n", section, re.M)))


def test_manuals_path_lights_a_board_with_no_panel(laptop):
    """The board's tree has no symbols, as in Debian's kernel package."""
    need_packages("cpp")
    kernel = laptop.kernel_source
    source = kernel / "arch/arm64/boot/dts/rockchip/rk3399-nanopc-t4.dts"
    shell("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
          "-D__DTS__", "-I", kernel / "scripts/dtc/include-prefixes",
          "-o", "stock.dts", source)
    shell("dtc", "-q", "-o", "stock.dtb", "stock.dts")
    shutil.copy(TOP / "Documentation/examples/rk3399-wiring.dtsi", ".")

    script = manuals_commands().replace("make ", f"make -s -C {TOP} ")
    said = shell("env", "-u", "MAKEFLAGS", f"dtb={Path.cwd()}/stock.dtb",
                 f"PATH={build_tool().parent}:{os.environ['PATH']}",
                 "sh", "-e", put("steps", script))
    has(said, "fitted: B140HAN01.2 tree: as it is.* "
        "bridge: the kernel's analogix_dp.* mode: 1920x1080.* "
        "light: lit by PWM.* No limit was broken")
    assert "Warnings" not in said, said

    # The replay leaves the controller out.
    edp = shell("fdtget", "-ts", "panel.dtb", "/dp@ff970000", "status")
    same(edp, "okay")

    # A newer dtc restores the labels of a tree with symbols. None may clash.
    parts = "stock.dts", "rk3399-wiring.dtsi", "panel.dtsi"
    shell("dtc", "-q", "-o", "labelled.dtb",
          input="".join(Path(part).read_text() for part in parts))


@each("panel-lvds panel-auo", "panel-auo panel-lvds")
def test_ours_binds_despite_the_allwinner_fallback(order, laptop):
    dts = put("board.dts", """#include "laptop.dts"
        &sim_panel { compatible = COMPATIBLE, "panel-lvds"; };""")
    laptop.boot("B156XW01-V1", f"""
        allow 'panel-lvds|could not find node panel-timing'
        board
        for module in {order}; do modprobe $module; done
        modprobe auo-sim-display
        [ -e /sys/bus/platform/drivers/panel-auo/panel ] || fail "not ours"
        logged {int(order.startswith("panel-lvds"))} 'problems parsing'
        kms on
        expect_lit
    """, dts=dts.resolve()).check()


@cases({
    "pwm-backlight held it": (["PWM_BACKLIGHT"], "", "pwm_bl", 1),
    "without panel-auo it is cut": ([], "", "", 0),
    "panel-auo holds it": (["STANDALONE"], "", "panel-auo", 1),
    "regulator-always-on keeps it": ([], "regulator-always-on;", "", 1),
})
def test_backlight_supply_with_no_display_driver(flags, more, module, lit,
                                                 laptop):
    dts = put("board.dts", f"""#include "laptop.dts"
        &sim_vled {{ {more} }};""")
    laptop.boot("B140HAN01.2", f"""
        allow T16 T17
        board
        for module in {module}; do modprobe $module; done
        kms sleep 35000
        expect vdd=1 vled={lit} light={lit}
    """, ["LEFT_LIT", "VDD_ALWAYS_ON", *flags], dts=dts.resolve()).check()


@cases({
    "RGB666_1X7X3_SPWG": ('data-mapping = "jeida-18";', 0x1010),
    "RGB888_1X7X4_JEIDA": ('data-mapping = "jeida-24";', 0x1012),
    "RGB666_1X18": ("bus-width = <18>;", 0x1009),
    "RGB888_1X24": ('bus-width = <24>; data-mapping = "jeida-18";', 0x100a),
})
def test_controller_is_told_the_bus_format(properties, wanted, laptop):
    laptop.boot("B156XW01-V1", f"""
        start
        kms on
        expect_lit
        expect bpc=6 bus_format={wanted}
    """, [f"PANEL_EXTRA={properties}"]).check()
