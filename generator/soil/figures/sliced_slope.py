"""A slope to scale, with its slip circle cut into numbered slices."""

import math
from collections.abc import Sequence
from contextlib import suppress

from generator.drawing import Sketch
from generator.model import Refuse, Values
from generator.soil.figures.slices import slip_circle
from generator.soil.slip_circle import SlipCircle

_WIDTH, _HEIGHT = 330, 200


def sliced_slope(v: Values) -> Sketch:
    """From the columns `b`, `h` and `alpha`, the section's `H` and `R`, and any water level `H_w`.

    A lecturer's own slices, which belong to another section, are drawn from their table alone.
    """
    if not all(name in v for name in ("b", "h", "alpha")):
        return slip_circle("A slip circle cut into slices, not to scale", 135, sliced=True)
    if "H" in v and "R" in v:
        section = SlipCircle(v.b, v.H, v.R)
        with suppress(Refuse, ValueError):
            misfits = [abs(own - listed) / v.H for own, listed in zip(section.heights(), v.h, strict=True)]
            misfits += [abs(own - listed) / 30 for own, listed in zip(section.angles(), v.alpha, strict=True)]
            if max(misfits) < 0.025:
                return _section(section, v)
    return _slices_alone(v.b, v.h, v.alpha)


def _section(section: SlipCircle, v: Values) -> Sketch:
    crest, scarp, top = *section.edges[-2:], section.height
    left, right = -0.14 * scarp, 1.2 * scarp
    floor = section.centre[1] - section.radius - 0.1 * top
    alt = (
        f"A slope with a slip circle about O through its toe, cut into {len(section.widths)} numbered slices"
    )
    s = Sketch(alt, width=_WIDTH, height=_HEIGHT)
    surface = [(left, 0), (0, 0), (crest, top), (right, top)]
    arc = [(x, section.base(x)) for x in (scarp * index / 48 for index in range(49))]
    s.polygon([*surface, (right, floor), (left, floor)], fill="light", style="none")
    s.polygon([*arc, (crest, top)], fill="white", style="none")
    for x in section.edges[1:-1]:
        s.line([(x, section.base(x)), (x, section.ground(x))], style="thin")
    if level := v.get("H_w", 0):
        s.line(
            [(x, section.water(x, level)) for x in (right * i / 30 for i in range(31))], style="water dashed"
        )
        s.water_table((1.15 * scarp, level))
        s.dimension((1.08 * scarp, 0), (1.08 * scarp, level), v.label("H_w"), side="left", offset=0)
    s.line(surface, style="thick")
    s.line(arc, style="thick")
    for number, x in enumerate(section.middles, 1):
        s.label((x, section.ground(x) + 0.02 * top), str(number), side="above")
    s.line([(0, 0), section.centre], v.label("R"), side="left", style="thin dashed")
    s.line([section.centre, (scarp, top)], style="thin dashed")
    s.dot(section.centre, "O", side="above")
    s.dimension((right, 0), (right, top), v.label("H"), side="right")
    return s


def _slices_alone(widths: Sequence[float], heights: Sequence[float], angles: Sequence[float]) -> Sketch:
    s = Sketch("The numbered slices, side by side on their slip surface", width=_WIDTH, height=_HEIGHT)
    x = y = 0.0
    for number, (width, height, angle) in enumerate(zip(widths, heights, angles, strict=True), 1):
        rise = width * math.tan(math.radians(angle))
        top = max(y + rise / 2 + height, y, y + rise)
        s.polygon([(x, y), (x + width, y + rise), (x + width, top), (x, top)], fill="light", style="thin")
        s.line([(x, y), (x + width, y + rise)], style="thick")
        s.label((x + width / 2, top), str(number), side="above")
        x, y = x + width, y + rise
    return s
