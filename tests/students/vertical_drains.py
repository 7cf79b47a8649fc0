import math

from students.pencil import r3
from students.terzaghi import degree_by_formula

CYLINDER = {"triangular": 1.05, "square": 1.13}


def full(n, log=math.log):
    return n * n / (n * n - 1) * log(n) - 0.75 + 0.25 / n**2


def days(g, de, F, share):
    return F / 8 * math.log(100 / (100 - g.Ur)) * (share * de) ** 2 / g.ch * 365


def spacing_by_trial(g, factor, share):
    trials = [step / 200 for step in range(60, 1600)]
    de = min(trials, key=lambda de: abs(days(g, de, factor(1000 * de / g.dw), share) - g.t))
    return {"spacing": r3(de / CYLINDER[g.grid])}


def by_barron(g, rng, factor=full, share=1):
    """`share` of the cylinder's diameter goes into the time factor."""
    if not hasattr(g, "spacing"):
        return spacing_by_trial(g, factor, share)
    de = r3(CYLINDER[g.grid] * g.spacing)
    n = r3(1000 * de / g.dw)
    w = {"de": de, "n": n, "F": (F := r3(factor(n)))}
    if hasattr(g, "Ur"):
        Tr = r3(F / 8 * math.log(100 / (100 - g.Ur)))
        return w | {"Tr": Tr, "t": r3(Tr * (share * de) ** 2 / g.ch * 365)}
    Tr = r3(g.ch * g.t / 365 / (share * de) ** 2)
    w |= {"Tr": Tr, "Ur": r3(100 - 100 * math.exp(-8 * Tr / F))}
    if hasattr(g, "cv"):
        H_dr = r3(g.H / g.drained_faces)
        Tv = r3(g.cv * g.t / 365 / H_dr**2)
        Uv = r3(degree_by_formula(Tv))
        w |= {"H_dr": H_dr, "Tv": Tv, "Uv": Uv, "U": r3(w["Ur"] + Uv - w["Ur"] * Uv / 100)}
    return w


def by_the_short_factor(g, rng):
    return by_barron(g, rng, factor=lambda n: math.log(n) - 0.75)


def takes_base_ten(g, rng):
    return by_barron(g, rng, factor=lambda n: full(n, math.log10))


def takes_the_radius(g, rng):
    return by_barron(g, rng, share=0.5)


def adds_the_degrees(g, rng):
    w = by_barron(g, rng)
    return w | {"U": r3(w["Ur"] + w["Uv"])}


HONEST = {form: [by_barron, by_the_short_factor] for form in ("time", "degree", "combined", "spacing")}
ERRING = {form: [("a", takes_base_ten), ("a", takes_the_radius)] for form in ("time", "degree")} | {
    "spacing": [("spacing", takes_base_ten), ("spacing", takes_the_radius)],
    "combined": [("radial", takes_base_ten), ("radial", takes_the_radius), ("combined", adds_the_degrees)],
}
