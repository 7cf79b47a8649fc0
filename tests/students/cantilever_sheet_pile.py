"""The full method is solved from the statics of the diagram, and not from the quartic that the paper prints."""

from math import sqrt

from students.pencil import r3
from students.sheet_piles import force_and_moment, halved, net_diagram, written


def work(g, rounded, *ways):
    w, diagram = net_diagram(g, rounded, buoyant="saturated" not in ways)
    P, k, zero = w["P"], w["k"], diagram[-1][0]
    w["sigma_5"] = rounded(w["sigma_2"] / w["Ka"] * w["Kp"] + k * w["L3"])

    def about_the_toe(depth):
        moment = P * (w["z_bar"] + depth) - k * depth**3 / 6
        if getattr(g, "method", "") != "full":
            return moment
        jump = w["sigma_5"] + 2 * k * depth
        reversed_over = (k * depth**2 - 2 * P) / jump
        return moment + jump * reversed_over**2 / 6

    w["z_0"] = rounded(sqrt(2 * P / k))
    w["L4"] = w["z_0"] if "forces" in ways else rounded(halved(about_the_toe, w["z_0"], 3 * zero))
    w["D"] = rounded(w["L4"] + (0 if "short" in ways else w["L3"]))
    passive = [] if "no passive" in ways else [(zero + w["z_0"], -k * w["z_0"])]
    moment = force_and_moment([*diagram, *passive], zero + w["z_0"])[1]
    if rounded is r3:
        moment = P * (w["z_bar"] + w["z_0"]) - (P * w["z_0"] / 3 if passive else 0)
    if hasattr(g, "sigma_all"):
        w |= {"M_max": moment, "S": 1000 * rounded(moment) / g.sigma_all}
    return written(w | {"D_design": w["D"] * (1 + getattr(g, "increase", 0) / 100)})


def at_three_figures(g, rng):
    return work(g, r3)


def in_the_calculator(g, rng):
    return work(g, float)


def takes_the_saturated_weight(g, rng):
    return work(g, r3, "saturated")


def balances_the_forces(g, rng):
    return work(g, r3, "forces")


def measures_from_the_zero(g, rng):
    return work(g, r3, "short")


def leaves_out_the_passive_moment(g, rng):
    return work(g, r3, "no passive")


ERRING = {
    "full": [
        ("thrust", takes_the_saturated_weight),
        ("embedment", balances_the_forces),
        ("embedment", measures_from_the_zero),
    ],
    "simplified": [
        ("thrust", takes_the_saturated_weight),
        ("embedment", balances_the_forces),
        ("embedment", measures_from_the_zero),
    ],
    "dry": [("embedment", balances_the_forces), ("embedment", measures_from_the_zero)],
    "bending": [("thrust", takes_the_saturated_weight), ("bending", leaves_out_the_passive_moment)],
}
HONEST = {form: [at_three_figures, in_the_calculator] for form in ERRING}
