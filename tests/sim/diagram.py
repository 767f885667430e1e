# SPDX-License-Identifier: GPL-2.0-only
"""Draws the simulated panel's edges as an SVG timing diagram."""

import math
from collections import namedtuple

from panels import LVDS_PANELS

Edge = namedtuple("Edge", "ms pin high")

RAMP_MS = 10
RAILS = ("vdd", "vled")
LEFT, TOP, ROW, HEIGHT = 110, 80, 62, 22

EDP_ROWS = {"vdd": "VDD", "hpd": "HPD", "training": "Link training",
            "video": "Video", "vled": "LED supply", "pwm": "PWM",
            "enable": "Enable"}
LVDS_ROWS = {"vdd": "VDD", "video": "LVDS data", "light": "Lamp"}

# Name, first edge, second edge, and the row to draw it under.
# "+" is a rise and "-" a fall; "'" is the end of a rail's ramp.
EDP_SPANS = [
    ("T1", "vdd+", "vdd+'", "vdd"), ("T3", "vdd+'", "ready", "hpd"),
    ("T5", "training+", "training-", "training"),
    ("T8", "video+", "enable+", "video"), ("T9", "enable-", "video-", "video"),
    ("T10", "video-", "vdd-", "hpd"), ("T11", "vdd-", "vdd-'", "vdd"),
    ("T12", "vdd-'", "vdd+", "vdd"), ("T13", "vled+", "vled+'", "vled"),
    ("T14", "vled+'", "pwm+", "pwm"), ("T15", "pwm+", "enable+", "enable"),
    ("T16", "enable-", "pwm-", "enable"), ("T17", "pwm-", "vled-", "pwm"),
    ("T18", "vled-", "vled-'", "vled"),
]
# A catalogue panel's two delays with no T number, each in its own row
CATALOGUE_SPANS = [("Tvl", "vdd+'", "enable+", "VDD to light"),
                   ("Thl", "ready", "enable+", "HPD to light")]
LVDS_SPANS = [
    ("T1", "vdd+", "vdd+'", "vdd"), ("T2", "vdd+'", "video+", "video"),
    ("T5", "video+", "light+", "light"), ("T6", "light-", "video-", "light"),
    ("T3", "video-", "vdd-", "video"), ("T7", "vdd-", "vdd-'", "vdd"),
    ("T4", "vdd-'", "vdd+", "vdd"),
]


def moments(edges):
    """The times of each kind of edge, by its name in the span tables."""
    times = {}
    for edge in edges:
        name = edge.pin + ("+" if edge.high else "-")
        times.setdefault(name, []).append(edge.ms)
        if edge.pin in RAILS:
            times.setdefault(name + "'", []).append(edge.ms + RAMP_MS)
    # A panel may pulse HPD early. Its last rise before training counts.
    if "training+" in times:
        times["ready"] = [max(ms for ms in times["hpd+"] if ms <= training)
                          for training in times["training+"]]
    return times


def scale(times):
    """Time to x. Gaps grow by their logarithm, or T12 would dwarf the rest."""
    places, x, previous = {}, LEFT + 30, min(times)
    for ms in sorted(set(times)):
        x += 22 * math.log1p(ms - previous)
        places[ms], previous = round(x, 1), ms
    return places


def waveform(edges, place, y, right):
    points, level = [(LEFT, y + HEIGHT)], y + HEIGHT
    for edge in edges:
        end = edge.ms + RAMP_MS if edge.pin in RAILS else edge.ms
        points.append((place[edge.ms], level))
        level = y if edge.high else y + HEIGHT
        points.append((place[end], level))
    points.append((right, level))
    text = " ".join(f"{x},{y}" for x, y in points)
    return f'<polyline class="wave" points="{text}"/>'


def bracket(name, start, end, place, y):
    x1, x2 = place[start], place[end]
    return (f'<path class="span" d="M{x1} {y - 4}v8m0 -4H{x2}m0 -4v8"/>'
            f'<text class="t" x="{(x1 + x2) / 2:.1f}" y="{y + 17}">'
            f'{name} {end - start:.1f}</text>')


def draw(panel, edges, from_catalogue=False):
    rows, spans = ((LVDS_ROWS, LVDS_SPANS) if panel in LVDS_PANELS
                   else (EDP_ROWS, EDP_SPANS))
    edges = [edge for edge in edges if edge.pin in rows]
    times = moments(edges)
    place = scale([ms for kind in times.values() for ms in kind])
    extra = CATALOGUE_SPANS if from_catalogue else []
    top = {row: TOP + ROW * number for number, row
           in enumerate([*rows, *(title for *_, title in extra)])}
    right, bottom = round(max(place.values())) + 40, TOP + ROW * len(top)

    parts = [f'<path class="guide" d="M{x} {TOP - 8}V{bottom - 10}"/>'
             for x in sorted({round(x) for x in place.values()})]
    for pin, title in rows.items():
        parts.append(f'<text x="12" y="{top[pin] + 16}">{title}</text>')
        parts.append(waveform([edge for edge in edges if edge.pin == pin],
                              place, top[pin], right))
    for *_, title in extra:
        parts.append(f'<text x="12" y="{top[title] + 36}">{title}</text>')
    for name, first, second, pin in spans + extra:
        start = times[first][0]
        end = next(ms for ms in times[second] if ms >= start)
        parts.append(bracket(name, start, end, place, top[pin] + HEIGHT + 9))

    body = "\n".join(parts)
    return f"""<svg xmlns="http://www.w3.org/2000/svg" \
viewBox="0 0 {right + 12} {bottom}" width="{right + 12}" height="{bottom}" \
font-family="sans-serif" font-size="14">
<style>
.wave {{ fill: none; stroke: #123; stroke-width: 2 }}
.guide {{ stroke: #e2e2e2 }}
.span {{ fill: none; stroke: #b22 }}
.t {{ fill: #b22; font-size: 11px; text-anchor: middle }}
</style>
<rect width="100%" height="100%" fill="white"/>
<text x="12" y="26" font-size="18">{panel}: on, off and on again</text>
<text x="12" y="48" fill="#555">Measured on the simulated laptop, in ms. \
Long gaps are drawn shortened.</text>
{body}
</svg>
"""
