"""An infinite slope, and the charts of A and B for its factor of safety, drawn from their closed forms."""

import math
from collections.abc import Sequence

from generator.drawing import Axis, Panels, Plot, Point, Sketch, panels, polar
from generator.model import Aid

_STEEPEST, _FLATTEST = 0.5, 6  # cot(beta)
_RATIOS = (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6)
_COTANGENTS = [_STEEPEST * (_FLATTEST / _STEEPEST) ** (index / 48) for index in range(49)]
_SLOPE_RATIO = Axis(r"Slope ratio, $\cot\beta$", low=0, high=_FLATTEST, step=1)


def on_charts(cot_beta: float, ru: float) -> bool:
    """Whether the charts cover this slope and pore pressure ratio."""
    return _STEEPEST <= cot_beta <= _FLATTEST and ru <= _RATIOS[-1]


def curve_A(ru: float) -> list[Point]:
    """It starts where A is zero, if that is on the chart."""
    start = max(_STEEPEST, math.sqrt(ru / (1 - ru)))
    return [(x, max(0, 1 - ru * (1 + 1 / x**2))) for x in (start, *(x for x in _COTANGENTS if x > start))]


def curve_B() -> list[Point]:
    """The points of the parameter B against cot β."""
    return [(x, x + 1 / x) for x in _COTANGENTS]


def chart_A(width: float = 360, height: float = 210, grid: str = "paper") -> Plot:
    """The parameter A against cot β, with a curve for each pore pressure ratio."""
    alt, y = "Chart of the parameter A against the slope ratio", Axis("$A$", low=0, high=1.1, step=0.1)
    plot = Plot(alt, _SLOPE_RATIO, y, width=width, height=height, grid=grid)
    for ru in _RATIOS:
        plot.line(curve := curve_A(ru))
        plot.label(curve[-1], f"$r_u$ = {ru:g}", side="right", fixed=True)
    return plot


def chart_B(width: float = 360, height: float = 170, grid: str = "paper") -> Plot:
    """The parameter B against cot β."""
    alt, y = "Chart of the parameter B against the slope ratio", Axis("$B$", low=1, high=7, step=1)
    plot = Plot(alt, _SLOPE_RATIO, y, width=width, height=height, grid=grid)
    plot.line(curve_B())
    return plot


def slope_section(
    alt: str, beta: float, water: float, labels: Sequence[str], width: float = 130, height: float = 84
) -> tuple[Sketch, Point]:
    """A length of slope of unit depth, and the top end of its slip plane, which rises from the origin.

    `water` is the water table's share of the depth. `labels` are those of beta, the depth and the water.
    """
    rise = math.tan(math.radians(beta))
    run = min(5, 2.6 / rise)

    def level(share: float) -> list[Point]:
        return [(0, share), (run, run * rise + share)]

    s = Sketch(alt, width=width, height=height)
    s.polygon([*level(1), *reversed(level(0))], fill="light", style="none")
    s.polygon([*level(0), *reversed(level(-0.25))], fill="rock", style="none")
    s.line(level(-0.25), style="thin")
    s.line(level(1), style="thick")
    s.line(level(0), style="thick dashed")
    s.line([(0, -0.25), (0.4 * run, -0.25)], style="thin")
    s.angle((0, -0.25), 0, beta, labels[0], radius=min(70, max(30, 18 / rise)))
    s.dimension((0, 0), (0, 1), labels[1], side="left", offset=8)
    if water:
        s.line(level(water), style="water")
        s.water_table((0.8 * run, 0.8 * run * rise + water))
        s.dimension(level(0)[1], level(water)[1], labels[2], side="right", offset=8)
        for start in (0.5, 0.72):
            s.arrow([(x * run, x * run * rise + water / 2) for x in (start, start - 0.14)], style="water")
    return s, level(0)[1]


def _seepage_cases() -> Panels:
    labels = (r"$\beta$", "$H$", "$X$")
    parallel, _ = slope_section("Parallel seepage", 28, 0.6, labels)
    emerging, (x, y) = slope_section("Emerging seepage", 28, 0, labels)
    for share in (0.4, 0.6, 0.8):
        face = (share * x, share * y + 1)
        emerging.arrow([polar(face, 1.4, 10), polar(face, -0.7, 10)], style="water")
    emerging.line([face, polar(face, 2.4, 0)], style="thin")
    emerging.line([face, polar(face, 2.4, 10)], style="water thin")
    emerging.angle(face, 0, 10, r"$\theta$", radius=42)
    alt = (
        "Seepage parallel to the slope, and seepage that leaves its face at the angle theta to the horizontal"
    )
    captions = ["Seepage parallel to the face", "Seepage emerging from the face"]
    return panels(alt, [parallel, emerging], captions)


SLOPE_CHARTS = Aid(
    "stability charts for an infinite slope",
    r"""
    $$\mathrm{FS} = A\,\frac{\tan\phi'}{\tan\beta} + B\,\frac{c'}{\gamma H} \qquad
    \text{parallel: } r_u = \frac{X}{H}\,\frac{\gamma_w}{\gamma}\cos^2\beta \qquad
    \text{emerging: } r_u = \frac{\gamma_w/\gamma}{1 + \tan\beta\tan\theta}$$
    """,
    _seepage_cases,
    chart_A,
    chart_B,
)
