# SPDX-License-Identifier: GPL-2.0-only
"""Each probe of compat-probes.c, both ways, on a changed copy of the headers.

The edits set a header either way, whatever Debian has backported to it.
"""

import os
import re

import pytest

from helpers import TOP, cases, each
from module_build import INTEL_MODULE, MODULE, PANEL, DebianBuild

PWM = "include/linux/pwm.h"
EDID = "include/drm/drm_edid.h"
DP_HELPER = "include/drm/display/drm_dp_helper.h"
DRM_OF = "include/drm/drm_of.h"
DRM_PANEL = "include/drm/drm_panel.h"


def hide(build, header, name):
    build.edit(header, rf"\b{name}\b", f"{name}_hidden")


def function(header, declaration):
    """An edit that declares the function, or makes sure that nothing does."""
    def edit(build, present):
        hide(build, header, re.search(r"(\w+)\(", declaration)[1])
        if present:
            assert build.edit(header, r"^#endif.*\s*\Z",
                              f"{declaration};\n#endif\n")
    return edit


def returns(header, name, if_present, if_absent):
    """An edit that sets the return type of a function or a callback."""
    def edit(build, present):
        assert build.edit(header, rf"\b(int|void)(?=\s+{re.escape(name)}\()",
                          if_present if present else if_absent)
    return edit


def pwm_apply_is_renamed(build, present):
    """As in 6.6.33, which has only the new name."""
    name = "pwm_apply_might_sleep" if present else "pwm_apply_state"
    for file in PWM, "Module.symvers":
        assert build.edit(file, r"\bpwm_apply_(state|might_sleep)\b", name)


def orientation_has_moved(build, present):
    arguments = "(const struct device_node *, enum drm_panel_orientation *)"
    function(DRM_OF, "enum drm_panel_orientation;\nint "
             f"drm_of_get_panel_orientation{arguments}")(build, present)
    if present:
        hide(build, DRM_PANEL, "of_drm_get_panel_orientation")


def aux_can_be_powered_down(build, present):
    hide(build, DP_HELPER, "powered_down")
    if present:
        assert build.edit(DP_HELPER, r"^struct drm_dp_aux \{",
                          "struct drm_dp_aux { bool powered_down;")


def gpio_set_can_fail(build, present):
    returns("include/linux/gpio/driver.h", "(*set)",
            "int", "void")(build, present)
    returns("include/linux/gpio/consumer.h", "gpiod_set_value_cansleep",
            "int", "void")(build, present)


# The edit; the name by which the driver uses it; and a function that the
# driver then calls with the feature only, and one that it calls without only
PROBES = {
    "AUX_POWERED_DOWN": (
        aux_can_be_powered_down, "auo_aux_set_powered", None, None),
    "DRM_OF_PANEL_ORIENTATION": (
        orientation_has_moved, "drm_of_get_panel_orientation",
        "drm_of_get_panel_orientation", "of_drm_get_panel_orientation"),
    "EDID_ADD_MODES": (
        function(EDID,
                 "int drm_edid_connector_add_modes(struct drm_connector *)"),
        "auo_connector_set_edid",
        "drm_edid_connector_add_modes", "drm_add_edid_modes"),
    "GPIO_SET_STATUS": (gpio_set_can_fail, "auo_gpiod_set", None, None),
    "PLATFORM_REMOVE_VOID": (
        returns("include/linux/platform_device.h", "(*remove)", "void", "int"),
        "AUO_PLATFORM_REMOVE", None, None),
    "PWM_APPLY_MIGHT_SLEEP": (
        pwm_apply_is_renamed, "pwm_apply_might_sleep",
        "pwm_apply_might_sleep", "pwm_apply_state"),
    "PWM_GET_STATE_HW": (
        function(PWM, "int pwm_get_state_hw(struct pwm_device *, "
                 "struct pwm_state *)"),
        "auo_pwm_read", "pwm_get_state_hw", None),
    "PWM_GET_STATE_STATUS": (
        returns(PWM, "(*get_state)", "int", "void"),
        "auo_pwm_read", None, None),
}


@pytest.fixture
def build():
    return DebianBuild("6.1", "armhf")


def test_every_probe_is_tested():
    source = (TOP / PANEL / "auo/compat-probes.c").read_text()
    assert set(re.findall(r"^PROBE\((\w+)", source, re.M)) == set(PROBES)


def test_nothing_goes_by_the_kernels_version():
    assert not [path for path in (TOP / PANEL).rglob("*.[ch]")
                if not path.name.endswith(".mod.c")
                and re.search("(LINUX|KERNEL)_VERSION", path.read_text())]


@pytest.mark.parametrize("present", [True, False], ids=["with", "without"])
@each(*PROBES)
def test_probe(probe, present, build):
    edit, name, called_with, called_without = PROBES[probe]
    edit(build, present)
    users = [f"{PANEL}/auo/{path.stem}.o"
             for path in (build.tree / PANEL).glob("auo/*.c")
             if path.name != "compat-probes.c" and name in path.read_text()]
    assert users

    build.make_cleanly(*users)
    assert build.answers()[probe] == present
    imports = build.imports(*users)
    assert not called_with or (called_with in imports) == present
    assert not called_without or (called_without in imports) != present


@pytest.mark.long(30)
def test_builds_on_6_6_33(build):
    """By its number it is older than the renaming of pwm_apply_state()."""
    assert build.edit("include/generated/uapi/linux/version.h",
                      r"(?<=PATCHLEVEL )\d+", "6")
    pwm_apply_is_renamed(build, True)
    build.make_cleanly("modules")
    assert "pwm_apply_might_sleep" in build.imports(MODULE)


def test_probes_again_only_after_a_change(build):
    def probed():
        status, log = build.make(f"{PANEL}/auo/bind.o")
        assert not status, log
        return "PROBE" in log

    pwm_apply_is_renamed(build, False)
    assert probed()
    assert not probed()
    pwm_apply_is_renamed(build, True)
    assert probed()
    assert build.answers()["PWM_APPLY_MIGHT_SLEEP"]


def own_lines(log):
    return [line for line in log.splitlines()
            if not re.match(r"make(\[\d+\])?: ", line)]


def remove_dp_helper(build):
    """As before 5.19. In an overlay, a link to nowhere hides the file."""
    build.edit(DP_HELPER, "", "")
    header, = build.edits.glob(f"usr/src/*/{DP_HELPER}")
    header.unlink()
    os.symlink("nowhere", header)


def remove_pwm_apply(build):
    pwm_apply_is_renamed(build, False)
    hide(build, PWM, "pwm_apply_state")


@cases({
    "option": (lambda build: build.switch_off("DRM_PANEL"),
               "CONFIG_DRM_PANEL"),
    "header": (remove_dp_helper, "<drm/display/drm_dp_helper.h>"),
    "function": (lambda build: hide(build, EDID, "drm_edid_read_custom"),
                 "drm_edid_read_custom"),
    "member": (lambda build: hide(build, DRM_PANEL, "get_orientation"),
               "drm_panel_funcs.get_orientation"),
    "both-names": (remove_pwm_apply, "pwm_apply_state"),
})
def test_a_kernel_that_lacks_something_gets_one_line(edit, lacks, build):
    edit(build)
    # The second time too: no half-written answers may stay behind.
    for _ in range(2):
        status, log = build.make("-s", "modules")
        assert status
        assert own_lines(log) == [f"panel-auo: cannot build for Linux "
                                  f"{build.release}, which lacks {lacks}"]


def test_broken_headers_are_not_taken_for_missing_features(build):
    build.edit(PWM, r"\A", "#error out of order\n")
    status, log = build.make("-s", "modules")
    assert status
    assert "#error out of order" in log
    assert own_lines(log)[-1] == \
        f"panel-auo: cannot compile the headers of Linux {build.release}"


def test_intel_module_is_built_without_drm_panel():
    build = DebianBuild("6.12", "amd64")
    build.switch_off("DRM_PANEL")
    assert build.make("-s", "modules") == (
        0, f"panel-auo: Linux {build.release} lacks CONFIG_DRM_PANEL, "
        "so only panel-auo-intel is built\n")
    assert (build.tree / INTEL_MODULE).exists()
    assert not (build.tree / MODULE).exists()
