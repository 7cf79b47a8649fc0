"""A pressure or a stress, plotted across against depth, as beside a wall or a pile."""

from collections.abc import Sequence

from generator.drawing import Point, Sketch


class DepthDiagram(Sketch):
    """The shaded area between an upright line and `profile`, a list of (depth, value) from the top down.

    Positive values lie to the right. The two directions have their own scales, so place things with `at`.
    """

    def __init__(
        self, alt: str, profile: Sequence[Point], *, width: float = 130, height: float = 150
    ) -> None:
        super().__init__(alt, width=width + 100, height=height)
        depths, values = zip(*profile, strict=True)
        self._least, self._most = min(0, *values), max(0, *values)
        self._across = width / (self._most - self._least or 1)
        self._down = height / depths[-1]
        foot = self.at(0, depths[-1])
        self.polygon([(0, 0), *(self.at(x, z) for z, x in profile), foot], fill="accent", style="accent")
        self.line([(0, 0), foot], style="heavy")

    def at(self, value: float, depth: float) -> Point:
        """Where a value lies at a depth."""
        return value * self._across, -depth * self._down

    def ordinate(self, value: float, depth: float, text: str) -> None:
        """Marks and labels a point of the profile."""
        self.dot(self.at(value, depth), text, side="right" if value >= 0 else "left")

    def span(self, top: float, bottom: float, text: str, *, side: str = "left", offset: float = 12) -> None:
        """Dimensions the height between two depths, clear of the diagram."""
        edge = self._least if side == "left" else self._most
        if bottom > top:
            self.dimension(self.at(edge, top), self.at(edge, bottom), text, side=side, offset=offset)

    def thrust(self, depth: float, text: str, *, side: str = "right") -> None:
        """A force on the line from one side, with its label clear of the diagram."""
        reach = abs(self.at(self._most if side == "right" else self._least, 0)[0])
        self.force(self.at(0, depth), 180 if side == "right" else 0, text, length=max(reach + 8, 30))
