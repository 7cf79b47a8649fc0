"""The grading curve and the flow line. Unless `solved`, each is empty graph paper."""

import math
from collections.abc import Sequence

from generator.drawing import Axis, Plot
from generator.soil.index_tests import D_PERCENTAGES, STANDARD_BLOWS, GradingCurve, flow_line, liquid_limit


def grading_plot(curve: GradingCurve, sieves: int, *, solved: bool) -> Plot:
    """The first `sieves` readings are from sieves, and any others from a hydrometer."""
    top, *readings, foot = curve.points
    ends = ((curve.needs_top, [top, readings[0]]), (curve.needs_foot, [readings[-1], foot]))
    assumed = [line for needed, line in ends if needed]
    sizes = [size for line in (readings, *assumed) for size, _ in line]
    x, y = Axis("Particle size (mm)", log=True, cover=sizes), Axis("Percentage finer (%)", 0, 100, step=10)
    alt = "The grading curve, with the sizes at 10, 30 and 60 % finer read from it"
    height = 280 if readings[sieves:] else 370
    plot = Plot(alt, x, y, grid="paper", width=395, height=height)
    if not solved:
        return plot.blank("Semi-logarithmic graph paper for the grading curve")
    plot.line(readings, style="thick")
    for line in assumed:
        plot.line(line, style="dashed")
    series = (("Sieves", readings[:sieves], "circle"), ("Hydrometer", readings[sieves:], "open square"))
    for name, points, marker in series:
        if points:
            plot.points(points, marker=marker)
            plot.legend(name, marker=marker)
    if assumed:
        plot.legend("Assumed", style="dashed")
    for share in D_PERCENTAGES:
        point = (curve.size(share), share)
        plot.guide(point, style="accent dashed")
        plot.dot(point, f"$D_{{{share}}}$", side="below right", marker="cross", style="accent")
    return plot


def flow_plot(blows: Sequence[float], w: Sequence[float], *, solved: bool, label: str = "") -> Plot:
    """`label` stands beside the liquid limit."""
    fewest, most = min(10, *blows), max(50, *blows)
    ends = [(count, flow_line(blows, w).y_at(math.log10(count))) for count in (fewest, most)]
    x = Axis("Number of blows, $N$", fewest, most, log=True)
    y = Axis("Water content, $w$ (%)", cover=[*w, ends[0][1], ends[1][1]])
    plot = Plot("The flow line, read at 25 blows", x, y, grid="paper", width=330, height=210)
    if not solved:
        return plot.blank("Semi-logarithmic graph paper for the flow line")
    plot.line(ends, style="thick")
    plot.points(zip(blows, w, strict=True))
    limit = (STANDARD_BLOWS, liquid_limit(blows, w))
    plot.guide(limit, x=f"{STANDARD_BLOWS} blows", y="", style="accent dashed")
    plot.dot(limit, label, side="above right", marker="cross", style="accent")
    return plot
