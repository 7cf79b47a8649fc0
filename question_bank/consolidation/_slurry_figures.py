"""Figures of the slurry core. Isochrones are drawn with the height and the initial base pressure both 1."""

import math

from generator.drawing import Axis, Plot, Sketch, panels

SECONDS_PER_YEAR = 365 * 24 * 3600
_HEIGHTS = [index / 40 for index in range(41)]


def core_section(v):
    s = Sketch("A slot of slurry between the shoulders of a dam, drained at the top only", width=300, height=130)
    for side in (-1, 1):
        s.polygon([(side * 1.6, 0), (side * 1.6, 8), (side * 3.5, 8), (side * 13, 0)], fill="fill")
        s.line([(side * 1.6, 0), (side * 1.6, 8)], style="heavy")
    s.rectangle((-1.6, 0), (1.6, 8), "Slurry", fill="clay")
    s.support((-14, 0), (14, 0))
    s.label((0, -0.5), "Impervious base", side="below")
    s.water_table((0, 8))
    s.leader((0.9, 8), "Drained top", side="above right")
    s.label((-6, 2), "Shoulder")
    s.leader((1.6, 2), "Smooth,\nsealed side", side="right", length=10)
    s.line([(3.8, 8), (14, 8)], style="thin dotted")
    s.dimension((14, 0), (14, 8), v.label("H"), side="right", offset=4)
    return s


def _rounded_triangle(front):
    return [(1 - z if z > front else 1 - front / 2 - z**2 / (2 * front), z) for z in _HEIGHTS]


def _parabola(base):
    return [(base * (1 - z**2), z) for z in _HEIGHTS]


def _phase(shown, others, base_label):
    x = Axis(r"$\bar{u}$", 0, 1.15, ticks={shown[0][0]: base_label, 1: r"$\gamma' H$"})
    plot = Plot("Isochrones", x, Axis("$z$", 0, 1.12, ticks={1: "$H$"}), width=175, height=135, qualitative=True)
    plot.polygon([(1, 0), *shown], fill="light", style="none")
    for isochrone in others:
        plot.line(isochrone, style="thin dashed")
    plot.line([(1, 0), (0, 1)], "$t = 0$", side="above right", along=0.75)
    plot.line(shown, style="accent thick")
    return plot


def isochrones(v):
    first = _phase(_rounded_triangle(0.7), [_rounded_triangle(0.35), _rounded_triangle(1)], r"$\gamma'(H - L/2)$")
    first.guide((0.3, 0.7), y="$L$")
    first.dot((0.3, 0.7), style="accent")
    first.leader(_rounded_triangle(1)[8], "$L = H$", side="left", length=14)
    second = _phase(_parabola(0.3), [_parabola(0.5), _parabola(0.14)], r"$b\,\gamma' H$")
    second.leader(_parabola(0.5)[20], "$b = 1/2$", side="right", length=40)
    alt = "A triangle of excess pore pressure is rounded off from the base, and then shrinks as a parabola"
    return panels(alt, [first, second], ["Phase (i): the front rises", "Phase (ii): the parabola shrinks"])


def settlement_history(v):
    years_per_factor = v.H**2 / v.cv / SECONDS_PER_YEAR
    end = 1.15 * max(v.t, v.t_target, years_per_factor / 2)

    def settlement(years):
        Tv = years / years_per_factor
        return v.rho_ult * (2 * Tv if Tv <= 1 / 6 else 1 - 2 / 3 * math.exp(0.5 - 3 * Tv))

    x, y = Axis("Time, $t$ (years)", low=0), Axis("Settlement (m)", low=0, reverse=True, cover=[1.15 * v.rho_ult])
    plot = Plot("Settlement grows linearly, then nears its final value", x, y, width=290, height=115, x_on_top=True)
    plot.function(settlement, 0, end, style="accent")
    plot.line([(0, v.rho_ult), (end, v.rho_ult)], v.label("rho_ult"), side="above", along=0.15, style="dashed")
    plot.dot((years_per_factor / 6, v.rho_ult / 3), marker="open circle")
    plot.legend("End of phase (i)", marker="open circle")
    plot.dot((v.t, v.rho_t), v.text("rho_t"), side="above right")
    plot.dot((v.t_target, settlement(v.t_target)), v.text("t_target"), side="above")
    return plot
