"""The plots of an oedometer test, with their constructions, and of settlement in time.

With `solved` false, a plot is the graph paper on which a student draws it. The completed plot and its construction
have the same size and axes, so that a marker can lay one over the other.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

from generator.drawing import Axis, Plot, data_unit
from generator.drawing.axis import round_step
from generator.drawing.geometry import Point
from generator.soil.fitting import Line
from generator.soil.oedometer import TAYLOR_STRETCH, Taylor
from generator.soil.yield_stress import casagrande_on_curve

_WIDTH, _HEIGHT = 390, 270
_MOST_DIVISIONS = 12


def _fixed_axis(label: str, low: float, high: float, *, reverse: bool = False) -> Axis:
    """Round limits, which no construction line can move."""
    step = round_step((high - low) / _MOST_DIVISIONS)
    return Axis(
        label, math.floor(low / step) * step, math.ceil(high / step - 1e-9) * step, step=step, reverse=reverse
    )


def _stress_label(stress: Sequence[float]) -> str:
    return rf"Effective stress, $\sigma'$ ({data_unit('kPa', stress)})"


def _curve(alt: str, x: Axis, y: Axis, points: list[Point], solved: bool) -> Plot:
    plot = Plot(alt, x, y, x_on_top=y.reverse, grid="paper", width=_WIDTH, height=_HEIGHT)
    plot.curve(points)
    plot.points(points, marker="open circle")
    return plot if solved else plot.blank(f"Graph paper. {alt}")


def compression_curve(stress: Sequence[float], e: Sequence[float], solved: bool = True) -> Plot:
    """Void ratio against log stress. Unless `solved`, it is empty graph paper."""
    # Whole decades could leave a third of the sheet empty.
    x = Axis(_stress_label(stress), round_step(stress[0] / 2.6), round_step(1.02 * stress[-1]), log=True)
    y = _fixed_axis("Void ratio, $e$", e[-1], e[0] + 0.05 * (e[0] - e[-1]))
    alt = "Void ratio against the logarithm of effective stress"
    return _curve(alt, x, y, list(zip(stress, e, strict=True)), solved)


def strain_curve(stress: Sequence[float], strain: Sequence[float], solved: bool = True) -> Plot:
    """Strain against stress, from the origin. Unless `solved`, it is empty graph paper."""
    x, y = (
        _fixed_axis(_stress_label(stress), 0, stress[-1]),
        _fixed_axis(r"Vertical strain, $\varepsilon$", 0, strain[-1], reverse=True),
    )
    return _curve(
        "Strain against effective stress", x, y, [(0, 0), *zip(stress, strain, strict=True)], solved
    )


def last_plotted(t: Sequence[float], found: Taylor) -> int:
    """The last reading of a root-time plot. Those of creep, hours later, would squeeze the curve into a corner."""
    t90 = found.root_t90**2
    end = max(min(150, 10 * t90), 4 * t90)
    return max(index for index, time in enumerate(t) if time <= end or t[index - 1] < t90)


def root_time_curve(t: Sequence[float], d: Sequence[float], found: Taylor, solved: bool = True) -> Plot:
    """Times are in minutes."""
    points = [(math.sqrt(t[index]), d[index]) for index in range(last_plotted(t, found) + 1)]
    x = _fixed_axis(r"$\sqrt{t}$, with $t$ in minutes", 0, points[-1][0])
    y = _fixed_axis(f"Compression, $d$ ({data_unit('mm', d)})", 0, 1.1 * points[-1][1], reverse=True)
    return _curve("Compression against the square root of time", x, y, points, solved)


def casagrande_plot(stress: Sequence[float], e: Sequence[float], label: str) -> Plot:
    """`label` is written at the preconsolidation stress."""

    def on(line: Line, *stresses: float) -> list[Point]:
        return [(load, line.y_at(math.log10(load))) for load in stresses]

    plot, found = compression_curve(stress, e), casagrande_on_curve(stress, e)
    a, [b] = (10 ** found.bend[0], found.bend[1]), on(found.virgin, found.stress)
    bend, end = a[0], max(0.8 * stress[-1], 1.5 * found.stress)
    virgin_ends = (10 ** found.virgin.x_at(ratio) for ratio in (e[0], e[-1]))
    plot.line([a, (end, a[1])], "Horizontal", side="above", along=0.75, style="accent thin")
    for points, name, side, along, style in (
        (on(found.bisector, bend, end), "Bisector", "above", 0.8, "dashed"),
        (on(found.tangent, bend / 1.4, end), "Tangent", "below", 0.8, "thin"),
        (on(found.virgin, *virgin_ends), "Virgin line", "below", 0.7, "dashdot"),
    ):
        plot.line(points, name, side=side, along=along, sloped=True, style=f"accent {style}")
    plot.dot(a, "A", side="below left")
    plot.guide(b, x=label)
    plot.dot(b, "B", side="above right", style="accent")
    return plot


def taylor_plot(t: Sequence[float], d: Sequence[float], found: Taylor) -> Plot:
    """The root-time curve, with the two lines of Taylor's construction and the point of 90 %."""
    plot = root_time_curve(t, d, found)
    zero, crossing = found.initial.intercept, (found.root_t90, found.stretched.y_at(found.root_t90))
    depth = zero + 1.2 * (crossing[1] - zero)
    for line, name, style in (
        (found.initial, "Line through the early readings", "accent thin"),
        (found.stretched, f"Abscissae {TAYLOR_STRETCH} times as great", "accent dashed"),
    ):
        plot.line([(0, zero), (line.x_at(depth), depth)], style=style)
        plot.legend(name, style=style)
    plot.guide(crossing, x=rf"$\sqrt{{t_{{90}}}}$ = {found.root_t90:.2f}")
    plot.dot(crossing, "$U$ = 90 %", side="above right", style="accent")
    return plot


def settlement_history(
    alt: str,
    degree: Callable[[float], float],
    end: float,
    final: float,
    label: str,
    *,
    room: float = 1.2,
    **frame: Any,
) -> Plot:
    """`degree(years)` of a `final` settlement, whose line has the `label`. `frame` goes to `Plot`."""
    y = Axis(f"Settlement ({data_unit('m', [final])})", low=0, reverse=True, cover=[room * final or 0.1])
    plot = Plot(alt, Axis("Time, $t$ (years)", low=0, cover=[end or 1]), y, x_on_top=True, **frame)
    plot.function(lambda years: final * degree(years), 0, end, style="accent")
    plot.line([(0, final), (end, final)], label, side="below", along=0.15, style="dashed")
    return plot
