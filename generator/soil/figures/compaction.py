"""The compaction curve, with its saturation line."""

import math
from collections.abc import Sequence

from generator.drawing import Axis, Plot, data_unit
from generator.drawing.axis import round_step
from generator.expression.numbers import result
from generator.soil.compaction import WATER_DENSITY, dry_density_at, peak


def compaction_plot(
    w: Sequence[float], dry: Sequence[float], Gs: float, *, solved: bool, water: float = WATER_DENSITY
) -> Plot:
    """Dry densities, in the unit of `water`, against water contents in per cent. Unless `solved`, it is graph paper."""
    readings = sorted(zip(w, dry, strict=True))
    driest, wettest = min(w), max(w)
    w_opt, greatest = top = peak(w, dry)
    # The student needs two points of the saturation line on the paper.
    margin, step = water / 100, round_step(water / 40)
    least = dry_density_at(100, readings[-2][0], Gs, water) + margin / 2
    ceiling = max(greatest + max(6 * margin, (max(dry) - min(dry)) / 2), least)
    low, high = step * math.floor((min(dry) - margin) / step), step * math.ceil(ceiling / step)
    unit = data_unit("kg/m^3", dry)
    x = Axis("Water content, $w$ (%)", cover=[max(0, driest - 0.5), wettest + 0.5])
    y = Axis(rf"Dry density, $\rho_d$ ({unit.replace('³', '$^3$')})", low, high)
    alt = "The compaction curve peaks below the saturation line"
    plot = Plot(alt, x, y, width=360, height=200, grid="paper")
    if not solved:
        return plot.blank("Graph paper for dry density against water content")
    off_peak = [point for point in readings if abs(point[0] - w_opt) > 0.02 * (wettest - driest)]
    plot.curve(sorted([top, *off_peak]))
    plot.points(readings, marker="open circle")
    enters = max(driest, 100 * (water / high - 1 / Gs))

    def saturated(w: float) -> float:
        return min(high, dry_density_at(100, w, Gs, water))

    plot.function(saturated, enters, wettest, "$S_r$ = 100 %", side="above right", style="dashed")
    optimum, density = f"{result(w_opt, 3).text} %", f"{result(greatest).text} {unit}"
    plot.guide(top, x=optimum, y=density, style="accent thin dashed")
    plot.dot(top, style="accent")
    return plot
