"""The page of one drawing: ink and labels in points, y up, and the SVG that they become."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from generator.drawing.figure import MAX_HEIGHT, MAX_WIDTH, Axes, Figure
from generator.drawing.geometry import Bounds, Point, bounds_of, clip_path, corners, path_data, short
from generator.drawing.hatching import hatch
from generator.drawing.labels import Label, Placed, Placer
from generator.drawing.styles import Fill, Pen, Ruling
from generator.drawing.text import FONT, SIZE, xml

_MARGIN = 2.5
_X_HEIGHT = 0.43  # A viewer that lacks the font scales its own to this, and so to about the measured width.


@dataclass(frozen=True)
class Artwork:
    """SVG elements and the room that they take."""

    body: str
    bounds: Bounds
    faults: tuple[str, ...]
    axes: tuple[Axes, ...] = ()

    @property
    def width(self) -> float:
        return self.bounds[2] - self.bounds[0]

    @property
    def height(self) -> float:
        return self.bounds[3] - self.bounds[1]

    def moved(self, left: float, top: float) -> str:
        shift = f"{short(left - self.bounds[0])} {short(self.bounds[3] - top)}"
        return f'<g transform="translate({shift})">{self.body}</g>'

    def moved_axes(self, left: float, top: float) -> tuple[Axes, ...]:
        across, down = left - self.bounds[0], self.bounds[3] - top
        return tuple(replace(one, left=one.left + across, top=one.top + down) for one in self.axes)

    def figure(self, alt: str) -> Figure:
        width, height = math.ceil(self.width), math.ceil(self.height)
        faults = self.faults
        if width > MAX_WIDTH or height > MAX_HEIGHT:
            page = f"{MAX_WIDTH:g} by {MAX_HEIGHT:g}"
            faults += (f"The figure is {width} by {height} pt; a page holds {page}.",)
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt"'
            f' viewBox="0 0 {width} {height}" role="img" aria-label="{xml(alt)}" font-family="{FONT}"'
            f' font-size="{SIZE:g}" style="font-size-adjust:{_X_HEIGHT}"'
            f' stroke-linecap="round" stroke-linejoin="round">{self.moved(0, 0)}</svg>'
        )
        return Figure(svg, float(width), float(height), alt, faults, axes=self.moved_axes(0, 0))


class Sheet:
    """`at` maps the author's coordinates to points. Lines that are clipped stay inside `frame`."""

    def __init__(self, at: Callable[[Point], Point], frame: Bounds | None = None) -> None:
        self.at = at
        self.frame = frame and (frame[0] - 0.05, frame[1] - 0.05, frame[2] + 0.05, frame[3] + 0.05)
        self.labels: list[Label] = []
        self.axes: tuple[Axes, ...] = ()
        self.placer = Placer(self.frame)
        self._grid = ""
        self._ink: list[str | tuple[list[Point], Ruling]] = []
        self._extent: list[Point] = []

    def clipped(self, points: list[Point]) -> list[list[Point]]:
        return clip_path(points, self.frame) if self.frame else [points]

    def grid(self, data: str, pen: Pen) -> None:
        """Lines that lie under everything, and that labels may cover."""
        self._grid += pen.path(data)

    def stroke(self, paths: list[list[Point]], pen: Pen) -> None:
        for points in paths:
            self._extent += points
            if pen.width:
                self.placer.avoid(points)
        if pen.width and paths:
            self._ink.append(pen.path("".join(map(path_data, paths))))

    def fill(self, polygon: list[Point], fill: Fill) -> None:
        self._extent += polygon
        self._ink.append(f'<path d="{path_data(polygon)}z" fill="{fill.tint}"/>')
        self._ink += [(polygon, ruling) for ruling in fill.rulings]

    def stamp(self, element: str, bounds: Bounds) -> None:
        """A small ready-made element that labels keep clear of."""
        outline = corners(bounds)
        self._extent += outline
        self.placer.avoid(outline + outline[:1])
        self._ink.append(element)

    def finish(self) -> Artwork:
        # A label that can slide along a line gives way to one that belongs to a point.
        for label in sorted(self.labels, key=lambda label: (not label.fixed, len(label.spots) > 4)):
            if label.block.source:
                self.placer.place(label)
        placed = self.placer.placed
        boxes = [one.box for one in placed]
        unhatched = [box.grown(1.3) for box in boxes]
        parts = ['<g fill="none">', self._grid]
        if self._grid:
            parts.append(_white_behind([one for one in placed if not one.label.circled]))
        parts += [ink if isinstance(ink, str) else hatch(*ink, unhatched) for ink in self._ink]
        parts.append(_white_behind([one for one in placed if one.on_line]))
        parts += [*map(_leader_and_circle, placed), "</g>"]
        parts += [p.label.block.svg(*p.box.centre, p.align, p.label.colour, p.box.angle) for p in placed]
        extent = self._extent + [corner for box in boxes for corner in (box.bounds[:2], box.bounds[2:])]
        left, bottom, right, top = bounds_of(extent or [(0, 0)])
        bounds = (left - _MARGIN, bottom - _MARGIN, right + _MARGIN, top + _MARGIN)
        return Artwork("".join(parts), bounds, tuple(dict.fromkeys(self.placer.faults)), self.axes)


def _white_behind(labels: list[Placed]) -> str:
    data = "".join(path_data(one.box.corners()) + "z" for one in labels)
    return f'<path d="{data}" fill="#fff"/>' if data else ""


def _leader_and_circle(placed: Placed) -> str:
    pen = Pen(placed.label.colour, 0.45)
    svg = pen.path(path_data(placed.leader)) if placed.leader else ""
    if placed.label.circled:
        x, y = placed.box.centre
        radius = short(placed.box.bounds[2] - x - 0.5)
        svg += f'<circle cx="{short(x)}" cy="{short(-y)}" r="{radius}" fill="#fff" {pen.attributes()}/>'
    return svg
