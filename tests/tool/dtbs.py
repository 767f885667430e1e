# SPDX-License-Identifier: GPL-2.0-only
"""Device trees to convert, and a reader that owes nothing to libfdt."""

import functools
import struct
from pathlib import Path

from helpers import TOP, output

# A laptop as mainline describes one. Each test adds its own changes.
BOARD = """/dts-v1/;
/ {
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    pins { pin_a: a { }; pin_b: b { }; pin_c: c { }; };
    pwm: pwm { compatible = "test,pwm"; #pwm-cells = <3>; };
    vdd: vdd {
        compatible = "regulator-fixed";
        regulator-min-microvolt = <3300000>;
        regulator-max-microvolt = <3300000>;
        gpio = <&gpio 0 0>;
    };
    vled: vled {
        compatible = "regulator-fixed";
        regulator-min-microvolt = <12000000>;
        regulator-max-microvolt = <12000000>;
    };
    light: light {
        compatible = "pwm-backlight";
        pwms = <&pwm 1 500000 1>;
        power-supply = <&vled>;
        enable-gpios = <&gpio 2 1>;
    };
    bridge: bridge {
        compatible = "ti,sn65dsi86";
        port { out: endpoint { remote-endpoint = <&in>; }; };
    };
};
"""
PANEL = """panel: lid {
    compatible = "edp-panel";
    power-supply = <&vdd>;
    backlight = <&light>;
    port { in: endpoint { remote-endpoint = <&out>; }; };
};"""
EDP = BOARD + "&bridge { aux-bus { %s }; };\n" % PANEL
ALONE = BOARD + "/ { %s };\n" % PANEL
LVDS = ALONE + """&bridge { compatible = "lvds-encoder"; };
&panel {
    compatible = "some,panel", "panel-lvds";
    data-mapping = "jeida-18";
    width-mm = <217>;
    panel-timing { hactive = <1280>; };
};
"""


def build(changes="", board=EDP, options=()):
    return output("dtc", "-q", "-f", "-O", "dtb", *options,
                  stdin=(board + changes).encode())


@functools.cache
def kernel():
    return Path(output(TOP / "scripts/kernel-source.sh", "6.12")
                .decode().strip())


@functools.cache
def mainline(name):
    """Such as arm64/qcom/sc7180-acer-aspire1."""
    arch, rest = name.split("/", 1)
    source = kernel() / f"arch/{arch}/boot/dts/{rest}.dts"
    expanded = output(
        "cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-D__DTS__",
        "-I", kernel() / "scripts/dtc/include-prefixes", source)
    return output("dtc", "-q", "-O", "dtb", "-i", source.parent,
                  stdin=expanded)


def read(blob):
    """{path: {property: bytes}}"""
    at, strings = struct.unpack_from(">II", blob, 8)
    nodes, names = {}, []
    while True:
        tag, = struct.unpack_from(">I", blob, at)
        at += 4
        if tag == 1:
            end = blob.index(0, at)
            names.append(blob[at:end].decode())
            nodes["/".join(names)] = {}
            at = end + 1
        elif tag == 2:
            names.pop()
        elif tag == 3:
            size, name = struct.unpack_from(">II", blob, at)
            name = blob[strings + name:blob.index(0, strings + name)]
            at += 8 + size
            nodes["/".join(names)][name.decode()] = blob[at - size:at]
        elif tag == 9:
            return nodes
        at += -at % 4


def cells(value):
    return list(struct.unpack(f">{len(value) // 4}I", value))


def follow(nodes, value):
    """The path that a property's first cell points at."""
    return next(path for path, node in nodes.items()
                if node.get("phandle") == value[:4])


def duties(node):
    """The duty at each brightness, by pwm-backlight's arithmetic."""
    table = cells(node["brightness-levels"])
    steps, = cells(node["num-interpolated-steps"])
    levels = [low + (high - low) * step // steps
              for low, high in zip(table, table[1:]) for step in range(steps)]
    return [level / max(table) for level in levels + table[-1:]]
