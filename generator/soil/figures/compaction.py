"""The compaction curve, with its saturation line."""

import math
from collections.abc import Sequence

from generator.drawing import Axis, Plot
from generator.expression.numbers import result
from generator.soil.compaction import WATER_DENSITY, dry_density_at, peak


def compaction_plot(w: Sequence[float], dry: Sequence[float], Gs: float, *, solved: bool) -> Plot:
    """Dry densities in kg/m³ against water contents in per cent. Unless `solved`, it is empty graph paper."""
    readings = sorted(zip(w, dry, strict=True))
    driest, wettest = min(w), max(w)
    w_opt, greatest = top = peak(w, dry)
    # The student needs two points of the saturation line on the paper.
    ceiling = max(greatest + max(60, (max(dry) - min(dry)) / 2), dry_density_at(100, readings[-2][0], Gs) + 5)
    low, high = 50 * math.floor((min(dry) - 10) / 50), 50 * math.ceil(ceiling / 50)
    x = Axis("Water content, $w$ (%)", cover=[max(0, driest - 0.5), wettest + 0.5])
    y = Axis(r"Dry density, $\rho_d$ (kg/m$^3$)", low, high)
    alt = "The compaction curve peaks below the saturation line"
    plot = Plot(alt, x, y, width=360, height=200, grid="paper")
    if not solved:
        return plot.blank("Graph paper for dry density against water content")
    off_peak = [point for point in readings if abs(point[0] - w_opt) > 0.02 * (wettest - driest)]
    plot.curve(sorted([top, *off_peak]))
    plot.points(readings, marker="open circle")
    enters = max(driest, 100 * (WATER_DENSITY / high - 1 / Gs))

    def saturated(w: float) -> float:
        return min(high, dry_density_at(100, w, Gs))

    plot.function(saturated, enters, wettest, "$S_r$ = 100 %", side="above right", style="dashed")
    optimum, density = f"{result(w_opt, 3).text} %", f"{result(greatest).text} kg/m³"
    plot.guide(top, x=optimum, y=density, style="accent thin dashed")
    plot.dot(top, style="accent")
    return plot
