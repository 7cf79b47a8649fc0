"""A uniform strip load with a point below it, and the sheet of formulae for the stresses there."""

from functools import cache

from generator.drawing import Sketch
from generator.model import Aid
from generator.soil.stress_fields import isobar, strip_vertical_stress


def strip_load(alt: str, B: float, x: float, z: float, labels: list[str]) -> Sketch:
    """To scale, with the angles of the formulae. `labels` are those of the load, B, x and z."""
    load, width, offset, depth = labels
    left, right = min(-B / 2, x), max(B / 2, x)
    margin = 0.18 * max(right - left, z)
    point, low = (x, -z), -z - margin
    s = Sketch(alt, width=290, height=150)
    s.rectangle((left - margin, 0), (right + margin, low), fill="sand", style="none")
    s.line([(left - margin, 0), (right + margin, 0)], style="thick")
    s.load((-B / 2, 0), (B / 2, 0), load)
    s.dimension((-B / 2, 0), (B / 2, 0), width, side="above", offset=38)
    s.line([(0, 0), (0, low)], style="thin dashdot")
    s.line([(-B / 2, 0), point, (B / 2, 0)], style="thin")
    s.line([(x, 0), (x, low)], style="thin dashed")
    s.angle(point, (B / 2, 0), (-B / 2, 0), r"$\alpha$", radius=22)
    if x != B / 2:
        s.angle(point, (x, 0), (B / 2, 0), r"$\beta$", radius=42)
    s.dot(point, "A", side="below right" if x >= 0 else "below left")
    if x:
        s.dimension((0, low), (x, low), offset, side="below", offset=8)
    s.dimension((right + margin, 0), (right + margin, -z), depth, side="right")
    return s


_ISOBARS = (0.8, 0.6, 0.4, 0.3)


@cache
def _isobar(level: float) -> list[tuple[float, float]]:
    return [(x, -z) for x, z in isobar(strip_vertical_stress, level)]


def pressure_bulbs(alt: str, B: float, x: float, z: float, label: str) -> Sketch:
    """Contours of the added vertical stress under a strip, as shares of its load, with one point marked."""
    s = Sketch(alt, width=200, height=125)
    s.line([(-1.2, 0), (1.2, 0)], style="thick")
    s.load((-0.5, 0), (0.5, 0), "$q$", height=9)
    for level in _ISOBARS:
        s.line(_isobar(level), f"{level}$q$", style="thin", side="centre")
    s.dot((x / B, -z / B), label, side="right" if x >= 0 else "left", style="accent")
    return s


_ALT = "A strip load subtends the angle alpha at A. Beta runs from the vertical to the strip's right edge."
STRIP_FORMULAE = Aid(
    "stresses under a uniform strip load",
    lambda: strip_load(_ALT, 6, 6, 5.5, ["$q$", "$B$", "$x$", "$z$"]),
    r"""
    The angles are in radians, and $x$ is positive to the right. The angle $\beta$ is negative where A lies to the left
    of the strip's right edge. Compression is positive.

    $$\tan\beta = \frac{x - B/2}{z} \qquad \tan(\alpha + \beta) = \frac{x + B/2}{z}$$

    $$\Delta\sigma_z = \frac{q}{\pi}\,[\alpha + \sin\alpha \cos(\alpha + 2\beta)] \qquad
    \Delta\sigma_x = \frac{q}{\pi}\,[\alpha - \sin\alpha \cos(\alpha + 2\beta)]$$

    $$\Delta\tau = \frac{q}{\pi} \sin\alpha \sin(\alpha + 2\beta)$$

    A positive $\Delta\tau$ turns the principal planes anticlockwise.
    """,
)
