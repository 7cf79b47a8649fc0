"""The soil is weighed a few centimetres at a time. The givens tell which form is set."""

from itertools import accumulate, pairwise

from students.pencil import r3

WATER, SLICE = 9.81, 0.05


def middles(depth):
    return [(n + 0.5) * SLICE for n in range(round(depth / SLICE))]


def weight(g, depth):
    layer = sum(base < depth for base in accumulate(g.H))
    return (g.gamma_sat if depth > g.z_w - getattr(g, "h_c", 0) else g.gamma)[layer]


def pressure(g, z, error):
    if error == "from the ground":
        return WATER * z
    if z < g.z_w - (0 if error == "no suction" else getattr(g, "h_c", 0)) - 1e-9:
        return 0
    share = 0 if error == "at rest" else max(0, 1 - (sum(g.H) - z) / g.H[-1])
    return WATER * (z - g.z_w + share * getattr(g, "dh", 0))


def work(g, error="", carried=False):
    top = 0 if error == "nothing on top" else getattr(g, "q", 0) + WATER * max(0, -g.z_w)
    soil = [sum(weight(g, depth) * SLICE for depth in middles(z)) for z in g.z]
    added = r3([below - above for above, below in pairwise([0, *soil])])
    if carried:
        sigma = list(accumulate(added, lambda above, more: r3(above + more), initial=r3(top)))[1:]
    else:
        sigma = r3([top + stress for stress in soil])
    u = r3([pressure(g, z, error) for z in g.z])
    sign = 1 if error == "added" else -1
    effective = r3([total + sign * water for total, water in zip(sigma, u, strict=True)])
    return {"d_sigma": added, "sigma": sigma, "u": u, "sigma_eff": effective}


def each_depth_afresh(g, rng):
    return work(g)


def from_the_depth_above(g, rng):
    return work(g, carried=True)


def by_submerged_weights(g, rng):
    if hasattr(g, "dh") or getattr(g, "h_c", 0):
        return work(g)
    effective = [sum((weight(g, at) - WATER * (at > g.z_w)) * SLICE for at in middles(z)) for z in g.z]
    return work(g) | {"sigma_eff": r3([getattr(g, "q", 0) + stress for stress in effective])}


def takes_the_water_from_the_ground(g, rng):
    return work(g, "from the ground")


def adds_the_pore_pressure(g, rng):
    return work(g, "added")


def forgets_what_is_on_the_ground(g, rng):
    return work(g, "nothing on top")


def forgets_the_suction(g, rng):
    return work(g, "no suction")


def ignores_the_seepage(g, rng):
    return work(g, "at rest")


ERRING = {
    "profile": [("stresses", takes_the_water_from_the_ground), ("stresses", adds_the_pore_pressure)],
    "surcharge": [
        ("stresses", takes_the_water_from_the_ground),
        ("stresses", adds_the_pore_pressure),
        ("stresses", forgets_what_is_on_the_ground),
    ],
    "under-water": [
        ("stresses", takes_the_water_from_the_ground),
        ("stresses", adds_the_pore_pressure),
        ("stresses", forgets_what_is_on_the_ground),
    ],
    "capillary-rise": [("stresses", forgets_the_suction), ("stresses", adds_the_pore_pressure)],
    "vertical-flow": [("stresses", ignores_the_seepage), ("stresses", adds_the_pore_pressure)],
}
HONEST = dict.fromkeys(ERRING, (each_depth_afresh, from_the_depth_above, by_submerged_weights))
