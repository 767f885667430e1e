# SPDX-License-Identifier: GPL-2.0-only
"""The module builds with no warning on every kernel and architecture."""

import re
import subprocess

import pytest

from helpers import TOP, cases, has, need_packages, remark, shell
from module_build import (CROSS_COMPILE, INTEL_MODULE, MODULE, PANEL,
                          DebianBuild, SourceBuild)

MAX_KIB = 96
OBJECT = f"{PANEL}/panel-auo.o"
# The oldest kernel, the only 32-bit architecture, and panel-auo-intel
IN_MAKE_TEST = [("6.1", "armhf"), ("6.12", "amd64")]


def has_headers(series, arch):
    return not subprocess.run(
        [TOP / "scripts/debian-kernel.sh", series, arch, "headers"]).returncode


def check_from_source(series):
    """This cannot link, so look for the 64-bit division that armhf lacks."""
    need_packages("gcc-arm-linux-gnueabihf")
    build = SourceBuild(series, "multi_v7_defconfig", "ARCH=arm",
                        "CROSS_COMPILE=arm-linux-gnueabihf-")
    build.make_cleanly(OBJECT)
    imports = build.imports(OBJECT)
    assert "drm_panel_add" in imports
    assert not imports & {"__aeabi_ldivmod", "__aeabi_uldivmod"}


@pytest.mark.long(40)
@pytest.mark.parametrize("series, arch", [
    pytest.param(series, arch, marks=[] if (series, arch) in IN_MAKE_TEST
                 else pytest.mark.matrix)
    for series in ("6.1", "6.12", "newest") for arch in CROSS_COMPILE])
def test_builds_with_no_warning(series, arch):
    # Backports do not always have these.
    if (series, arch) == ("newest", "armhf") and not has_headers(series, arch):
        check_from_source(series)
        return

    build = DebianBuild(series, arch)
    build.make_cleanly("modules")
    assert (build.tree / INTEL_MODULE).exists() == (arch == "amd64")

    # The limit is on what the kernel loads. The file is far larger.
    size = int(shell("size", build.tree / MODULE).splitlines()[1].split()[3])
    remark(f"{build.release}: {size} bytes of code and data")
    assert size < MAX_KIB * 1024


def clang_build():
    need_packages("clang", "lld", "llvm")
    return SourceBuild("6.12", "defconfig", "ARCH=arm64", "LLVM=1")


@pytest.mark.matrix
@pytest.mark.long(30)
def test_clang_gets_the_same_answers_as_gcc(monkeypatch, tmp_path_factory):
    clang = clang_build()
    clang.make_cleanly(f"{PANEL}/auo/bind.o")
    monkeypatch.chdir(tmp_path_factory.mktemp("gcc"))
    gcc = DebianBuild("6.12", "amd64")
    gcc.make_cleanly(f"{PANEL}/auo/bind.o")
    assert clang.answers() == gcc.answers()
    assert set(clang.answers().values()) == {True, False}


@pytest.mark.matrix
def test_clang_builds_with_no_warning():
    build = clang_build()
    build.make_cleanly(OBJECT)
    assert "drm_panel_add" in build.imports(OBJECT)


@pytest.mark.matrix
@cases({
    "pwm-regulators-backlights-pm-debugfs": (
        "PWM REGULATOR BACKLIGHT_CLASS_DEVICE PM PM_SLEEP DEBUG_FS",
        "pwm_|regulator_|backlight|pm_runtime_|debugfs_"),
    "gpio-tracing-aux-bus": (
        "GPIOLIB TRACEPOINTS EVENT_TRACING DRM_DISPLAY_DP_AUX_BUS "
        "DRM_DISPLAY_DP_HELPER", "gpiod_|trace_event|dp_aux|drm_dp_"),
})
def test_builds_without(options, symbols):
    build = DebianBuild("6.12", "arm64")
    build.switch_off(*options.split())
    build.make_cleanly("modules")
    # Module.symvers still lists what the options export.
    assert not list(filter(re.compile(symbols).search, build.imports(MODULE)))


@pytest.mark.matrix
def test_a_warning_fails_a_build():
    build = DebianBuild("6.12", "amd64")
    with open(build.tree / PANEL / "auo/power.c", "a") as source:
        source.write("static const int auo_never_read = 1;\n")
    with pytest.raises(AssertionError) as failure:
        build.make_cleanly(f"{PANEL}/auo/power.o")
    has(str(failure.value), "warning: .auo_never_read")
