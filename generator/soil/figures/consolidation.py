"""The plots of an oedometer test, with their constructions, and of settlement in time.

With `solved` false, a plot is the graph paper on which a student draws it.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from generator.drawing import Axis, Plot
from generator.drawing.axis import round_step
from generator.drawing.geometry import Point
from generator.soil.fitting import Line
from generator.soil.oedometer import TAYLOR_STRETCH, Casagrande, Taylor

_STRESS = r"Effective stress, $\sigma'$ (kPa)"
_TO_PLOT_ON: dict[str, Any] = {"grid": "paper", "width": 390, "height": 270}
_COMPLETED: dict[str, Any] = {"width": 300, "height": 140}
_CONSTRUCTED: dict[str, Any] = {"width": 340, "height": 210}


def _curve(alt: str, x: Axis, y: Axis, points: Iterable[Point], solved: bool, x_on_top: bool = True) -> Plot:
    plot, readings = (
        Plot(alt, x, y, x_on_top=x_on_top, **(_COMPLETED if solved else _TO_PLOT_ON)),
        list(points),
    )
    plot.curve(readings)
    plot.points(readings, marker="open circle")
    return plot if solved else plot.blank(f"Graph paper. {alt}")


def compression_curve(stress: Sequence[float], e: Sequence[float], solved: bool = True) -> Plot:
    # Whole decades could leave a third of the sheet empty.
    x = Axis(_STRESS, round_step(stress[0] / 2.6), round_step(1.02 * stress[-1]), log=True)
    y = Axis("Void ratio, $e$", cover=[e[0] + 0.12 * (e[0] - e[-1])])
    alt = "Void ratio against the logarithm of effective stress"
    return _curve(alt, x, y, zip(stress, e, strict=True), solved, x_on_top=False)


def strain_curve(stress: Sequence[float], strain: Sequence[float], solved: bool = True) -> Plot:
    x, y = Axis(_STRESS, low=0), Axis(r"Vertical strain, $\varepsilon$", low=0, reverse=True)
    return _curve(
        "Strain against effective stress", x, y, [(0, 0), *zip(stress, strain, strict=True)], solved
    )


def root_time_curve(t: Sequence[float], d: Sequence[float], t90: float, solved: bool = True) -> Plot:
    """Times are in minutes and compressions in millimetres."""
    # The creep readings, hours later, would squeeze the curve into a corner.
    end = max(min(150, 10 * t90), 4 * t90)
    points = [(math.sqrt(time), reading) for time, reading in zip(t, d, strict=True) if time <= end]
    x = Axis(r"$\sqrt{t}$, with $t$ in minutes", low=0)
    y = Axis("Compression, $d$ (mm)", low=0, reverse=True, cover=[1.1 * points[-1][1]])
    return _curve("Compression against the square root of time", x, y, points, solved)


def casagrande_plot(stress: Sequence[float], e: Sequence[float], found: Casagrande, label: str) -> Plot:
    """`label` is written at the preconsolidation stress."""

    def on(line: Line, *stresses: float) -> list[Point]:
        return [(load, line.y_at(math.log10(load))) for load in stresses]

    plot = compression_curve(stress, e)
    plot.width, plot.height = _CONSTRUCTED["width"], _CONSTRUCTED["height"]
    bend, end = stress[found.bend], max(0.8 * stress[-1], 1.5 * found.stress)
    a, [b] = (bend, e[found.bend]), on(found.virgin, found.stress)
    plot.line([a, (end, a[1])], "Horizontal", side="above", along=0.75, style="accent thin")
    for points, name, side, along, style in (
        (on(found.bisector, bend, end), "Bisector", "above", 0.8, "dashed"),
        (on(found.tangent, bend / 1.4, end), "Tangent", "below", 0.8, "thin"),
        (on(found.virgin, found.stress / 1.35, stress[-1]), "Virgin line", "below", 0.7, "dashdot"),
    ):
        plot.line(points, name, side=side, along=along, sloped=True, style=f"accent {style}")
    plot.dot(a, "A", side="below left")
    plot.guide(b, x=label)
    plot.dot(b, "B", side="above right", style="accent")
    return plot


def taylor_plot(t: Sequence[float], d: Sequence[float], found: Taylor) -> Plot:
    plot = root_time_curve(t, d, found.root_t90**2)
    plot.width, plot.height = _CONSTRUCTED["width"], _CONSTRUCTED["height"]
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
    """`degree(years)` of a `final` settlement in metres, whose line has the `label`. `frame` goes to `Plot`."""
    y = Axis("Settlement (m)", low=0, reverse=True, cover=[room * final or 0.1])
    plot = Plot(alt, Axis("Time, $t$ (years)", low=0, cover=[end or 1]), y, x_on_top=True, **frame)
    plot.function(lambda years: final * degree(years), 0, end, style="accent")
    plot.line([(0, final), (end, final)], label, side="below", along=0.15, style="dashed")
    return plot
