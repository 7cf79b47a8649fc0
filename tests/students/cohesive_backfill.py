from math import sqrt

from students.angles import sin
from students.pencil import r3


def work(g, *ways):
    Ka, Kp = r3((1 - sin(g.phi)) / (1 + sin(g.phi))), r3((1 + sin(g.phi)) / (1 - sin(g.phi)))
    root = Ka if "no root" in ways else r3(sqrt(Ka))
    if not hasattr(g, "H"):
        c = r3(g.gamma * g.z_crack * root / 2)
        return {"Ka": Ka, "c": c, "H_c": r3((2 if "crack" in ways else 4) * c / (g.gamma * root))}
    q = getattr(g, "q", 0)
    top, base = r3(Ka * q - 2 * g.c * root), r3(Ka * (g.gamma * g.H + q) - 2 * g.c * root)
    depth = r3(g.H * -top / (base - top) if "similar triangles" in ways else (2 * g.c / root - q) / g.gamma)
    thrust = (top + base) * g.H / 2 if "tension" in ways else base * (g.H - depth) / 2
    w = {"Ka": Ka, "z_crack": depth, "sigma_a": base, "Pa": r3(thrust)}
    w["z_a"] = r3(g.H / 3 if "third" in ways else (g.H - depth) / 3)
    K0 = Ka if "yielded" in ways else r3(1 - sin(g.phi))
    w |= {"K0": K0, "P0": r3(K0 * g.gamma * g.H**2 / 2)}
    cohesion = r3(2 * g.c * (Kp if "no root" in ways else sqrt(Kp)) * g.H)
    weight = r3(Kp * g.gamma * g.H**2 / 2)
    arm = g.H / 3 if "third" in ways else (cohesion * g.H / 2 + weight * g.H / 3) / (cohesion + weight)
    return w | {"Kp": Kp, "Pp": r3(cohesion + weight), "z_p": r3(arm)}


def by_the_formula(g, rng):
    return work(g)


def by_similar_triangles(g, rng):
    return work(g, "similar triangles")


def leaves_out_the_root(g, rng):
    return work(g, "no root")


def counts_the_tension(g, rng):
    return work(g, "tension")


def takes_a_third_of_the_wall(g, rng):
    return work(g, "third")


def takes_the_active_coefficient_at_rest(g, rng):
    return work(g, "yielded")


def cuts_to_the_depth_of_the_crack(g, rng):
    return work(g, "crack")


ERRING = {
    "active": [("crack", leaves_out_the_root), ("thrust", counts_the_tension)],
    "surcharge": [("crack", leaves_out_the_root), ("thrust", counts_the_tension)],
    "at-rest": [("thrust", counts_the_tension), ("at-rest", takes_the_active_coefficient_at_rest)],
    "passive": [("passive", leaves_out_the_root), ("passive", takes_a_third_of_the_wall)],
    "cohesion": [("cohesion", leaves_out_the_root), ("cohesion", cuts_to_the_depth_of_the_crack)],
}
HONEST = {form: [by_the_formula, by_similar_triangles] for form in ERRING}
