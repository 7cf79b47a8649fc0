"""Retaining walls: a plain wall, a battered one with its wedge, and sections that are cut into pieces.

The retained soil is on the right. Labels are passed in as text, so that a paper can show a symbol in place of a value.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.drawing import Point, Sketch, polar
from generator.drawing.geometry import between, centroid


def plain_wall(height: str, soil: Sequence[str], surcharge: str = "") -> Sketch:
    """A wall with an upright back and level ground, drawn 1 high with the foot of its back at the origin."""
    s = Sketch("A wall with a vertical back retains level ground", width=210, height=125)
    s.rectangle((0, 0), (1.25, 1), "\n".join(soil), fill="clay", style="none")
    s.polygon([(0, 0), (0, 1), (-0.12, 1), (-0.32, 0)], fill="concrete")
    s.line([(0, 1), (1.25, 1)], style="thick")
    s.ground((-0.7, 0), (0, 0))
    s.dimension((-0.4, 0), (-0.4, 1), height, side="left", offset=4)
    if surcharge:
        s.load((0, 1), (1.25, 1), surcharge, height=12)
    return s


def battered_wall(
    batter: float, beta: float, delta: float, labels: Mapping[str, str], plane: float | None = None
) -> Sketch:
    """A rough wall with its active thrust, and with a trial wedge if the angle of its `plane` is given.

    `batter` is positive where the fill rests on the wall. `labels` has H, batter, beta, delta, soil and plane.
    """
    top, rise = (-math.tan(math.radians(batter)), 1.0), math.tan(math.radians(beta))
    surface = (1.7, 1 + (1.7 - top[0]) * rise)
    toe = min(top[0], 0) - 0.38
    alt = "A rough wall retains a fill. The thrust leans at the angle of wall friction to the normal of its back"
    s = Sketch(alt, width=270, height=175)
    s.polygon([(0, 0), top, surface, (surface[0], 0)], fill="sand", style="none")
    if plane is not None:
        x = (1 - top[0] * rise) / (math.tan(math.radians(plane)) - rise)
        outcrop = (x, 1 + (x - top[0]) * rise)
        s.polygon([(0, 0), top, outcrop], fill="light", style="none")
        s.line([(0, 0), outcrop], style="dashed")
        s.line([(0, 0), (0.45, 0)], style="thin")
        s.angle((0, 0), 0, plane, labels["plane"], radius=16)
    s.polygon([(0, 0), top, (top[0] - 0.14, 1), (toe, 0)], fill="concrete")
    s.line([top, surface], style="thick")
    s.ground((toe - 0.3, 0), (0, 0))
    s.dimension((toe - 0.05, 0), (toe - 0.05, 1), labels["H"], side="left", offset=6)
    s.label((1.33, 0.3), labels["soil"])
    if beta:
        s.line([top, (top[0] + 1.1, 1)], style="thin dashed")
        s.angle(top, 0, beta, radius=70)
        s.label(polar(top, 0.65, beta), labels["beta"], side="above left")
    if batter:
        s.line([top, (top[0], 0.2)], style="thin dashed")
        s.angle(top, -90, batter - 90, radius=38)
        s.leader(polar(top, 0.3, batter / 2 - 90), labels["batter"], side="right", length=22)
    if plane is None:
        point = between((0, 0), top, 1 / 3)
        s.line([point, polar(point, 0.55, batter)], style="thin dashed")
        s.force(point, 180 + batter + delta, "$P_a$", length=52)
        if delta:
            s.angle(point, batter, batter + delta, radius=36)
            s.label(polar(point, 0.4, batter), labels["delta"], side="below")
    return s


def force_triangle(weight: str, thrust: str, thrust_angle: float, reaction_angle: float) -> Sketch:
    """The forces on a wedge. The thrust leans up from the horizontal, and the reaction from the vertical."""
    size = math.sin(math.radians(reaction_angle)) / math.cos(math.radians(reaction_angle - thrust_angle))
    corner = polar((0, 0), size, thrust_angle)
    s = Sketch("The triangle of the wedge's weight, the wall's thrust and the soil's reaction", height=120)
    s.arrow([(0, 1), (0, 0)], weight, side="left", style="thick")
    s.arrow([(0, 0), corner], thrust, side="below right", style="thick accent")
    s.arrow([corner, (0, 1)], "$R$", side="right", style="thick")
    s.angle((0, 1), (0, 0), corner, f"{reaction_angle:g}°", radius=30)
    s.angle((0, 0), (0, 1), corner, f"{90 - thrust_angle:g}°", radius=12)
    return s


@dataclass(frozen=True)
class WallSection:
    """Pieces of concrete and of soil that stand on a base. The toe is at the origin."""

    concrete: Sequence[Sequence[Point]]
    soil: Sequence[Sequence[Point]]
    outline: Sequence[Point]
    """Anticlockwise from the toe."""
    back: float
    """The x at which the fill's surface meets the wall."""

    @property
    def width(self) -> float:
        """Of the base."""
        return max(x for x, _ in self.outline)

    @property
    def height(self) -> float:
        """From the underside of the base."""
        return max(y for _, y in self.outline)


def _box(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def gravity_section(height: float, base: float, crest: float) -> WallSection:
    """A vertical back and a sloping face: a rectangle under the crest, then a triangle."""
    face = base - crest
    pieces = [_box(face, 0, base, height), [(0, 0), (face, 0), (face, height)]]
    return WallSection(pieces, [], [(0, 0), (base, 0), (base, height), (face, height)], base)


def cantilever_section(height: float, base: float, toe: float, stem: float, slab: float) -> WallSection:
    """The stem, the base slab, then the soil on the heel."""
    back = toe + stem
    outline = [
        (0, 0),
        (base, 0),
        (base, slab),
        (back, slab),
        (back, height),
        (toe, height),
        (toe, slab),
        (0, slab),
    ]
    pieces = [_box(toe, slab, back, height), _box(0, 0, base, slab)]
    return WallSection(pieces, [_box(back, slab, base, height)], outline, back)


def wall_on_base(section: WallSection, labels: Mapping[str, str]) -> Sketch:
    """The wall to scale, with its dimensions.

    `labels` has H, B and soil. It may have crest or stem (the thickness at the top), toe, slab and the surcharge q.
    """
    width, height = section.width, section.height
    far, face = width + 0.65 * height, min(x for x, y in section.outline if y == height)
    s = Sketch(
        "A concrete wall retains level fill. Its toe is at the left of its base", width=270, height=175
    )
    s.rectangle((section.back, 0), (far, height), fill="sand", style="none")
    s.line([(section.back, height), (far, height)], style="thick")
    s.ground((-0.25 * height, 0), (0, 0))
    s.line([(0, 0), (far, 0)], style="thin")
    s.polygon(section.outline, fill="concrete")
    s.label(((section.back + far) / 2, 0.55 * height), labels["soil"])
    s.dimension((far, 0), (far, height), labels["H"], side="right")
    s.dimension((0, 0), (width, 0), labels["B"], side="below")
    if top := labels.get("crest") or labels.get("stem"):
        s.dimension((face, height), (section.back, height), top, offset=18 if labels.get("q") else 8)
    if labels.get("slab"):
        slab = section.outline[-1][1]
        s.dimension((0, 0), (0, slab), labels["slab"], side="left", offset=8)
        s.dimension((0, slab), (face, slab), labels["toe"], offset=14)
    if labels.get("q"):
        s.load((section.back + 0.02 * height, height), (far, height), labels["q"], height=11)
    return s


def wall_free_body(
    section: WallSection, thrusts: Sequence[tuple[float, str]], pressures: Sequence[tuple[float, str]] = ()
) -> Sketch:
    """The numbered pieces, each (height, label) of the thrusts, and the (pressure, label) under the toe and the heel."""
    width, height = section.width, section.height
    s = Sketch("The wall cut into numbered pieces, with the forces on it", width=220, height=200)
    pieces = [*((piece, "grey") for piece in section.concrete), *((piece, "light") for piece in section.soil)]
    for number, (piece, fill) in enumerate(pieces, 1):
        s.polygon(piece, fill=fill, style="thin")
        s.number(centroid(list(piece)), number)
    s.polygon(section.outline)
    s.dot((0, 0), "Toe", side="above left")
    for level, text in thrusts:
        s.force((width, level), 180, text, style="thick accent")
    if pressures:
        scale = 0.22 * height / max(pressure for pressure, _ in pressures)
        ends = [(x, -scale * pressure) for x, (pressure, _) in zip((0, width), pressures, strict=True)]
        s.polygon([(0, 0), *ends, (width, 0)], fill="accent", style="accent")
        for end, (_, text), side in zip(ends, pressures, ("left", "right"), strict=True):
            s.label(end, text, side=side)
    return s
