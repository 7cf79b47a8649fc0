"""Point, line and area loads on the ground, the chart for a rectangle's corner, and a footing's settlement."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from generator.drawing import Axis, Plot, Point, Sketch
from generator.soil.stress_fields import corner_influence


def _half_space(
    alt: str, left: float, right: float, depth: float, height: float = 105
) -> tuple[Sketch, float]:
    """Soil from `left` to `right` and down to `depth`, with a margin all round, which it also returns."""
    margin = 0.2 * max(right - left, depth)
    s = Sketch(alt, width=250, height=height)
    s.rectangle((left - 2 * margin, 0), (right + 2 * margin, -depth - margin), fill="light", style="none")
    s.line([(left - 2 * margin, 0), (right + 2 * margin, 0)], style="thick")
    return s, margin


def concentrated_loads(
    alt: str, loads: Sequence[tuple[float, str, str]], z: float, depth: str, point: str = "A"
) -> Sketch:
    """A section through point or line loads, with a point at the depth z under x = 0.

    Each load is its x, its label and the label of its distance. `depth` and `point` are labels too.
    """
    places = [0, *(x for x, _, _ in loads)]
    s, margin = _half_space(alt, min(places), max(places), z)
    s.line([(0, 0), (0, -z)], style="thin dashed")
    for x, load, distance in loads:
        s.force((x, 0), -90, load, length=34)
        if x:
            s.dimension((x, 0), (0, 0), distance, side="above", offset=9)
    right = max(places) + 2 * margin
    s.line([(0, -z), (right, -z)], style="thin dotted")
    s.dimension((right, 0), (right, -z), depth, side="right", offset=8)
    s.dot((0, -z), point, side="below")
    return s


def loaded_section(
    alt: str, B: float, z: float, labels: Sequence[str], *, spread: str | None = None, point: str = "A"
) -> Sketch:
    """A section through a loaded area of width B. `labels` are those of the load, the width and the depth.

    With `spread`, the load widens by 1 in 2 on each side, and that is its label at the depth z.
    """
    load, width, depth = labels
    half = B / 2 if spread is None else (B + z) / 2
    s, margin = _half_space(alt, -half, half, z)
    s.load((-B / 2, 0), (B / 2, 0), load, height=11)
    s.dimension((-B / 2, 0), (B / 2, 0), width, side="above", offset=31)
    right = half + 2 * margin
    s.line([(0, -z), (right, -z)], style="thin dotted")
    s.dimension((right, 0), (right, -z), depth, side="right", offset=8)
    if spread is None:
        s.line([(0, 0), (0, -z)], style="thin dashdot")
        s.dot((0, -z), point, side="below")
        return s
    for side in (-1, 1):
        s.line(
            [(side * B / 2, 0), (side * half, -z)],
            "2:1",
            side="left" if side < 0 else "right",
            style="dashed",
        )
    s.load((-half, -z), (half, -z), height=7)
    s.line([(-half, -z), (half, -z)], spread, side="below")
    return s


def loaded_plan(
    alt: str,
    B: float,
    L: float,
    sides: tuple[str, str],
    points: Sequence[tuple[Point, str]],
    offsets: Sequence[str] = (),
) -> Sketch:
    """A loaded rectangle from the origin to (L, B), with labelled points. `sides` are the labels of B and L.

    `offsets` label the first point's distances from the nearer short side and, if there are two, from the long one.
    """
    s = Sketch(alt, width=190, height=105)
    s.rectangle((0, 0), (L, B), fill="light", style="thick")
    s.dimension((0, 0), (0, B), sides[0], side="left")
    s.dimension((0, B), (L, B), sides[1], side="above")
    for at, label in points:
        s.dot(at, label, side="above right")
    x, y = points[0][0]
    for edge, side, label in zip(((0 if x < L else L, y), (x, 0)), ("above", "right"), offsets, strict=False):
        s.dimension(edge, (x, y), label, side=side, offset=0)
    return s


def divided_plan(B: float, L: float, at: Point, labels: Sequence[tuple[Point, str]]) -> Sketch:
    """The same plan, cut into rectangles that each have a corner at a point. `labels` stand in them."""
    x, y = at
    s = Sketch("The plan, cut into rectangles with a corner at the point", width=230, height=115)
    s.rectangle((0, 0), (L, B), fill="light", style="thick")
    s.line([(0, y), (max(L, x), y)], style="accent dashed")
    s.line([(min(L, x), 0), (x, 0), (x, B), (min(L, x), B)], style="accent dashed")
    for place, label in labels:
        s.label(place, label)
    s.dot(at, "P", side="above right")
    return s


_CURVES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.2, 1.5, 2)


@cache
def _curve(n: float) -> list[Point]:
    m = np.geomspace(0.1, 10, 33)
    return list(zip(m.tolist(), corner_influence(m, n).tolist(), strict=True))


def corner_chart(points: Sequence[tuple[float, float, str]] = ()) -> Plot:
    """Fadum's chart of Newmark's factor. Each of `points` is m, the factor and a label; one off the chart is left out."""
    x = Axis("$m$", low=0.1, high=10, log=True, ticks=[0.1, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10])
    y = Axis("Influence factor, $I$", low=0, high=0.26, step=0.02)
    alt = "The influence factor under a corner against m, with a curve for each n"
    plot = Plot(alt, x, y, width=250 if points else 340, height=230 if points else 330, grid="paper")
    for n in (*_CURVES, 1e6):
        plot.line(_curve(n))
        if not points or n not in (0.7, 1.2, 2):  # The key's small chart has no room for these.
            text = f"$n$ = {n:g}" if n in _CURVES else r"$n = \infty$"
            plot.label(_curve(n)[-1], text, side="right", size=8, fixed=True)
    for m, factor, label in points:
        if 0.1 <= m <= 10:
            plot.dot((m, factor), label, side="above left", style="accent")
    return plot


def settling_footing(alt: str, labels: Sequence[str], *, rigid: bool) -> Sketch:
    """A footing on deep soil, and how it settles. Not to scale. `labels`: the load, width, soil and settlement."""
    load, width, soil, settlement = labels
    s = Sketch(alt, width=240, height=100)
    s.rectangle((-2.6, 0), (2.6, -1.5), fill="light", style="none")
    s.line([(-2.6, 0), (2.6, 0)], style="thick")
    top = 0.22 if rigid else 0
    if rigid:
        s.rectangle((-1, 0), (1, top), fill="concrete")
    s.load((-1, top), (1, top), load, height=11)
    s.dimension((-1, top), (1, top), width, side="above", offset=31)
    under = [(0, -0.45), (1, -0.45)] if rigid else [(x / 5, -0.45 + 0.16 * (x / 5) ** 2) for x in range(6)]
    right = [*under, (1.15, -0.24), (1.4, -0.15), (1.9, -0.07), (2.6, -0.02)]
    s.line([*((-x, y) for x, y in reversed(right)), *right[1:]], style="dashed")
    s.dimension((0, 0), (0, -0.45), settlement, side="right", offset=0)
    s.label((0, -1.05), soil)
    return s
