"""The envelope is summed in thin slices, and moments are taken about the hinge."""

from students.angles import sin
from students.pencil import r3

SLICES = 400


def work(g, *ways):
    w, cu = {}, getattr(g, "cu", 0)
    if cu:
        w["N"] = r3(g.gamma * g.H / cu)
        w["envelope"] = "soft clay" if w["N"] > 4 else "stiff clay"
        share = max(0.3, r3(1 - 4 * cu / (g.gamma * g.H)))
    else:
        w["Ka"] = r3((1 - sin(g.phi)) / (1 + sin(g.phi)))
        share = 0.65 * w["Ka"]
    p = w["p"] = r3(
        (1 - 2 * cu / (g.gamma * g.H)) * w.get("Ka", 1) * g.gamma * g.H
        if "rankine" in ways
        else share * g.gamma * g.H
    )

    def pressure(z):
        if not cu or "uniform" in ways:
            return p
        return p * min(1, 4 * z / g.H, 4 * (1 - z / g.H) if w["N"] <= 4 else 1)

    def load(top, bottom, about=None):
        depths = [top + (bottom - top) * (i + 0.5) / SLICES for i in range(SLICES)]
        return (
            sum(pressure(z) * (1 if about is None else abs(z - about)) for z in depths)
            * (bottom - top)
            / SLICES
        )

    first, hinge, last = g.z_struts
    top, bottom = r3(load(0, hinge, hinge) / (hinge - first)), r3(load(hinge, g.H, hinge) / (last - hinge))
    f = [top, r3(r3(load(0, hinge)) - top + r3(load(hinge, g.H)) - bottom), bottom]
    if "tributary" in ways:
        upper, lower = (first + hinge) / 2, (hinge + last) / 2
        f = r3([load(0, upper), load(upper, lower), load(lower, g.H)])
    if hasattr(g, "F_max"):
        return w | {"f": f, "spacing": r3(g.F_max / (min(f) if "least" in ways else max(f)))}
    return w | {"f": f, "F": r3([level * g.spacing for level in f])}


def about_the_hinge(g, rng):
    return work(g)


def takes_rankines_pressure(g, rng):
    return work(g, "rankine")


def takes_tributary_heights(g, rng):
    return work(g, "tributary")


def takes_clay_as_uniform(g, rng):
    return work(g, "uniform")


def sizes_for_the_lightest_level(g, rng):
    return work(g, "least")


ERRING = {
    "sand": [("envelope", takes_rankines_pressure), ("struts", takes_tributary_heights)],
    "soft-clay": [
        ("envelope", takes_rankines_pressure),
        ("struts", takes_tributary_heights),
        ("struts", takes_clay_as_uniform),
    ],
    "stiff-clay": [
        ("envelope", takes_rankines_pressure),
        ("struts", takes_tributary_heights),
        ("struts", takes_clay_as_uniform),
    ],
    "spacing": [("envelope", takes_rankines_pressure), ("spacing", sizes_for_the_lightest_level)],
}
HONEST = {form: [about_the_hinge] for form in ERRING}
