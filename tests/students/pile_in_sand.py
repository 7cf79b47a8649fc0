from math import pi

from students.angles import tan
from students.pencil import r3


def work(g, *ways):
    around, end = (4 * g.side, g.side**2) if hasattr(g, "side") else (pi * g.D, pi * (g.D / 2) ** 2)
    around, end, grip = r3(around), r3(end), g.K * r3(tan(g.delta))
    bend = g.z_w if hasattr(g, "z_w") else g.z_critical
    at_bend = tip = r3(g.gamma * bend)
    if hasattr(g, "z_w"):
        tip = r3(
            g.gamma * bend + g.gamma_sat * (g.L - bend) - (0 if "total" in ways else g.gamma_w * (g.L - bend))
        )
    upper = r3(grip * at_bend * (1 if "rectangle" in ways else 0.5) * around * bend)
    each_length = grip * (at_bend + tip) / 2 * around
    w = {"perimeter": around, "Ap": end, "sigma_tip": tip, "Qp": r3(g.Nq * tip * end)}
    if hasattr(g, "Q_all"):
        w["Qu"] = r3(g.Q_all * g.FS)
        w["Qs"] = r3(w["Qu"] - w["Qp"])
        return w | {"L": r3(bend + (w["Qs"] - upper) / each_length)}
    w["Qs"] = r3(upper + r3(each_length * (g.L - bend)))
    w["Qu"] = r3(w["Qs"] + w["Qp"])
    return w | {"Q_all": r3(w["Qu"] / g.FS)}


def in_two_lengths(g, rng):
    return work(g)


def takes_the_total_stress(g, rng):
    return work(g, "total")


def takes_no_mean(g, rng):
    return work(g, "rectangle")


ERRING = {
    "critical-depth": [("resistances", takes_no_mean)],
    "water-table": [("resistances", takes_the_total_stress)],
    "length": [("length", takes_no_mean)],
}
HONEST = {form: [in_two_lengths] for form in ERRING}
