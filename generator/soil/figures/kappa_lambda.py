"""Specific volume against ln σ', with the reloading and normal compression lines."""

import math

from generator.drawing import Axis, Plot, data_unit
from generator.expression.numbers import result
from generator.soil.kappa_lambda import compression_lines


def kappa_lambda_plot(stress: tuple[float, ...], v: tuple[float, ...], *, solved: bool) -> Plot:
    """Unless `solved`, it is empty graph paper."""
    logs, margin = [math.log(value) for value in stress], 0.08 * (v[0] - v[-1])
    unit = data_unit("kPa", stress)
    x = Axis(rf"$x = \ln\sigma'$, with $\sigma'$ in {unit}", cover=[logs[0] - 0.05, logs[-1] + 0.05])
    y = Axis("Specific volume, $v$", cover=[v[0] + margin, v[-1] - margin])
    alt = "A flat line and a steep one cross at the preconsolidation stress"
    plot = Plot(alt, x, y, width=360, height=220, grid="paper")
    if not solved:
        return plot.blank("Graph paper for specific volume against the logarithm of stress")
    lines = compression_lines(stress, v)
    bend = math.log(lines.preconsolidation)
    drawn = ((lines.reloading, r"\kappa", 0.8, "accent dashed"), (lines.normal, r"\lambda", 0.65, "accent"))
    for line, symbol, along, style in drawn:
        label = f"${symbol}$ = {result(abs(line.slope), 3).text}"
        a, b = ((log, line.y_at(log)) for log in (bend, bend + 1))
        plot.straight(a, b, label, along=along, sloped=True, style=style)
    plot.points(zip(logs, v, strict=True), marker="open circle")
    label = rf"$\sigma'_c$ = {result(lines.preconsolidation, 3).text} {unit}"
    plot.guide((bend, lines.normal.y_at(bend)), x=label)
    return plot
