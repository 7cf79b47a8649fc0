"""The standard figures of a method of slices: a slope with a slip circle, and the forces on one slice."""

import math

from generator.drawing import Point, Sketch, polar

CENTRE, TOE, CREST, RIGHT = (4, 12), (0, 0), (11, 6), 19
"""The circle's centre, the slope's toe and crest, and the right edge, in the sketch's units."""
_RADIUS = math.dist(CENTRE, TOE)
_SCARP = CENTRE[0] + math.sqrt(_RADIUS**2 - (CENTRE[1] - CREST[1]) ** 2)


def on_ground(x: float) -> Point:
    """The point of the ground surface at this x."""
    return x, min(max(x, 0) * CREST[1] / CREST[0], CREST[1])


def on_circle(x: float) -> Point:
    """The point of the slip circle at this x."""
    return x, CENTRE[1] - math.sqrt(_RADIUS**2 - (x - CENTRE[0]) ** 2)


def _arc(start: float, end: float) -> list[Point]:
    return [on_circle(start + (end - start) * index / 40) for index in range(41)]


def slip_circle(alt: str, height: float, *, sliced: bool = False) -> Sketch:
    """A slope with a circle through its toe. `sliced` cuts it into eight slices, and picks one out."""
    s = Sketch(alt, width=280, height=height)
    surface = [(-3, 0), TOE, CREST, (RIGHT, CREST[1])]
    s.polygon([*surface, (RIGHT, -1.8), (-3, -1.8)], fill="light", style="none")
    s.line(surface, style="thick")
    if sliced:
        edges = [_SCARP * index / 8 for index in range(1, 8)]
        left, right = edges[4:6]
        middle = on_circle((left + right) / 2)
        s.polygon([*_arc(left, right), on_ground(right), CREST, on_ground(left)], fill="grey", style="thin")
        for x in edges:
            s.line([on_circle(x), on_ground(x)], style="thin")
        s.line([TOE, CENTRE], "$R$", side="left", style="thin dashed")
        s.line([CENTRE, middle], style="thin dashed")
        s.line([CENTRE, (CENTRE[0], 6)], style="thin dashdot")
        s.angle(CENTRE, (CENTRE[0], 0), middle, r"$\alpha$", radius=32)
        s.dot(CENTRE, "O", side="above")
        s.leader((middle[0] + 0.3, 4.6), "A typical slice", side="above right", length=34)
    s.line(_arc(0, _SCARP), style="thick")
    return s


def slice_forces(alpha: float) -> Sketch:
    """The forces on one slice, whose base slopes at `alpha` degrees."""
    rise = math.tan(math.radians(alpha))
    alt = (
        "A slice with its weight, the normal, water and shear forces on its base, and the forces on its sides"
    )
    s = Sketch(alt, height=125)
    s.polygon([(-1, -rise), (1, rise), (1, 3.6), (-1, 2.7)], fill="light")
    s.force((0, 2.3), -90, "$W$", length=36, pull=True, style="accent thick")
    s.force((0, 0), 90 + alpha, "$N'$", length=26, style="accent thick")
    s.force(polar((0, 0), 1.35, alpha - 90), 90 + alpha, r"$U = u\,l$", length=24, style="water thick")
    shear = [polar(polar((0, 0), 0.17, alpha - 90), along, alpha) for along in (-1.05, -0.12)]
    s.arrow(shear, "$T$", side="below", along=0.3, style="accent thick")
    s.line([(2.3, rise), (1, rise), polar((1, rise), 1.4, alpha)], style="thin")
    s.angle((1, rise), 0, alpha, r"$\alpha$", radius=28)
    for x, height, number, side in ((-1, 0.9, 1, "left"), (1, 2.1, 2, "right")):
        s.force((x * 1.2, height), 90 + 90 * x, f"$E_{number}$", length=24, style="dashed")
        shear = [(x * 1.14, height + 0.55 + along * x) for along in (0.4, -0.4)]
        s.arrow(shear, f"$X_{number}$", side=side, style="dashed")
    return s
