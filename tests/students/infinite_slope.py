import math

from students.angles import cos, sin, tan
from students.pencil import r3


def read_charts(cot_beta, ru, rng):
    """A is judged by eye between the curves, which are 0.1 apart in r_u. Each reading is to a fifth of a square or so."""
    x = cot_beta + rng.uniform(-0.03, 0.03)
    lower = math.floor(10 * ru) / 10
    curves = [1 - curve * (1 + 1 / x**2) for curve in (lower, lower + 0.1)]
    share = 10 * (ru - lower) + rng.uniform(-0.08, 0.08)
    B = x + 1 / x + rng.uniform(-0.03, 0.03)
    return round(curves[0] + share * (curves[1] - curves[0]), 2), round(20 * B) / 20


def work(g, rng, *, ru=None, dry=False, cohesion=None):
    ru = r3(g.X / g.H * g.gamma_w / g.gamma * cos(g.beta) ** 2 if ru is None else ru)
    cot_beta = r3(1 / tan(g.beta))
    A, B = read_charts(cot_beta, ru, rng)
    w = {"cot_beta": cot_beta, "ru": ru, "A": 1 if dry else A, "B": B}
    cohesion = g.c / (g.gamma * g.H) if cohesion is None else cohesion
    return w | verdict(r3(w["A"] * r3(tan(g.phi)) / r3(tan(g.beta))) + r3(B * cohesion))


def verdict(factor):
    return {"FS": r3(factor), "verdict": "stable" if r3(factor) >= 1 else "fails"}


def by_the_charts(g, rng):
    return work(g, rng)


def by_the_stresses_on_the_plane(g, rng):
    normal, pore = (r3(stress * cos(g.beta) ** 2) for stress in (g.gamma * g.H, g.gamma_w * g.X))
    shear = r3(g.gamma * g.H * sin(g.beta) * cos(g.beta))
    return work(g, rng) | verdict(r3(g.c + (normal - pore) * tan(g.phi)) / shear)


def takes_the_water_as_still(g, rng):
    return work(g, rng, ru=g.X / g.H * g.gamma_w / g.gamma)


def takes_the_water_at_the_surface(g, rng):
    return work(g, rng, ru=g.gamma_w / g.gamma * cos(g.beta) ** 2)


def reads_the_dry_curve(g, rng):
    return work(g, rng, dry=True)


def leaves_out_the_cohesion(g, rng):
    return work(g, rng, cohesion=0)


def takes_the_buoyant_weight(g, rng):
    return work(g, rng, cohesion=g.c / ((g.gamma - g.gamma_w) * g.H))


HONEST = [by_the_charts, by_the_stresses_on_the_plane]
ERRING = [
    ("factor-of-safety", takes_the_water_as_still),
    ("factor-of-safety", takes_the_water_at_the_surface),
    ("factor-of-safety", reads_the_dry_curve),
    ("factor-of-safety", leaves_out_the_cohesion),
    ("factor-of-safety", takes_the_buoyant_weight),
]
