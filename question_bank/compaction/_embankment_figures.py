"""Figures of the flood bank and of its two laboratory tests."""

import math

from generator.drawing import Axis, Plot
from generator.soil.compaction import WATER_DENSITY, dry_density_at
from generator.soil.figures import Layer, WaterTable, soil_profile
from generator.soil.kappa_lambda import compression_lines


def bank_on_clay(v):
    breadth = 4.2 * (v.H_bank + v.H_clay)
    crest = 0.43 * breadth - 2 * v.H_bank * min(1, 0.15 * breadth / v.H_bank)
    alt = f"A bank {v.text('H_bank')} high on {v.text('H_clay')} of clay, with the water table at the ground surface"
    s = soil_profile(
        alt, [Layer(v.H_clay, "clay")], [WaterTable(0)], base="impervious", base_label="Rock", breadth=breadth, width=340
    )
    s.polygon([(-0.43 * breadth, 0), (-crest, v.H_bank), (crest, v.H_bank), (0.43 * breadth, 0)], "Compacted fill", fill="fill")
    s.line([(crest, v.H_bank), (breadth / 2, v.H_bank)], style="thin dotted")
    s.dimension((breadth / 2, 0), (breadth / 2, v.H_bank), v.text("H_bank"), side="right", offset=8)
    s.label((-0.3 * breadth, -v.H_clay / 2), "Clay")
    s.dot((0, -v.z_sample), f"Sample, {v.text('z_sample')} deep", side="right")
    return s


def compaction_curve(v, solved):
    driest, wettest = min(v.w), max(v.w)
    spread = max(v.rho_d) - min(v.rho_d)
    x = Axis("Water content, $w$ (%)", cover=[max(0, driest - 0.5), wettest + 0.5])
    low, high = 50 * math.floor((min(v.rho_d) - 10) / 50), 50 * math.ceil((v.rho_d_max + max(60, 0.5 * spread)) / 50)
    # The student needs two points of the saturation line on the paper.
    high = max(high, 50 * math.ceil((sorted(v.rho_sat)[1] + 5) / 50))
    y = Axis(r"Dry density, $\rho_d$ (kg/m$^3$)", low, high)
    plot = Plot("The compaction curve peaks below the saturation line", x, y, width=360, height=200, grid="paper")
    if not solved:
        return plot.blank("Graph paper for dry density against water content")
    readings = sorted(zip(v.w, v.rho_d, strict=True))
    top = (v.w_opt, v.rho_d_max)
    plot.curve(sorted([top, *(point for point in readings if abs(point[0] - v.w_opt) > 0.02 * (wettest - driest))]))
    plot.points(readings, marker="open circle")
    enters = max(driest, 100 * (WATER_DENSITY / high - 1 / v.Gs_fill))
    plot.function(
        lambda w: min(high, dry_density_at(100, w, v.Gs_fill)),
        enters,
        wettest,
        "$S_r$ = 100 %",
        side="above right",
        style="dashed",
    )
    plot.guide(top, x=v.text("w_opt"), y=v.text("rho_d_max"), style="accent thin dashed")
    plot.dot(top, style="accent")
    return plot


def compression_plot(v, solved):
    margin = 0.08 * (v.v[0] - v.v[-1])
    x = Axis(r"$x = \ln\sigma'$, with $\sigma'$ in kPa", cover=[v.ln_stress[0] - 0.05, v.ln_stress[-1] + 0.05])
    y = Axis("Specific volume, $v$", cover=[v.v[0] + margin, v.v[-1] - margin])
    plot = Plot("A flat line and a steep one cross at the preconsolidation stress", x, y, width=360, height=220, grid="paper")
    if not solved:
        return plot.blank("Graph paper for specific volume against the logarithm of stress")
    lines, bend = compression_lines(v.stress, v.v), math.log(v.sigma_c)
    for line, label, along, style in (
        (lines.reloading, v.label("kappa"), 0.8, "accent dashed"),
        (lines.normal, v.label("lambda"), 0.65, "accent"),
    ):
        plot.straight((bend, line.y_at(bend)), (bend + 1, line.y_at(bend + 1)), label, along=along, sloped=True, style=style)
    plot.points(zip(v.ln_stress, v.v, strict=True), marker="open circle")
    plot.guide((bend, lines.normal.y_at(bend)), x=v.label("sigma_c"))
    return plot
