"""The site, the three plots of the test and the two constructions."""

import math

from generator.drawing import Axis, Plot
from generator.drawing.axis import round_step
from generator.soil.figures import Layer, WaterTable, soil_profile
from generator.soil.oedometer import TAYLOR_STRETCH, casagrande, taylor

STRESS = r"Effective stress, $\sigma'$ (kPa)"
TO_PLOT_ON = {"grid": "paper", "width": 390, "height": 270}
COMPLETED = {"width": 300, "height": 140}
CONSTRUCTED = {"width": 340, "height": 210}


def site(v):
    sands = [(v.H_moist, f"Moist sand, {v.label('gamma_moist')}"), (v.H_submerged, f"Sand, {v.label('gamma_sat_sand')}")]
    layers = [*(Layer(thickness, "sand", text) for thickness, text in sands if thickness), Layer(v.H_clay, "clay", "Clay")]
    top = v.H_moist + v.H_submerged
    depth = top + v.H_clay
    base, label = ("pervious", "Gravel") if v.drained_faces == 2 else ("impervious", "Impervious rock")
    # The width is not to scale, so that thin layers stay legible below a wide tank.
    half, rim, roof = 1.25 * depth, 0.6 * depth, 0.25 * depth
    alt = f"A tank on sand over clay over {label.lower()}. The sample is from the middle of the clay, below the tank's centre."
    s = soil_profile(alt, layers, [WaterTable(v.H_moist)], base=base, base_label=label, breadth=2 * half, width=350, height=140)
    s.rectangle((-rim, 0), (rim, roof), "Proposed tank", fill="light")
    s.dimension((-rim, roof), (rim, roof), v.label("D"), side="above")
    s.dot((0, -top - v.H_clay / 2), "Sample", side="left", marker="square")
    return s


def _plotted(plot, points, solved):
    plot.curve(points)
    plot.points(points, marker="open circle")
    return plot if solved else plot.blank(f"Graph paper. {plot.alt}")


def compression_curve(v, solved, size=None):
    size = size or (COMPLETED if solved else TO_PLOT_ON)
    y = Axis("Void ratio, $e$", cover=[v.e[0] + 0.12 * (v.e[0] - v.e[-1])])
    # Whole decades could leave a third of the sheet empty.
    x = Axis(STRESS, round_step(v.stress[0] / 2.6), round_step(1.02 * v.stress[-1]), log=True)
    plot = Plot("Void ratio against the logarithm of effective stress", x, y, **size)
    return _plotted(plot, list(zip(v.stress, v.e, strict=True)), solved)


def strain_curve(v, solved):
    y = Axis(r"Vertical strain, $\varepsilon$", low=0, reverse=True)
    plot = Plot("Strain against effective stress", Axis(STRESS, low=0), y, x_on_top=True, **(COMPLETED if solved else TO_PLOT_ON))
    return _plotted(plot, [(0, 0), *zip(v.stress, v.strain, strict=True)], solved)


def root_time_curve(v, solved, size=None):
    size = size or (COMPLETED if solved else TO_PLOT_ON)
    # The creep readings, hours later, would squeeze the curve into a corner.
    end = max(min(150, 10 * v.t90), 4 * v.t90)
    points = [(math.sqrt(t), d) for t, d in zip(v.t, v.d, strict=True) if t <= end]
    x = Axis(r"$\sqrt{t}$, with $t$ in minutes", low=0)
    y = Axis("Compression, $d$ (mm)", low=0, reverse=True, cover=[1.1 * points[-1][1]])
    return _plotted(Plot("Compression against the square root of time", x, y, x_on_top=True, **size), points, solved)


def casagrande_construction(v):
    plot, found = compression_curve(v, True, CONSTRUCTED), casagrande(v.stress, v.e)
    bend, last = v.stress[found.bend], v.stress[-1]

    def on(line, *stresses):
        return [(stress, line.y_at(math.log10(stress))) for stress in stresses]

    end = max(0.8 * last, 1.5 * v.pc)
    plot.line([(bend, v.e[found.bend]), (end, v.e[found.bend])], "Horizontal", side="above", along=0.75, style="accent thin")
    plot.line(on(found.bisector, bend, end), "Bisector", side="above", along=0.8, sloped=True, style="accent dashed")
    plot.line(on(found.tangent, bend / 1.4, end), "Tangent", side="below", along=0.8, sloped=True, style="accent thin")
    plot.line(on(found.virgin, v.pc / 1.35, last), "Virgin line", side="below", along=0.7, sloped=True, style="accent dashdot")
    plot.dot((bend, v.e[found.bend]), "A", side="below left")
    (crossing,) = on(found.virgin, v.pc)
    plot.guide(crossing, x=v.label("pc"))
    plot.dot(crossing, "B", side="above right", style="accent")
    return plot


def taylor_construction(v):
    plot, found = root_time_curve(v, True, CONSTRUCTED), taylor(v.t, v.d)
    start, crossing = (0, found.initial.intercept), (found.root_t90, found.stretched.y_at(found.root_t90))
    depth = start[1] + 1.2 * (crossing[1] - start[1])
    plot.line([start, (found.initial.x_at(depth), depth)], style="accent thin")
    plot.line([start, (found.stretched.x_at(depth), depth)], style="accent dashed")
    plot.legend("Line through the early readings", style="accent thin")
    plot.legend(f"Abscissae {TAYLOR_STRETCH} times as great", style="accent dashed")
    plot.guide(crossing, x=rf"$\sqrt{{t_{{90}}}}$ = {found.root_t90:.2f}")
    plot.dot(crossing, "$U$ = 90 %", side="above right", style="accent")
    return plot
