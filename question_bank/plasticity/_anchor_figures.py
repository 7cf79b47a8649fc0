"""Figures of the plate anchor. The plate runs from x = -1 to x = 1."""

import math

from generator.drawing import Axis, Plot, Sketch, panels, polar

_EDGE = (1, 0)
_RADIUS = math.sqrt(2)


def _mirrored(points, side):
    return [(side * x, y) for x, y in points]


def _fan(s, side, start, end, outline):
    """The sector about one edge, with its radial slip lines."""
    rim = [polar(_EDGE, _RADIUS, angle) for angle in range(start, end + 1, 5)]
    s.polygon(_mirrored([_EDGE, *rim], side), fill="light", style="none")
    for point in rim[3:-1:3]:
        s.line(_mirrored([_EDGE, point], side), style="thin grey")
    s.line(_mirrored(rim, side), style=outline)
    for point in (rim[0], rim[-1]):
        s.line(_mirrored([_EDGE, point], side))


def _plate(s):
    s.rectangle((-1, -0.035), (1, 0.035), fill="black")
    s.force((0, 0.035), 90, "$T$", length=22, pull=True)


def stress_field(v):
    alt = (
        "Zone P lies under the plate, between vertical discontinuities from its edges. Outside each is a zone Q, "
        "45 degrees wide. From Q a fan runs round the edge to zone R, a triangle on the plate with base angles of 45 degrees."
    )
    s = Sketch(alt, width=270, height=165)
    for side in (-1, 1):
        _fan(s, side, -45, 135, "thin dotted")
        s.line([(side, 0), (side, -1.45)], style="heavy dashed")
        s.number((side * 1.42, -1.08), "Q")
        s.label((side * 1.75, 0.55), "Fan")
    _plate(s)
    s.number((0, -0.75), "P")
    s.number((-0.42, 0.24), "R")
    s.angle(_EDGE, 135, 180, r"$45^\circ$", radius=18)
    s.angle(_EDGE, -90, -45, r"$45^\circ$", radius=22)
    s.dimension((-1, -1.45), (1, -1.45), "$B$", side="below", offset=6)
    return s


def stress_circles(v):
    back, near = 1.2, 2.2
    far = near + 2 * math.pi
    x, y = Axis(r"$\sigma$", 0, far + 2), Axis(r"$\tau$", -1.3, 1.9, ticks={1: "$s_u$", -1: "$-s_u$"})
    alt = "A point for zone P, a circle for Q that starts from it, and an equal circle for R further along the axis"
    plot = Plot(alt, x, y, width=370, height=130, equal=True, qualitative=True)
    for level in (-1, 1):
        plot.line([(0, level), (far + 1.6, level)], style="thin dashed")
    for centre, name in ((near, "Q"), (far, "R")):
        plot.circle((centre, 0), 1, style="accent")
        plot.label((centre, 0.5), name)
        plot.dot((centre, 0), f"$s_{name}$", side="below")
    plot.dot((back, 0), r"P, $\sigma_P$", side="above left")
    plot.dot((far + 1, 0), r"$\sigma_R$", side="above right")
    plot.dimension((near, 1), (far, 1), r"$2 s_u \Theta$", offset=9)
    return plot


def _moving_clay(s, sides):
    for side in sides:
        _fan(s, side, -135, 135, "thick")
    s.polygon([(-1, 0), (0, 1), (1, 0), (0, -1)], style="thick")


def mechanism(v):
    alt = (
        "A wedge with 45 degree base angles on each face of the plate. A circular fan about each edge runs from the upper wedge "
        "round to the lower one."
    )
    s = Sketch(alt, width=270, height=165)
    _moving_clay(s, (-1, 1))
    _plate(s)
    s.label((0, -0.4), "Wedge")
    for side in (-1, 1):
        s.label((side * 1.75, 0.55), "Fan")
    s.angle(_EDGE, 135, 180, r"$45^\circ$", radius=18)
    s.angle((-1, 0), -45, 0, r"$45^\circ$", radius=18)
    s.dimension((-1, -_RADIUS), (1, -_RADIUS), "$B$", side="below", offset=8)
    return s


def hodograph(v):
    places = {"a": 127, "b": 0, "c": -127}
    flow = Sketch("The flow", width=175, height=150)
    _moving_clay(flow, (1,))
    flow.line([(-1, 0), (1, 0)], style="heavy")
    flow.force((0, 0), 90, r"$\delta$", length=26, pull=True, style="accent thick")
    flow.label((0, -0.4), "w")
    flow.arrow([polar(_EDGE, 0.75, angle) for angle in range(125, -126, -10)], style="accent thick")
    for name, angle in places.items():
        flow.label(polar(_EDGE, 1.12, angle), name)

    s = Sketch("The hodograph", width=175, height=150)
    origin, wedge, leaving, joining = (0, 0), (0, 2), (1, 1), (-1, 1)
    s.arc(origin, _RADIUS, -225, 45, style="accent thick")
    s.arrow([origin, wedge], r"$\delta$", side="right", along=0.6, style="thick")
    s.arrow([origin, leaving], r"$\delta/\sqrt{2}$", side="below right")
    s.arrow([origin, joining])
    s.line([wedge, leaving], r"Slip $\delta/\sqrt{2}$", side="above right", style="dashed")
    s.line([wedge, joining], r"Slip $\delta/\sqrt{2}$", side="above left", style="dashed")
    for point, name, side in ((origin, "O", "below"), (wedge, "w", "above"), (leaving, "a", "right"), (joining, "c", "left")):
        s.dot(point, name, side=side)
    s.dot((0, -_RADIUS), "b", side="below")
    alt = "Clay flows round the edge. In the hodograph the wedges are one point, and the fan is three quarters of a circle."
    return panels(alt, [flow, s], ["Flow round the edge", "Hodograph (O is the clay at rest)"])
