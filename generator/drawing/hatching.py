"""Hatching as plain lines, cut to a polygon and around the labels on it."""

import math
from itertools import pairwise

from generator.drawing.geometry import Box, Point, bounds_of, meet, polar
from generator.drawing.styles import Pen, Ruling

Span = tuple[float, float]
_STONE_CLEARANCE = 2.3


def hatch(polygon: list[Point], ruling: Ruling, labels: list[Box]) -> str:
    cos, sin = polar((0, 0), 1, ruling.angle)
    extent = bounds_of(polygon)
    rows = _rows(polygon, ruling)
    if ruling.width > 2:
        # Stones are wide enough to poke through an edge that runs along their row.
        for shift in (-_STONE_CLEARANCE, _STONE_CLEARANCE):
            edge = _rows([(x - shift * sin, y + shift * cos) for x, y in polygon], ruling)
            rows = {row: _common(spans, edge.get(row, [])) for row, spans in rows.items()}
    for box in labels:
        if meet(box.bounds, extent):
            for row, [(start, end), *_] in _rows(box.corners(), ruling).items():
                rows[row] = _common(rows.get(row, []), [(-math.inf, start), (end, math.inf)])
    data = []
    inset = _STONE_CLEARANCE if ruling.width > 2 else 0.5
    for row, spans in rows.items():
        v = (row + 0.5) * ruling.spacing
        for a, b in spans:
            if ruling.period:
                # Dashes restart with each piece, so a piece starts where a dash is due.
                phase = row % 2 * ruling.period / 2
                a = math.ceil((a + inset - phase) / ruling.period) * ruling.period + phase
                b -= inset
            if a < b:
                x, y = -v * sin, -v * cos
                data.append(f"M{x + a * cos:.1f} {y - a * sin:.1f} {x + b * cos:.1f} {y - b * sin:.1f}")
    dashes = f"{ruling.dash:g} {ruling.period - ruling.dash:g}" if ruling.period else ""
    return Pen(ruling.colour, ruling.width, dashes).path("".join(data))


def _common(these: list[Span], those: list[Span]) -> list[Span]:
    return [(max(a, c), min(b, d)) for a, b in these for c, d in those if max(a, c) < min(b, d)]


def _rows(polygon: list[Point], ruling: Ruling) -> dict[int, list[Span]]:
    """Where each of the ruling's lines is inside the polygon, as distances along that line."""
    cos, sin = polar((0, 0), 1, ruling.angle)
    turned = [(x * cos + y * sin, (y * cos - x * sin) / ruling.spacing - 0.5) for x, y in polygon]
    crossings: dict[int, list[float]] = {}
    for (u1, v1), (u2, v2) in pairwise(turned + turned[:1]):
        for row in range(math.ceil(min(v1, v2)), math.ceil(max(v1, v2))):
            crossings.setdefault(row, []).append(u1 + (u2 - u1) * (row - v1) / (v2 - v1))
    ordered = {row: sorted(us) for row, us in crossings.items()}
    return {row: list(zip(us[::2], us[1::2], strict=True)) for row, us in ordered.items()}
