"""Plane geometry, y up, angles in degrees."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

Point = tuple[float, float]
Bounds = tuple[float, float, float, float]
"""Left, bottom, right, top."""


def short(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def path_data(points: Iterable[Point]) -> str:
    return "M" + " ".join([f"{x:.1f} {-y:.1f}" for x, y in points])


def polar(origin: Point, distance: float, angle: float) -> Point:
    """The point at a distance from `origin`, at an angle anticlockwise from the x axis."""
    return step(origin, (math.cos(math.radians(angle)), math.sin(math.radians(angle))), distance)


def step(origin: Point, direction: Point, distance: float) -> Point:
    return origin[0] + direction[0] * distance, origin[1] + direction[1] * distance


def between(a: Point, b: Point, fraction: float = 0.5) -> Point:
    return a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction


def unit(a: Point, b: Point) -> Point:
    length = math.dist(a, b)
    return ((b[0] - a[0]) / length, (b[1] - a[1]) / length) if length else (1.0, 0.0)


def bearing(a: Point, b: Point) -> float:
    return math.degrees(math.atan2(b[1] - a[1], b[0] - a[0]))


def normal(a: Point, b: Point, towards: Point) -> Point:
    """The unit normal of ab that is nearer to a direction; on a tie, the upper or right one."""
    dx, dy = unit(a, b)
    agreement = -dy * (towards[0] + 1e-6) + dx * (towards[1] + 1e-3)
    return (-dy, dx) if agreement > 0 else (dy, -dx)


def bounds_of(points: Iterable[Point]) -> Bounds:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def corners(bounds: Bounds) -> list[Point]:
    left, bottom, right, top = bounds
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def centroid(polygon: list[Point]) -> Point:
    area = x = y = 0.0
    ox, oy = polygon[0]
    for (x1, y1), (x2, y2) in pairwise((px - ox, py - oy) for px, py in polygon):
        cross = x1 * y2 - x2 * y1
        area, x, y = area + cross, x + (x1 + x2) * cross, y + (y1 + y2) * cross
    return (ox + x / (3 * area), oy + y / (3 * area)) if area else polygon[0]


def meet(a: Bounds, b: Bounds) -> bool:
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]


def within(inner: Bounds, outer: Bounds) -> bool:
    return inner[0] >= outer[0] and inner[1] >= outer[1] and inner[2] <= outer[2] and inner[3] <= outer[3]


def arc_points(centre: Point, radius: float, start: float, end: float, pitch: float = 4) -> list[Point]:
    count = max(2, math.ceil(abs(end - start) / pitch))
    x, y = centre
    turns = [math.radians(start + (end - start) * index / count) for index in range(count + 1)]
    return [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]


def along(points: Sequence[Point], fractions: Iterable[float]) -> list[tuple[Point, Point, Point]]:
    """For each fraction of a path's length: the point there, and the ends of its segment."""
    lengths = [math.dist(a, b) for a, b in pairwise(points)]
    total = sum(lengths)
    found = []
    for fraction in fractions:
        left, index = fraction * total, 0
        while index < len(lengths) - 1 and left > lengths[index]:
            left -= lengths[index]
            index += 1
        a, b = points[index : index + 2]
        found.append((step(a, unit(a, b), left), a, b))
    return found


def clip_segment(a: Point, b: Point, bounds: Bounds) -> tuple[float, float] | None:
    """The fractions of ab between which it is inside the bounds (Liang and Barsky)."""
    enter, leave = 0.0, 1.0
    for axis in (0, 1):
        run, low, high = b[axis] - a[axis], bounds[axis] - a[axis], bounds[axis + 2] - a[axis]
        if run:
            first, last = (low / run, high / run) if run > 0 else (high / run, low / run)
            enter, leave = max(enter, first), min(leave, last)
        elif low > 0 or high < 0:
            return None
    return (enter, leave) if enter < leave else None


def clip_path(points: list[Point], bounds: Bounds) -> list[list[Point]]:
    if within(bounds_of(points), bounds):
        return [points]
    pieces: list[list[Point]] = []
    joined = False
    for a, b in pairwise(points):
        inside = clip_segment(a, b, bounds)
        if inside:
            if not joined:
                pieces.append([between(a, b, inside[0])])
            pieces[-1].append(between(a, b, inside[1]))
        joined = inside is not None and inside[1] == 1
    return pieces


def clip_polygon(points: list[Point], bounds: Bounds) -> list[Point]:
    """Sutherland and Hodgman."""
    for index, limit in enumerate(bounds):
        axis, sign = index % 2, 1 if index < 2 else -1
        kept = []
        for a, b in pairwise(points + points[:1]):
            depth_a, depth_b = sign * (a[axis] - limit), sign * (b[axis] - limit)
            if depth_a >= 0:
                kept.append(a)
            if depth_a * depth_b < 0:
                kept.append(between(a, b, depth_a / (depth_a - depth_b)))
        points = kept
    return points


def smooth(points: list[Point]) -> list[Point]:
    """A curve through the points that overshoots them in neither x nor y."""
    points = [points[0], *(b for a, b in pairwise(points) if a != b)]
    if len(points) < 3:
        return [points[0], points[-1]]
    chords = [math.dist(a, b) for a, b in pairwise(points)]
    xs, ys = (_monotone_cubic([point[axis] for point in points], chords) for axis in (0, 1))
    return list(zip(xs, ys, strict=True))


def _monotone_cubic(values: list[float], chords: list[float]) -> list[float]:
    secants = [(b - a) / chord for (a, b), chord in zip(pairwise(values), chords, strict=True)]
    slopes = []
    for (a, b), (before, after) in zip(pairwise(secants), pairwise(chords), strict=True):
        parabola = (a * after + b * before) / (before + after)
        slopes.append(math.copysign(min(abs(parabola), 3 * abs(a), 3 * abs(b)), a) if a * b > 0 else 0.0)
    first, last = (math.copysign(max(0, 2 * abs(secants[i]) - abs(slopes[i])), secants[i]) for i in (0, -1))
    slopes = [first, *slopes, last]
    result = values[:1]
    for (a, b), (leaving, arriving), chord in zip(pairwise(values), pairwise(slopes), chords, strict=True):
        count = min(16, math.ceil(chord / 4))
        for index in range(1, count + 1):
            t = index / count
            bend = chord * t * (1 - t) * (leaving * (1 - t) - arriving * t)
            result.append(a + (b - a) * t * t * (3 - 2 * t) + bend)
    return result


class Box:
    """A rectangle that may be turned about its centre."""

    def __init__(self, centre: Point, width: float, height: float, angle: float = 0) -> None:
        self.centre, self.angle = centre, angle
        self._cos, self._sin = cos, sin = polar((0, 0), 1, angle) if angle else (1.0, 0.0)
        self._own = (-width / 2, -height / 2, width / 2, height / 2)
        x, y = centre
        dx, dy = (abs(cos) * width + abs(sin) * height) / 2, (abs(sin) * width + abs(cos) * height) / 2
        self.bounds = (x - dx, y - dy, x + dx, y + dy)

    def _to_own(self, point: Point) -> Point:
        x, y = point[0] - self.centre[0], point[1] - self.centre[1]
        return x * self._cos + y * self._sin, y * self._cos - x * self._sin

    def corners(self) -> list[Point]:
        (cx, cy), cos, sin = self.centre, self._cos, self._sin
        return [(cx + x * cos - y * sin, cy + x * sin + y * cos) for x, y in corners(self._own)]

    def grown(self, margin: float) -> "Box":
        return Box(self.centre, 2 * (self._own[2] + margin), 2 * (self._own[3] + margin), self.angle)

    def crossing(self, a: Point, b: Point) -> tuple[float, float] | None:
        return clip_segment(self._to_own(a), self._to_own(b), self._own)

    def overlaps(self, other: "Box") -> bool:
        return meet(self.bounds, other.bounds) and all(
            meet(one._own, bounds_of(map(one._to_own, two.corners())))
            for one, two in ((self, other), (other, self))
        )
