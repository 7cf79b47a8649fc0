"""Lines, shapes and labels in the author's coordinates, kept until the scale is known."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypedDict, Unpack

from generator.drawing import geometry, symbols
from generator.drawing.figure import MAX_HEIGHT, MAX_WIDTH, Figure
from generator.drawing.geometry import Point
from generator.drawing.labels import Label, Spot
from generator.drawing.sheet import Artwork, Sheet
from generator.drawing.styles import FILLS, direction, named, pen
from generator.drawing.text import SIZE, typeset
from generator.errors import InputError

Painter = Callable[[Sheet], None]
_SLIDES = (0, 0.08, -0.08, 0.16, -0.16, 0.24, -0.24, 0.32, -0.32, 0.4, -0.4)


class LineOptions(TypedDict, total=False):
    """The label stands on one `side`, at the fraction `along` of the line, and turns with it if `sloped`."""

    side: str
    along: float
    sloped: bool
    style: str


def required_alt(alt: str) -> str:
    if not isinstance(alt, str) or not alt.strip():
        raise InputError("A figure needs an alt text. Give a sentence that says what it shows.")
    return alt


class Canvas(ABC):
    def __init__(self, alt: str, width: float, height: float) -> None:
        self.alt = required_alt(alt)
        if not (width > 0 and height > 0):
            raise InputError(f"The figure '{alt}' needs a width and a height above zero, in points.")
        self.width, self.height = width, height
        self._extent: list[Point] = []
        self._painters: list[Painter] = []

    @abstractmethod
    def _paint(self, width: float, height: float) -> tuple[Sheet, Point]:
        """Draws at most this large, labels aside. Also returns the size that it used."""

    def compose(self, max_width: float, max_height: float) -> Artwork:
        """Shrinks the drawing, but never its text, until it fits with its labels."""
        width, height = min(self.width, max_width), min(self.height, max_height)
        for _ in range(5):
            sheet, used = self._paint(width, height)
            artwork = sheet.finish()
            too_wide, too_high = artwork.width - max_width, artwork.height - max_height
            if too_wide <= 0 and too_high <= 0:
                break
            if too_wide > 0:
                width = max(used[0] - too_wide - 3, 0.6 * used[0], 20)
            if too_high > 0:
                height = max(used[1] - too_high - 3, 0.6 * used[1], 20)
        return artwork

    def render(self) -> Figure:
        return self.compose(MAX_WIDTH, MAX_HEIGHT).figure(self.alt)

    def _checked(self, points: Iterable[Point], least: int = 1) -> list[Point]:
        try:
            checked = [(float(x), float(y)) for x, y in points]
        except (TypeError, ValueError):
            raise InputError(f"The figure '{self.alt}' needs points as (x, y) pairs of numbers.") from None
        for x, y in checked:
            if not math.isfinite(x + y):
                raise InputError(f"The figure '{self.alt}' has the point ({x}, {y}). Give finite numbers.")
        if len(checked) < least:
            raise InputError(f"A shape in the figure '{self.alt}' needs at least {least} points.")
        return checked

    def _hold(self, points: Iterable[Point], least: int = 1) -> list[Point]:
        """Checks points and makes room for them."""
        checked = self._checked(points, least)
        self._extent += checked
        return checked

    def include(self, *points: Point) -> None:
        """Makes room for points without drawing them."""
        self._hold(points)

    def _trace(self, route: Callable[[Sheet], list[Point]], label: str, options: LineOptions) -> None:
        for name in options:
            named(LineOptions.__annotations__, name, "option")
        ink, towards = pen(options.get("style", "solid")), direction(options.get("side", "above"))
        block, along, sloped = typeset(label), options.get("along", 0.5), options.get("sloped", False)

        def paint(sheet: Sheet) -> None:
            pieces = sheet.clipped(route(sheet))
            sheet.stroke(pieces, ink)
            if label and pieces:
                spots = beside(max(pieces, key=len), along, towards, sloped)
                sheet.labels.append(Label(block, spots, ink.colour))

        self._painters.append(paint)

    def line(self, points: Iterable[Point], label: str = "", **options: Unpack[LineOptions]) -> None:
        """Straight lines through two or more points."""
        held = self._hold(points, 2)
        self._trace(lambda sheet: list(map(sheet.at, held)), label, options)

    def curve(self, points: Iterable[Point], label: str = "", **options: Unpack[LineOptions]) -> None:
        """A smooth curve through the points, with its peaks at given points."""
        held = self._hold(points, 2)
        self._trace(lambda sheet: geometry.smooth(list(map(sheet.at, held))), label, options)

    def arc(
        self,
        centre: Point,
        radius: float,
        start: float,
        end: float,
        label: str = "",
        **options: Unpack[LineOptions],
    ) -> None:
        self.line(self._arc_points(centre, radius, start, end), label, **options)

    def _arc_points(self, centre: Point, radius: float, start: float, end: float) -> list[Point]:
        centre, (start, end), (radius, _) = self._checked([centre, (start, end), (radius, 0)])
        return geometry.arc_points(centre, radius, start, end, pitch=3.75)

    def polygon(
        self, points: Iterable[Point], label: str = "", *, fill: str = "", style: str = "solid"
    ) -> None:
        held = self._hold(points, 3)
        ink, filling = pen(style), named(FILLS, fill, "fill") if fill else None

        def paint(sheet: Sheet) -> None:
            outline = list(map(sheet.at, held))
            inside = geometry.clip_polygon(outline, sheet.frame) if sheet.frame else outline
            if filling and inside:
                sheet.fill(inside, filling)
            sheet.stroke(sheet.clipped(outline + outline[:1]), ink)

        self._painters.append(paint)
        self.label(geometry.centroid(held), label, side="centre", style=style)

    def rectangle(self, a: Point, b: Point, label: str = "", *, fill: str = "", style: str = "solid") -> None:
        """Between two opposite corners."""
        bounds = geometry.bounds_of(self._checked([a, b]))
        self.polygon(geometry.corners(bounds), label, fill=fill, style=style)

    def circle(
        self, centre: Point, radius: float, label: str = "", *, fill: str = "", style: str = "solid"
    ) -> None:
        self.polygon(self._arc_points(centre, radius, 0, 360)[:-1], label, fill=fill, style=style)

    def dot(
        self,
        at: Point,
        label: str = "",
        *,
        side: str = "above right",
        marker: str = "circle",
        style: str = "solid",
    ) -> None:
        [at], ink = self._hold([at]), pen(style)
        named(symbols.MARKERS, marker, "marker")

        def paint(sheet: Sheet) -> None:
            if self._shows(sheet, at):
                symbols.marker(sheet, sheet.at(at), marker, ink)

        self._painters.append(paint)
        self._write(at, Label(typeset(label), [], ink.colour, gap=4), side)

    def label(
        self,
        at: Point,
        text: str,
        *,
        side: str = "centre",
        style: str = "solid",
        size: float = SIZE,
        bold: bool = False,
        rotate: float = 0,
        fixed: bool = False,
    ) -> None:
        """Text at a point. Unless it is `fixed`, it moves to keep clear of lines and other labels."""
        self._write(at, Label(typeset(text, size, bold), [], pen(style).colour, fixed=fixed), side, rotate)

    def leader(
        self, at: Point, text: str, *, side: str = "above right", length: float = 18, style: str = "solid"
    ) -> None:
        """Text at the end of a thin line from a point."""
        self._write(at, Label(typeset(text), [], pen(style).colour, gap=length, leader=True), side)

    def number(self, at: Point, number: int | str, *, side: str = "centre", style: str = "solid") -> None:
        """A number or a letter in a circle."""
        self._write(at, Label(typeset(str(number), 8), [], pen(style).colour, circled=True), side)

    def _write(self, at: Point, label: Label, side: str, angle: float = 0) -> None:
        towards = direction(side)
        if not label.block.source:
            return
        [at] = self._hold([at])

        def paint(sheet: Sheet) -> None:
            if self._shows(sheet, at):
                sheet.labels.append(replace(label, spots=[Spot(sheet.at(at), towards, angle)]))

        self._painters.append(paint)

    def _shows(self, sheet: Sheet, at: Point) -> bool:
        x, y = sheet.at(at)
        if sheet.frame and not geometry.within((x, y, x, y), sheet.frame):
            sheet.placer.faults.append(f"The point ({at[0]:g}, {at[1]:g}) is outside the axes.")
            return False
        return True


def beside(path: Sequence[Point], along: float, towards: Point, sloped: bool = False) -> list[Spot]:
    """Places for a line's label: near a fraction of its length, on the preferred side and then the other."""
    fractions = [along + slide for slide in _SLIDES if not slide or 0.03 < along + slide < 0.97]
    spots = [
        Spot(at, geometry.normal(a, b, towards), 90 - (90 - geometry.bearing(a, b)) % 180 if sloped else 0)
        for at, a, b in geometry.along(path, fractions)
    ]
    spots += [Spot(at, (-dx, -dy), angle) for at, (dx, dy), angle in spots]
    return [Spot(spots[0].at, towards), *spots] if along in (0, 1) and not sloped else spots
