# SPDX-License-Identifier: GPL-2.0-only
"""What auo-panel apply leaves for each boot: modprobe's rule and a script."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from applying import apply
from harness import tool
from helpers import cases, each, has, need_packages, put, same
from laptops import (DMI, MODALIAS, RULE, SCRIPT, SETTINGS, UUID, calls,
                     intel_laptop, program, run_script)

SHELLS = ("dash",), ("busybox", "sh"), ("bash", "--posix")
SET_PWM = "modprobe panel-auo-intel pwm_hz=1000"


@pytest.fixture(autouse=True)
def programs():
    need_packages("kmod", *([] if shutil.which("busybox") else ["busybox"]))


def applied(modalias=MODALIAS):
    intel_laptop()
    put(f"{DMI}/modalias", modalias + "\n")
    return "vbt_firmware=" + apply("--pwm-hz", "1000")["table"]


def in_each_shell(wanted, **options):
    for shell in SHELLS:
        same((shell, run_script(shell, **options)), (shell, wanted))


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    put(path, text.replace(old, new))


def test_match():
    in_each_shell(([applied()], [SET_PWM]))


def test_module_fails():
    in_each_shell(([applied()], [SET_PWM]), modprobe="echo noise; exit 1")


@each("later", "earlier")
def test_other_kernel(kernel):
    """Linux 7.3 appends a field to the modalias."""
    forms = [MODALIAS, MODALIAS + "pfaFamily:"]
    parameter = applied(forms.pop(kernel == "earlier"))
    put(f"{DMI}/modalias", forms[0] + "\n")
    in_each_shell(([parameter], [SET_PWM]))


def test_no_uuid():
    intel_laptop()
    os.remove(f"{DMI}/product_uuid")
    in_each_shell(([f"vbt_firmware={apply()['table']}"], []))


@cases({
    "a firmware update": lambda: edit(f"{DMI}/modalias", "1.20", "1.21"),
    "another model": lambda: edit(f"{DMI}/modalias", "sku7", "sku70"),
    "a twin": lambda: edit(f"{DMI}/product_uuid", "0a1b", "0a1c"),
    "no DMI": lambda: shutil.rmtree(DMI),
    "no UUID": lambda: os.remove(f"{DMI}/product_uuid"),
    "no /proc": lambda: shutil.rmtree("proc"),
    "the off word": lambda: edit("proc/cmdline", " ", " auo-panel.off "),
    "the off word, last": lambda: put("proc/cmdline", "a auo_panel.off=1\n"),
    "the owner's table": lambda: put("proc/cmdline", "i915.vbt_firmware=a\n"),
    "a lost table": lambda: shutil.rmtree("lib/firmware"),
    "lost settings": lambda: os.remove(SETTINGS),
    "empty settings": lambda: put(SETTINGS, ""),
    "a later format": lambda: edit(SETTINGS, "format=1", "format=2"),
    "no machine": lambda: edit(SETTINGS, MODALIAS, ""),
    "words for a table": lambda: edit(SETTINGS, ".vbt", ".vbt modeset=0"),
    "words for a rate": lambda: edit(SETTINGS, "hz=1000", "hz=1000 a"),
})
def test_stands_aside(change):
    """After ..., the script gives i915 nothing and loads nothing."""
    applied()
    change()
    in_each_shell(([], []))


def test_hostile_dmi():
    """DMI text is matched as it is, never as a pattern or a command."""
    text = "dmi:bvn$(>hit)`>hit`;>hit;'\"\\%s%n=:pn*[a-z]?:"
    parameter = applied(text)
    in_each_shell(([parameter], [SET_PWM]))
    assert "hit" not in Path(RULE).read_text() + Path(SCRIPT).read_text()
    put(f"{DMI}/modalias", text.replace("*[a-z]?", "other") + "\n")
    in_each_shell(([], []))
    assert not os.path.exists("hit")


def test_format_1():
    """Settings as release 1.2.0 stores them. Nothing here may change."""
    applied()
    put("lib/firmware/auo-panel/0123456789abcdef.vbt", "$VBT")
    put(SETTINGS, f"# A comment\nformat=1\ndriver=i915\nmachine={MODALIAS}\n"
        f"uuid={UUID}\ntable=auo-panel/0123456789abcdef.vbt\npwm_hz=1000\n"
        "options=--pwm-hz 1000\n")
    in_each_shell((["vbt_firmware=auo-panel/0123456789abcdef.vbt"], [SET_PWM]))
    put(f"{DMI}/modalias", "dmi:bvr2:\n")
    has(tool("check", "--root", ".", status=1).stdout,
        "firmware update.* sudo auo-panel apply --pwm-hz 1000")


def load_i915(*options, modprobe="true"):
    """The real modprobe follows the rule, which then finds a stand-in."""
    here = os.getcwd()
    rule = Path(RULE).read_text()
    put("rules/zz.conf", rule.replace(f"/{SCRIPT} $m", f"{SCRIPT} $m .")
        .replace("m=$m/", "m=.$m/"))
    program("modprobe", modprobe)
    subprocess.run(["/sbin/modprobe", "-C", "rules", "-d", here, "i915",
                    *options], env={}, check=True)
    return [line.removeprefix("modprobe --ignore-install ")
            for line in calls() if line != SET_PWM]


def test_rule():
    """i915 gets the table and then the owner's parameters, as they are."""
    parameter = applied()
    put("force_probe=file", "")
    same(load_i915("force_probe=*"), [f"i915 {parameter} force_probe=*"])


@cases({"lost": None, "cut short": "case a in", "failing": "exit 1"})
def test_rule_without_script(script):
    """i915 loads although the script is ..."""
    applied()
    os.remove(SCRIPT)
    if script:
        put(SCRIPT, script)
    same(load_i915("enable_psr=0"), ["i915 enable_psr=0"])


def test_rule_falls_back():
    """A kernel that refuses the parameter still gets i915."""
    parameter = applied()
    same(load_i915(modprobe='[ "$#" = 2 ]'), [f"i915 {parameter}", "i915"])
