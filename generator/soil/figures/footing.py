"""A footing in the ground, and the zones in which the soil fails under it."""

import math

from generator.drawing import Point, Sketch, polar


def draw_footing(s: Sketch, width: float, depth: float, stem: float = 0) -> None:
    """A pad with its base at y = -depth, and a column that rises to y = stem."""
    half, column, top = width / 2, 0.09 * width, -depth + min(0.16 * width, 0.6 * depth or width)
    right = [(half, -depth), (half, top), (column, top), (column, max(stem, top))]
    s.polygon([*right, *((-x, y) for x, y in reversed(right))], fill="concrete")


def log_spiral(
    centre: Point, radius: float, start: float, sweep: float, phi: float, pieces: int
) -> list[Point]:
    """The rim of a fan in frictional soil. It grows from `radius` as it turns by `sweep` degrees from `start`."""
    turns = [sweep * index / pieces for index in range(pieces + 1)]
    growth = math.tan(math.radians(phi))
    return [polar(centre, radius * math.exp(math.radians(abs(t)) * growth), start + t) for t in turns]


def mirrored(side: int, *points: Point) -> list[Point]:
    """The points of a symmetric figure's right half, for the right (1) or the left (-1)."""
    return [(side * x, y) for x, y in points]


def terzaghi_mechanism(phi: float) -> Sketch:
    """Terzaghi's zones under a strip of width 2, with its base at y = 0."""
    edge, outcrop = (1, 0), 45 - phi / 2
    spiral = log_spiral(edge, 1 / math.cos(math.radians(phi)), 180 + phi, 180 - phi - outcrop, phi, 30)
    corner = spiral[-1]
    end = (2 * corner[0] - 1, 0)
    alt = "A wedge under the footing, a fan bounded by a spiral on each side, and passive wedges beyond"
    s = Sketch(alt, width=420)
    for side in (1, -1):
        s.polygon(mirrored(side, edge, *spiral), fill="accent")
        s.polygon(mirrored(side, edge, corner, end), fill="light")
        for point in spiral[5:-1:8]:
            s.line(mirrored(side, edge, point), style="thin grey")
        s.line(mirrored(side, *spiral, end), style="thick")
        s.load((side * 1.25, 0), (side * end[0], 0), r"Surcharge $\gamma D_f$", height=10)
        s.label((side * 1.4, -1.6), "II", bold=True, fixed=True)
        s.label((side * corner[0], 0.45 * corner[1]), "III", bold=True)
    s.polygon([(-1, 0), edge, spiral[0]], fill="white")
    s.rectangle((-1, 0), (1, 0.35), fill="concrete")
    s.load((-1, 0.35), (1, 0.35), "$q_u$", height=20)
    s.label((0, -0.24), "I", bold=True, fixed=True)
    s.angle((-1, 0), 0, -phi, radius=13)
    s.line([(0, -0.45), (0, -2.6)], style="thin")
    s.label((0, -2.6), r"Wedge, with sides at $\phi'$", side="below", fixed=True)
    s.angle(end, 180, 180 + outcrop, radius=24)
    s.leader(polar(end, 0.85, 180 + outcrop / 2), r"$45^\circ - \phi'/2$", side="below", length=26)
    s.leader(spiral[26], "Logarithmic spiral", side="below right", length=16)
    return s
