# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's bridge drivers, unmodified, with panel-auo and with its peer.

The chips are simulated. cases.sh has what happens to each laptop.
"""

import re

import pytest

from bridges import with_bridges
from helpers import cases, each, once, remark
from hookups import WIRINGS
from laptop import built_laptop

every_bridge = pytest.mark.parametrize("name", WIRINGS)

# anx6345 stops the video before it tells the panel.
ALWAYS_LOST = {"anx6345": {"T9"}}
# Each driver stops the firmware's video under the backlight. A reset of the
# SN65DSI86 stops its PWM instead.
LOST_AT_TAKEOVER = {"sn65dsi86": {"T16"}, "sn65dsi83": {"T6"}}


@once
def built_with_bridges():
    return with_bridges(built_laptop())


@pytest.fixture
def laptop():
    return built_with_bridges()


def allowing(rules, script):
    return f"allow {' '.join(rules)}\n{script}"


def compare(laptop, name, script, *flags, lost=frozenset()):
    """Both give a picture. We may break only the rules in lost, if it does."""
    wiring = WIRINGS[name].with_flags(*flags)
    lost = lost | ALWAYS_LOST.get(name, set())

    peers = wiring.peers(laptop, script)
    assert re.search(r"RESULT ok|firmware found", peers.console), peers.console
    ours = wiring.ours(laptop, allowing(lost, script)).check()

    assert set(ours.violations) <= set(peers.violations)
    remark(f"limits broken: {' '.join(ours.violations) or 'none'}; "
           f"by the peer: {' '.join(peers.violations) or 'none'}")


def ours_alone(laptop, name, script, *flags, lost=frozenset()):
    lost = lost | ALWAYS_LOST.get(name, set())
    wiring = WIRINGS[name].with_flags(*flags)
    wiring.ours(laptop, allowing(lost, script)).check()


@every_bridge
@each("from_dark", "blanking", "suspend", "shutdown", "unbinding")
def test_picture(case, name, laptop):
    compare(laptop, name, case)


@every_bridge
def test_left_lit(name, laptop):
    compare(laptop, name, "left_lit", "LEFT_LIT",
            lost=LOST_AT_TAKEOVER.get(name, {"T9"}))


@cases({
    "ps8640 binds the display": ("ps8640", ["COMPONENT"]),
    "anx7625 binds the display": ("anx7625", ["COMPONENT"]),
    "analogix_dp with force-hpd": ("analogix_dp", ["FORCE_HPD", "NO_HPD"]),
    "anx6345 with pwm-backlight": ("anx6345", ["PWM_BACKLIGHT"]),
})
def test_other_boards(name, flags, laptop):
    # pwm-backlight has no delays between its supply, PWM and enable.
    lost = {"T14", "T15", "T16", "T17"} if "PWM_BACKLIGHT" in flags else set()
    compare(laptop, name, "blanking", *flags, lost=lost)


def test_unchecked_hpd_is_confirmed(laptop):
    """No peer: it would need the interrupt, which never fires here."""
    ours_alone(laptop, "anx7625", "blanking", "BRIDGE_IRQ")


def test_slow_wake_costs_no_power_cycle(laptop):
    ours_alone(laptop, "ps8640", "wakes_on_a_rail_that_stays_up",
               "VDD_ALWAYS_ON")


@every_bridge
@pytest.mark.parametrize(
    "way", ["rmmod", pytest.param("unbind", marks=pytest.mark.matrix)])
def test_panel_goes_while_held(way, name, laptop):
    # anx6345 never shows us its display, so we cannot have that stop first.
    ours_alone(laptop, name, f"panel_goes {way}",
               lost={"T10"} if name == "anx6345" else set())


# mtk_dp's PHY leaves a freed lookup behind, under any panel driver.
@pytest.mark.matrix
@each(*(name for name in WIRINGS if name != "mtk_dp"))
def test_reload(name, laptop):
    ours_alone(laptop, name, "reload")


@every_bridge
def test_subpixel_order_and_rotation(name, laptop):
    source = laptop.kernel_source / "drivers/gpu/drm/bridge/analogix"
    own_connector = name == "anx6345" or name == "analogix_dp" and \
        "drm_connector_init" in (source / "analogix_dp_core.c").read_text()
    # anx6345 reads the EDID itself, and never asks us for modes.
    rgb = name != "anx6345"
    ours_alone(laptop, name, f"connector_gets {rgb:d} {own_connector:d}",
               "PANEL_EXTRA=rotation = <180>;")
