"""Stability charts for an infinite slope, drawn from their closed forms."""

import math

from generator.drawing import Axis, Plot, Sketch, panels, polar
from generator.model import Aid

STEEPEST, FLATTEST = 0.5, 6
"""The range of cot(beta) that the charts cover."""
RATIOS = (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6)
_COTANGENTS = [STEEPEST * (FLATTEST / STEEPEST) ** (index / 48) for index in range(49)]


def parameter_A(cotangent, ru):
    return 1 - ru * (1 + 1 / cotangent**2)


def parameter_B(cotangent):
    return cotangent + 1 / cotangent


def on_charts(v):
    """Whether the data can be read from the charts. It needs the givens only."""
    beta = math.radians(v.beta)
    ru = v.X / v.H * v.gamma_w / v.gamma * math.cos(beta) ** 2
    return STEEPEST <= 1 / math.tan(beta) <= FLATTEST and ru <= RATIOS[-1]


def _curve_A(ru):
    """It starts where A is zero, if that is on the chart."""
    start = max(STEEPEST, math.sqrt(ru / (1 - ru)))
    return [(x, max(0, parameter_A(x, ru))) for x in (start, *(x for x in _COTANGENTS if x > start))]


def _chart(name, y, **size):
    x = Axis(r"Slope ratio, $\cot\beta$", low=0, high=FLATTEST, step=1)
    return Plot(f"Chart of the parameter {name} against the slope ratio", x, y, **({"grid": "paper"} | size))


def chart_A(**size):
    plot = _chart("A", Axis("$A$", low=0, high=1.1, step=0.1), **size)
    for ru in RATIOS:
        plot.line(_curve_A(ru))
        plot.label((FLATTEST, parameter_A(FLATTEST, ru)), f"$r_u$ = {ru:g}", side="right", fixed=True)
    return plot


def chart_B(**size):
    plot = _chart("B", Axis("$B$", low=1, high=7, step=1), **size)
    plot.line([(x, parameter_B(x)) for x in _COTANGENTS])
    return plot


def readings(v):
    size = {"width": 165, "height": 170, "grid": "major"}
    first, second = chart_A(**size), chart_B(**size)
    if on_charts(v):
        first.line(_curve_A(v.ru), style="accent dashed")
        for plot, name in ((first, "A"), (second, "B")):
            point = (v.cot_beta, v[name])
            plot.guide(point, style="accent thin")
            plot.dot(point, f"${name}$ = {v[name]:.2f}", side="below right", style="accent")
    return panels("The readings of A and B, marked on the charts", [first, second])


def slope(alt, beta, water, *, angle, depth, width, height):
    """A strip of the slope that rises to the right, of unit depth. `water` is the water table's share of that depth."""
    rise = math.tan(math.radians(beta))
    run = min(5, 2.6 / rise)

    def level(share):
        return [(0, share), (run, run * rise + share)]

    s = Sketch(alt, width=width, height=height)
    s.polygon([*level(1), *reversed(level(0))], fill="light", style="none")
    s.polygon([*level(0), *reversed(level(-0.25))], fill="rock", style="none")
    s.line(level(-0.25), style="thin")
    s.line(level(1), style="thick")
    s.line(level(0), style="thick dashed")
    s.line([(0, -0.25), (0.4 * run, -0.25)], style="thin")
    s.angle((0, -0.25), 0, beta, angle, radius=min(70, max(30, 18 / rise)))
    s.dimension((0, 0), (0, 1), depth, side="left", offset=8)
    if water:
        s.line(level(water), style="water")
        s.water_table((0.8 * run, 0.8 * run * rise + water))
    return s, run, rise


def parallel_seepage(alt, beta, water, *, head, **options):
    s, run, rise = slope(alt, beta, water, **options)
    if water:
        s.dimension((run, run * rise), (run, run * rise + water), head, side="right", offset=8)
        for start in (0.5, 0.72):
            s.arrow([(x * run, x * run * rise + water / 2) for x in (start, start - 0.14)], style="water")
    return s, run, rise


def site(v):
    alt = f"A slope at {v.text('beta')}. The slip plane is {v.text('H')} deep, and the water table {v.text('X')} above it."
    s, run, rise = parallel_seepage(
        alt, v.beta, v.X / v.H, head=v.label("X"), angle=v.label("beta"), depth=v.label("H"), width=220, height=110
    )
    s.leader((0.68 * run, 0.68 * run * rise), "Slip plane", side="below right", length=24)
    return s


def seepage_cases():
    options = {"angle": r"$\beta$", "depth": "$H$", "width": 130, "height": 84}
    parallel, _, _ = parallel_seepage("Parallel seepage", 28, 0.6, head="$X$", **options)
    emerging, run, rise = slope("Emerging seepage", 28, 0, **options)
    for share in (0.4, 0.6, 0.8):
        face = (share * run, share * run * rise + 1)
        emerging.arrow([polar(face, 1.4, 10), polar(face, -0.7, 10)], style="water")
    emerging.line([face, polar(face, 2.4, 0)], style="thin")
    emerging.line([face, polar(face, 2.4, 10)], style="water thin")
    emerging.angle(face, 0, 10, r"$\theta$", radius=42)
    alt = "Seepage parallel to the slope, and seepage that leaves its face at the angle theta to the horizontal"
    return panels(alt, [parallel, emerging], ["Seepage parallel to the face", "Seepage emerging from the face"])


CHARTS = Aid(
    "stability charts for an infinite slope",
    r"""
    $$\mathrm{FS} = A\,\frac{\tan\phi'}{\tan\beta} + B\,\frac{c'}{\gamma H} \qquad
    \text{parallel: } r_u = \frac{X}{H}\,\frac{\gamma_w}{\gamma}\cos^2\beta \qquad
    \text{emerging: } r_u = \frac{\gamma_w/\gamma}{1 + \tan\beta\tan\theta}$$
    """,
    seepage_cases,
    lambda: chart_A(width=360, height=210),
    lambda: chart_B(width=360, height=170),
)
