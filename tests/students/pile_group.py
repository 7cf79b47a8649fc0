from math import ceil, pi

from students.pencil import r3


def work(g, *ways):
    Nc = 0 if g.form in ("efficiency", "spacing") else 9
    shaft, tip = g.alpha * g.cu * pi * g.D * g.L, Nc * g.cu * pi * g.D**2 / 4
    w = {"Q_single": r3(shaft + tip)}
    if hasattr(g, "Q"):
        each = r3(w["Q_single"] * (1 if "efficient" in ways else g.eta) / g.FS)
        return w | {"Q_each": each, "n_needed": ceil(g.Q / each - 1e-9)}
    w["Q_sum"] = r3(g.rows * g.columns * w["Q_single"])
    edge = 0 if "centres" in ways else g.D
    if not hasattr(g, "spacing"):
        return w | {
            "s_min": r3((w["Q_sum"] / (g.cu * g.L) - 4 * edge) / (2 * (g.rows - 1) + 2 * (g.columns - 1)))
        }
    B, L = ((count - 1) * g.spacing + edge for count in (g.rows, g.columns))
    w |= {"B_g": r3(B), "L_g": r3(L), "Q_block": r3(g.cu * (2 * (B + L) * g.L + Nc * B * L))}
    w["Q_group"] = (max if "greater" in ways else min)(w["Q_sum"], w["Q_block"])
    return w | {"efficiency": r3(w["Q_group"] / w["Q_sum"]), "Q_all": r3(w["Q_group"] / getattr(g, "FS", 1))}


def by_both_modes(g, rng):
    return work(g)


def measures_between_the_centres(g, rng):
    return work(g, "centres")


def takes_the_greater(g, rng):
    return work(g, "greater")


def leaves_out_the_efficiency(g, rng):
    return work(g, "efficient")


ERRING = {
    "capacity": [("modes", measures_between_the_centres), ("load", takes_the_greater)],
    "efficiency": [("modes", measures_between_the_centres), ("efficiency", takes_the_greater)],
    "spacing": [("spacing", measures_between_the_centres)],
    "number": [("number", leaves_out_the_efficiency)],
}
HONEST = {form: [by_both_modes] for form in ERRING}
