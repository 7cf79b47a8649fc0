"""Mohr circles of stress, on equal scales."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from generator.drawing import Axis, Plot, Point, data_unit, polar
from generator.errors import InputError

EFFECTIVE_STRESS = r"Effective normal stress, $\sigma'$ (kPa)"
"""A title for the horizontal axis."""
_NORMAL_STRESS, _SHEAR_STRESS = r"Normal stress, $\sigma$ (kPa)", r"Shear stress, $\tau$ (kPa)"


@dataclass(frozen=True)
class Circle:
    """A circle through two principal stresses."""

    minor: float
    major: float
    label: str = ""
    style: str = "solid"

    @property
    def centre(self) -> Point:
        """As a point of the plot."""
        return (self.minor + self.major) / 2, 0.0

    @property
    def radius(self) -> float:
        """The largest shear stress."""
        return abs(self.major - self.minor) / 2

    def across(self, pole: Point, angle: float) -> Point:
        """Where a line through the pole, at an angle in degrees, meets the circle again."""
        dx, dy = polar((0, 0), 1, angle)
        return polar(pole, 2 * ((self.centre[0] - pole[0]) * dx - pole[1] * dy), angle)


def mohr_circles(
    alt: str,
    circles: Sequence[Circle],
    *,
    envelope: tuple[float, float] | None = None,
    envelope_label: str = "",
    points: Mapping[str, Point] | None = None,
    pole: Point | None = None,
    planes: Sequence[tuple[float, str]] = (),
    half: bool = False,
    x_label: str = _NORMAL_STRESS,
    y_label: str = _SHEAR_STRESS,
    unit: str | None = None,
    grid: str = "major",
    qualitative: bool = False,
    width: float = 340,
    height: float = 250,
) -> Plot:
    """`envelope` is (c, φ in degrees). Each of `planes` is (degrees anticlockwise from the σ axis, label).

    The standard labels of the axes name the `unit`, which is by default that of the question's stresses.
    """
    if not circles:
        raise InputError(f"The figure '{alt}' needs at least one circle.")
    if planes and pole is None:
        raise InputError(f"The figure '{alt}' has planes but no pole to draw them through. Give pole=(σ, τ).")
    left = min(0, *(circle.centre[0] - circle.radius for circle in circles))
    right = max(circle.centre[0] + circle.radius for circle in circles)
    top = max(1.2 * max(circle.radius for circle in circles), 0.15 * (right - left))
    if envelope:
        top = max(top, 1.2 * envelope[0])
    stresses = [stress for circle in circles for stress in (circle.minor, circle.major)]
    x_label, y_label = (
        label.replace("kPa", unit or data_unit("kPa", stresses))
        if label in (EFFECTIVE_STRESS, _NORMAL_STRESS, _SHEAR_STRESS)
        else label
        for label in (x_label, y_label)
    )
    x = Axis(x_label, cover=(left, right + 0.06 * (right - left)))
    y = Axis(y_label, 0 if half else None, cover=(-top, top))
    plot = Plot(alt, x, y, width=width, height=height, grid=grid, equal=True, qualitative=qualitative)

    for circle in circles:
        side = "below" if envelope and circle.radius > 0.06 * (right - left) else "above"
        plot.arc(circle.centre, circle.radius, 0, 180, circle.label, side=side, style=circle.style)
        if not half:
            plot.arc(circle.centre, circle.radius, 180, 360, style=circle.style)
    if envelope:
        cohesion, slope = envelope[0], math.tan(math.radians(envelope[1]))
        for sign, text in [(1, envelope_label)] if half else [(1, envelope_label), (-1, "")]:
            through = (0, sign * cohesion), (1, sign * (cohesion + slope))
            plot.straight(*through, text, along=0.55, sloped=True, style="accent")
    if pole is not None:
        circle = _nearest(circles, pole)
        for angle, text in planes:
            far = circle.across(pole, angle)
            plot.line([pole, far], text, sloped=True, style="accent dashed")
            plot.dot(far, style="accent")
        plot.dot(pole, "Pole", side=_outwards(circle, pole), marker="open circle", style="accent")
    for text, point in (points or {}).items():
        plot.dot(point, text, side=_outwards(_nearest(circles, point), point))
    return plot


def _nearest(circles: Sequence[Circle], point: Point) -> Circle:
    return min(circles, key=lambda circle: abs(math.dist(circle.centre, point) - circle.radius))


def _outwards(circle: Circle, point: Point) -> str:
    return f"{'above' if point[1] >= 0 else 'below'} {'right' if point[0] >= circle.centre[0] else 'left'}"
