"""Finds each label the nearest place that is clear of other labels and, where it can, of lines."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from generator.drawing.geometry import Bounds, Box, Point, between, bounds_of, polar, step, within
from generator.drawing.text import Block

# What a place costs. The unit is one point of distance from the preferred place.
_NEXT_SPOT, _HALF_TURN, _LEADER, _OUTSIDE, _LEADER_ON_LABEL, _ON_LINE = 1.0, 12.0, 6.0, 45.0, 60.0, 95.0
_MOVES = (0, 4, 12, 20, 30, 44, 62)
_LEADER_FROM = 12
_PADDING = 0.8


class Spot(NamedTuple):
    """A point, the direction from it to the text (zero to centre the text on it), and the text's angle."""

    at: Point
    towards: Point
    angle: float = 0


@dataclass(frozen=True)
class Label:
    """`spots` are in order of preference. If none is free, the label moves out from `home` or the first."""

    block: Block
    spots: list[Spot]
    colour: str = "#000"
    gap: float = 3
    fixed: bool = False
    leader: bool = False
    circled: bool = False
    in_frame: bool = True
    home: Spot | None = None

    def box(self, spot: Spot, distance: float) -> Box:
        width, height = self.block.width + 2 * _PADDING, self.block.height
        if self.circled:
            width = height = max(width, height) + 4
        cos, sin = polar((0, 0), 1, spot.angle) if spot.angle else (1, 0)
        dx, dy = spot.towards
        across, up = _edge(dx * cos + dy * sin) * width / 2, _edge(dy * cos - dx * sin) * height / 2
        x, y = step(spot.at, spot.towards, distance)
        return Box((x + across * cos - up * sin, y + across * sin + up * cos), width, height, spot.angle)


def _edge(component: float) -> float:
    """Which edge of a box faces its point, from -1 to 1. All but a nearly zero component picks an edge."""
    return max(-1.0, min(1.0, 12 * component))


@dataclass(frozen=True)
class Placed:
    label: Label
    box: Box
    align: int
    leader: list[Point]
    on_line: bool


class Placer:
    def __init__(self, frame: Bounds | None) -> None:
        self.placed: list[Placed] = []
        self.faults: list[str] = []
        self._frame = frame
        self._lines: list[tuple[Bounds, list[Point]]] = []

    def avoid(self, points: list[Point]) -> None:
        for start in range(0, len(points) - 1, 8):
            piece = points[start : start + 9]
            self._lines.append((bounds_of(piece), piece))

    def crosses_line(self, box: Box) -> bool:
        left, bottom, right, top = box.bounds
        return any(
            box.crossing(a, b)
            for (x1, y1, x2, y2), piece in self._lines
            if x1 <= right and left <= x2 and y1 <= top and bottom <= y2
            for a, b in pairwise(piece)
        )

    def place(self, label: Label) -> None:
        placed, text = None if label.fixed else self._search(label), label.block.source
        if placed is None:
            spot = label.spots[0]
            placed = Placed(label, label.box(spot, label.gap), _alignment(spot), [], on_line=False)
            for other in self._under(placed.box):
                self.faults.append(f"The labels '{other.label.block.source}' and '{text}' overlap.")
        if label.block.missing:
            self.faults.append(f"The font has no '{label.block.missing}' for the label '{text}'.")
        self.placed.append(placed)
        self.avoid(placed.leader)

    def _under(self, box: Box) -> list[Placed]:
        left, _, right, _ = box.bounds
        near = (one for one in self.placed if one.box.bounds[0] <= right and left <= one.box.bounds[2])
        return [other for other in near if box.overlaps(other.box)]

    def _search(self, label: Label) -> Placed | None:
        best, lowest = None, math.inf
        for cost, spot, move in _candidates(label):
            if cost >= lowest:
                break
            box = label.box(spot, label.gap + move)
            if self._frame and label.in_frame and not within(box.bounds, self._frame):
                cost += _OUTSIDE
            if cost >= lowest or self._under(box):
                continue
            on_line = self.crosses_line(box)
            leader = _leader(spot.at, box) if label.leader or move >= _LEADER_FROM else []
            on_label = bool(leader) and any(other.box.crossing(*leader) for other in self.placed)
            cost += _ON_LINE * on_line + _LEADER_ON_LABEL * on_label
            if cost < lowest:
                best, lowest = Placed(label, box, _alignment(spot), leader, on_line), cost
        return best


def _alignment(spot: Spot) -> int:
    return 0 if spot.angle else -round(_edge(spot.towards[0]))


def _leader(anchor: Point, box: Box) -> list[Point]:
    left, bottom, right, top = box.bounds
    inset = min(3.0, (right - left) / 2)
    aim = min(max(anchor[0], left + inset), right - inset), min(max(anchor[1], bottom + 3), top - 3)
    inside = box.crossing(anchor, aim)
    return [anchor, between(anchor, aim, inside[0] if inside else 1)]


_TURNS = (0, 45, -45, 90, -90, 135, -135, 180)
_FINER_TURNS = (22, -22, 68, -68, 112, -112, 158, -158)
_AROUND = sorted(
    (move + (_LEADER if move >= _LEADER_FROM else 0) + _HALF_TURN * abs(turn) / 180, turn, move)
    for move in _MOVES
    for turn in (_TURNS + _FINER_TURNS if move > 4 else _TURNS)
)


def _candidates(label: Label) -> Iterator[tuple[float, Spot, float]]:
    """Cost, spot and extra distance, cheapest first."""
    for index, spot in enumerate(label.spots):
        yield index * _NEXT_SPOT, spot, 0
    at, (dx, dy), angle = label.home or label.spots[0]
    preferred = math.degrees(math.atan2(dy, dx))
    for cost, turn, move in _AROUND:
        spot = Spot(at, polar((0, 0), 1, preferred + turn), angle if move < _LEADER_FROM else 0)
        yield cost + len(label.spots) * _NEXT_SPOT, spot, move
