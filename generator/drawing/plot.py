"""A drawing on axes."""

import math
from collections.abc import Callable, Iterable
from copy import copy
from dataclasses import replace
from typing import Unpack

from generator.drawing import frame
from generator.drawing.axis import Axis, Scale, round_step
from generator.drawing.canvas import LineOptions, required_alt
from generator.drawing.drawing import Drawing
from generator.drawing.figure import Axes
from generator.drawing.geometry import Point, step, unit
from generator.drawing.labels import Label, Spot
from generator.drawing.sheet import Sheet
from generator.drawing.styles import named, pen
from generator.drawing.symbols import MARKERS
from generator.drawing.text import typeset
from generator.errors import InputError

_LEAST_STEP = (30, 22)
"""Points between the numbers on the x and the y axis."""
_SAMPLES = 80


class Plot(Drawing):
    """`width` and `height` are those of the frame, in points. An axis is an `Axis`, or just its title."""

    def __init__(
        self,
        alt: str,
        x: Axis | str,
        y: Axis | str,
        *,
        width: float = 300,
        height: float = 190,
        grid: str = "major",
        equal: bool = False,
        qualitative: bool = False,
        x_on_top: bool = False,
    ) -> None:
        super().__init__(alt, width, height)
        self._axes = [Axis(axis) if isinstance(axis, str) else axis for axis in (x, y)]
        named(frame.GRIDS, grid, "grid")
        if equal and any(axis.log for axis in self._axes):
            raise InputError(f"The plot '{alt}' cannot have equal scales and a log axis. Drop one of them.")
        self._grid, self._equal, self.qualitative, self._x_on_top = grid, equal, qualitative, x_on_top
        self._legend: list[frame.Entry] = []
        self._scales: list[Scale] = []
        self._is_overlay = False

    def blank(self, alt: str) -> "Plot":
        """The same axes, as they stand now, with nothing drawn on them."""
        empty = copy(self)
        empty.alt, empty._extent = required_alt(alt), list(self._extent)
        empty._painters, empty._legend = [], []
        return empty

    @property
    def titles(self) -> list[tuple[str, bool]]:
        return [(axis.label, axis.log) for axis in self._axes]

    def make_room_for(self, other: "Plot") -> None:
        """Widens the limits that the author left open to hold what `other` draws."""
        self._hold(other._extent, least=0)

    def can_show(self, other: "Plot") -> bool:
        """Whether this plot, as it was rendered, has the other's axes and room for all that it draws."""
        return self.titles == other.titles and all(
            len(scale.shown(values := [point[i] for point in other._extent])) == len(values)
            for i, scale in enumerate(self._scales)
        )

    def lay_over(self, other: "Plot") -> None:
        """Takes the axes and size with which `other` was rendered, and keeps them whatever it draws."""
        self._scales, self._x_on_top, self._is_overlay = other._scales, other._x_on_top, True
        self.width, self.height = other.width, other.height

    def points(self, points: Iterable[Point], *, marker: str = "circle", style: str = "solid") -> None:
        for point in points:
            self.dot(point, marker=marker, style=style)

    def function(
        self,
        f: Callable[[float], float],
        start: float,
        end: float,
        label: str = "",
        **options: Unpack[LineOptions],
    ) -> None:
        """The curve y = f(x). Points are closer near the ends, where roots and poles bend it most."""
        axis, start, end = self._axes[0], float(start), float(end)
        first, last = axis.measure(start), axis.measure(end)
        fractions = [(1 - math.cos(math.pi * i / _SAMPLES)) / 2 for i in range(1, _SAMPLES)]
        inner = [first + (last - first) * fraction for fraction in fractions]
        xs = [start, *(10**x if axis.log else x for x in inner), end]
        self.line([(x, f(x)) for x in xs], label, **options)

    def straight(self, a: Point, b: Point, label: str = "", **options: Unpack[LineOptions]) -> None:
        """The line through two points, straight on the page, edge to edge. It does not widen the axes."""
        held = self._checked([a, b])
        if held[0] == held[1]:
            raise InputError(f"A straight line in the plot '{self.alt}' needs two different points.")

        def route(sheet: Sheet) -> list[Point]:
            start, end = map(sheet.at, held)
            reach = math.hypot(*start) + self.width + self.height
            return [step(start, unit(start, end), distance) for distance in (-reach, reach)]

        self._trace(route, label, {"along": 0.8, **options})

    def guide(
        self, at: Point, *, x: str | None = None, y: str | None = None, style: str = "thin dashed"
    ) -> None:
        """Lines from a point to the axes, with a label where each arrives.

        Give `x` or `y` for that line alone ("" for no label), or neither for both lines.
        """
        [at], ink = self._hold([at]), pen(style)
        texts = ("", "") if x is None and y is None else (x, y)
        blocks = [None if text is None else typeset(text) for text in texts]

        def paint(sheet: Sheet) -> None:
            if not self._shows(sheet, at):
                return
            px, py = sheet.at(at)
            ox, oy = self._origin()
            up = -1 if oy > self._scales[1].length - 1 else 1
            ends = [((px, oy), (0, -up), (0.7, 0.7 * up)), ((ox, py), (-1, 0), (0.7, 0.7))]
            for block, (foot, out, (dx, dy)) in zip(blocks, ends, strict=True):
                if block is None:
                    continue
                sheet.stroke([[(px, py), foot]], ink)
                if self.qualitative:
                    frame.mark_axis(sheet, foot, out, block, replace(ink, dashes=""))
                else:
                    other = (-dx, dy) if out[1] else (dx, -dy)
                    sheet.labels.append(Label(block, [Spot(foot, (dx, dy)), Spot(foot, other)], ink.colour))

        self._painters.append(paint)

    def legend(self, text: str, *, style: str = "solid", marker: str = "") -> None:
        """Adds a row to the legend: a line in a style, or a marker."""
        if marker:
            named(MARKERS, marker, "marker")
        self._legend.append(frame.Entry(typeset(text, 8.5), pen(style), marker))

    def _origin(self) -> Point:
        x, y = self._scales
        if self.qualitative:
            return frame.crossing(x, y, self._x_on_top)
        return 0, y.length if self._x_on_top else 0

    def _fit(self, size: Point) -> list[Scale]:
        spans = [axis.span([point[i] for point in self._extent]) for i, axis in enumerate(self._axes)]
        per_point = [(high - low) / length for (low, high), length in zip(spans, size, strict=True)]
        steps = [round_step(rate * least) for rate, least in zip(per_point, _LEAST_STEP, strict=True)]
        if self._equal:
            steps = [round_step(max(per_point) * _LEAST_STEP[1])] * 2
        scales = [
            Scale(axis, span, division, length, numbered=not self.qualitative)
            for axis, span, division, length in zip(self._axes, spans, steps, size, strict=True)
        ]
        if self._equal:
            common = min(scale.length / (scale.high - scale.low) for scale in scales)
            for scale in scales:
                scale.length = common * (scale.high - scale.low)
        return scales

    def _place_of_axes(self) -> Axes:
        x, y = self._scales
        across, down = x.limits()[:: -1 if x.axis.reverse else 1], y.limits()[:: 1 if y.axis.reverse else -1]
        ends = ((), ()) if self.qualitative else (across, down)
        return Axes(0, -y.length, x.length, y.length, *ends, (x.axis.log, y.axis.log), not self._painters)

    def _paint(self, width: float, height: float) -> tuple[Sheet, Point]:
        if not self._is_overlay:
            self._scales = self._fit((width, height))
        x, y = self._scales
        sheet = Sheet(lambda point: (x.position(point[0]), y.position(point[1])), (0, 0, x.length, y.length))
        sheet.axes = (self._place_of_axes(),)
        if not self.qualitative:
            frame.draw_grid(sheet, x, y, self._grid)
            frame.draw_frame(sheet, x, y, self._x_on_top)
        for paint in self._painters:
            paint(sheet)
        if self.qualitative:
            sheet.labels = [replace(label, in_frame=False) for label in sheet.labels]
            frame.draw_arrows(sheet, x, y, self._origin())
        if self._legend:
            frame.draw_legend(sheet, self._legend, x.length, y.length, below=self._is_overlay)
        return sheet, (x.length, y.length)
