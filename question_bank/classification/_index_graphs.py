"""The grading curve and the flow curve of soil-identification, and the words that go with them."""

import math
from itertools import accumulate, pairwise

from generator.drawing import Axis, Plot
from generator.model.numbers import result
from generator.soil.index_tests import STANDARD_BLOWS, GradingCurve, flow_line
from generator.soil.uscs import FINES_SIEVE, GRAVEL_SIEVE

SHARES = (10, 30, 60)


def joined_curve(opening, finer, size_hyd=(), finer_hyd=()):
    return GradingCurve((*opening, *size_hyd), (*finer, *finer_hyd))


def curve_of(v):
    """From the givens alone, so that the paper may use it."""
    held = [full - empty for full, empty in zip(v.mass_full, v.mass_empty, strict=True)]
    finer = [100 - 100 * above / sum(held) for above in accumulate(held[:-1])]
    if v.regime == "sieves-only":
        return joined_curve(v.opening, finer)
    return joined_curve(v.opening, finer, v.size_hyd, [share * finer[-1] / 100 for share in v.pan_finer])


def continued_ends(curve):
    """Whether the curve is needed above its readings, and below them."""
    _, (largest, most), *_, (smallest, least), _ = curve.points
    above = most < SHARES[-1] or (largest < GRAVEL_SIEVE and most < 100)
    below = least > SHARES[0] or (smallest > FINES_SIEVE and least > 0)
    return above, below


def plain(size):
    return f"{size:.12f}".rstrip("0").rstrip(".")


def continuation(v):
    """How to continue the curve, where the readings do not reach."""
    curve = curve_of(v)
    above, below = continued_ends(curve)
    words = [f"Above the coarsest sieve, continue the curve straight to 100 % at {plain(curve.points[0][0])} mm."] * above
    if below and curve.follows_last_segment:
        words.append("Below the finest reading, continue the curve by extending its last straight segment.")
    elif below:
        words.append(f"Below the finest reading, continue the curve straight to 0 % at {plain(curve.points[-1][0])} mm.")
    return " ".join(words)


def caution(v):
    """For the marker, where D10 lies beyond the readings."""
    curve = curve_of(v)
    smallest, least = curve.points[-2]
    if least <= SHARES[0]:
        return ""
    words = (
        f"As {result(least).text} % is finer than the last reading, the data do not determine the sizes below "
        f"{plain(smallest)} mm: those are estimates, and only a sedimentation test can measure them. "
        "Credit another continuation that is stated and followed."
    )
    if smallest <= 0.02:
        return words
    sizes, finer = zip(*curve.points[1:-1], (0.01, 0), strict=True)
    D10, D30, D60 = map(GradingCurve(sizes, finer).size, SHARES)
    return (
        f"{words} Plotting the pan at 0.01 mm, for one, gives $D_{{10}}$ = {D10:.2g} mm, $D_{{30}}$ = {D30:.2g} mm, "
        f"$C_u$ = {result(D60 / D10, 2).text} and $C_z$ = {result(D30**2 / (D10 * D60), 2).text}."
    )


def size_reading(share):
    def how(v):
        curve = curve_of(v)
        segments = list(pairwise(curve.points))
        index = next(i for i, (upper, lower) in enumerate(segments) if lower[1] <= share <= upper[1])
        extended = index == len(segments) - 1 and curve.follows_last_segment
        upper, lower = (f"{result(finer).text} % at {plain(size)} mm" for size, finer in segments[index - extended])
        line = f"the extension of the line from {upper} to {lower}" if extended else f"the line from {upper} to {lower}"
        return f"Read it on {line}, which is straight against the logarithm of size."

    return how


def grading_graph(v, solved):
    curve = curve_of(v)
    top, *readings, foot = curve.points
    above, below = continued_ends(curve)
    cover = [readings[0][0], readings[-1][0], *[top[0]] * above, *[foot[0]] * below]
    plot = Plot(
        "The grading curve, with the sizes at 10, 30 and 60 % finer read from it",
        Axis("Particle size (mm)", log=True, cover=cover),
        Axis("Percentage finer (%)", 0, 100, step=10),
        grid="paper",
        width=395,
        height=220 if solved else 370 if v.regime == "sieves-only" else 280,
    )
    if not solved:
        return plot.blank("Semi-logarithmic graph paper for the grading curve")
    plot.line(readings, style="thick")
    for needed, ends in ((above, [top, readings[0]]), (below, [readings[-1], foot])):
        if needed:
            plot.line(ends, style="dashed")
    plot.points(readings[: len(v.opening)])
    plot.legend("Sieves", marker="circle")
    if settled := readings[len(v.opening) :]:
        plot.points(settled, marker="open square")
        plot.legend("Hydrometer", marker="open square")
    if above or below:
        plot.legend("Assumed", style="dashed")
    for share in SHARES:
        point = (curve.size(share), share)
        plot.guide(point, style="accent dashed")
        plot.dot(point, f"$D_{{{share}}}$", side="below right", marker="cross", style="accent")
    return plot


def flow_reading(v):
    line = flow_line(v.blows, v.w_cup)
    return (
        f"The best straight line is $w = {line.intercept:.2f} - {-line.slope:.2f} \\log_{{10}} N$, in per cent. "
        f"Read it at $N = {STANDARD_BLOWS}$. A line drawn by eye will do."
    )


def flow_graph(v, solved):
    line = flow_line(v.blows, v.w_cup)
    fewest, most = min(10, *v.blows), max(50, *v.blows)
    ends = [(count, line.y_at(math.log10(count))) for count in (fewest, most)]
    plot = Plot(
        "The flow line, read at 25 blows",
        Axis("Number of blows, $N$", fewest, most, log=True),
        Axis("Water content, $w$ (%)", cover=[*v.w_cup, *(w for _, w in ends)]),
        grid="paper",
        width=330,
        height=150 if solved else 210,
    )
    if not solved:
        return plot.blank("Semi-logarithmic graph paper for the flow line")
    plot.line(ends, style="thick")
    plot.points(zip(v.blows, v.w_cup, strict=True))
    plot.guide((STANDARD_BLOWS, v.LL), x=f"{STANDARD_BLOWS} blows", y="", style="accent dashed")
    plot.dot((STANDARD_BLOWS, v.LL), v.label("LL"), side="above right", marker="cross", style="accent")
    return plot
