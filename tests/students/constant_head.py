"""In centimetres and seconds. The givens tell which form is set."""

import math

from students.pencil import r3


def work(g, error="", in_stages=False):
    A = r3(math.pi * g.D**2 / (1 if error == "radius" else 4))
    if not hasattr(g, "h"):
        i = r3(g.Q / (g.k * A))
        return {"A": A, "i": i, "h": r3(g.L / i if error == "inverted" else i * g.L)}
    i = g.L / g.h if error == "inverted" else g.h / g.L
    i = r3(i) if in_stages else i
    if not hasattr(g, "t"):
        Q = r3(g.k * i * A) if in_stages else g.k * i * A
        return {"A": A, "t": r3(g.V / Q)}
    Q = r3(g.V / g.t) if in_stages else g.V / g.t
    w = {"A": A, "k": r3(Q / (i * A))}
    if hasattr(g, "M_dry"):
        volume = r3(A * g.L) if in_stages else A * g.L
        solids = r3(g.M_dry / g.Gs)
        e = r3(volume / solids - (error != "specific volume"))
        n = r3(e / (1 + e))
        v = r3(Q / A if in_stages else w["k"] * i)
        w |= {"e": e, "n": n, "v": v, "v_s": r3(v * n if error == "times n" else v / n)}
    return w


def by_the_formula(g, rng):
    return work(g)


def by_flow_and_gradient(g, rng):
    return work(g, in_stages=True)


def diameter_for_radius(g, rng):
    return work(g, "radius")


def inverts_the_gradient(g, rng):
    return work(g, "inverted")


def finds_the_specific_volume(g, rng):
    return work(g, "specific volume")


def multiplies_by_the_porosity(g, rng):
    return work(g, "times n")


ERRING = {
    "permeability": [("permeability", diameter_for_radius), ("permeability", inverts_the_gradient)],
    "seepage-velocity": [("voids", finds_the_specific_volume), ("velocities", multiplies_by_the_porosity)],
    "head": [("head", diameter_for_radius), ("head", inverts_the_gradient)],
    "time": [("time", diameter_for_radius), ("time", inverts_the_gradient)],
}
HONEST = dict.fromkeys(ERRING, (by_the_formula, by_flow_and_gradient))
