import math

from students.angles import sin, tan
from students.pencil import r3
from students.sheet_piles import halved


def factors(g, width):
    Kp = (1 + sin(g.phi)) / (1 - sin(g.phi))
    Nq, r = r3(Kp * math.exp(math.pi * tan(g.phi))), r3(width / g.L)
    if g.method == "meyerhof":
        s, d = r3(1 + 0.1 * Kp * r), r3(1 + 0.1 * math.sqrt(Kp) * g.Df / width)
        return {
            "Nq": Nq,
            "Ngamma": r3((Nq - 1) * tan(1.4 * g.phi)),
            "sq": s,
            "sgamma": s,
            "dq": d,
            "dgamma": d,
        }
    Nc, k = r3((Nq - 1) / tan(g.phi)), r3(g.Df / g.B if g.Df <= g.B else math.atan(g.Df / g.B))
    found = {"Nq": Nq, "Nc": Nc, "Ngamma": 2 * (Nq + 1) * tan(g.phi), "dc": 1 + 0.4 * k}
    found |= {"sc": 1 + r * Nq / Nc, "sq": 1 + r * tan(g.phi), "sgamma": 1 - 0.4 * r}
    found["dq"] = 1 + 2 * tan(g.phi) * (1 - sin(g.phi)) ** 2 * k
    return {name: r3(value) for name, value in found.items()}


def work(g, *ways):
    q, c, FS = r3(g.gamma * g.Df), getattr(g, "c", 0), 1 if "unfactored" in ways else g.FS
    w = {"sigma_D": q}
    if not hasattr(g, "B"):
        return w | {
            "B": r3(halved(lambda B: (q * g.Nq + 0.4 * g.gamma * B * g.Ngamma) * B**2 - FS * g.Q, 0.1, 20))
        }
    width = w["B_eff"] = r3(g.B - (1 if "one e" in ways else 2) * getattr(g, "e", 0))
    weight = g.gamma
    if hasattr(g, "z_w"):
        dry = g.B if "dry" in ways else g.z_w - g.Df
        weight = w["gamma_e"] = r3((g.gamma * dry + (g.gamma_sat - g.gamma_w) * (g.B - dry)) / g.B)
    if g.method == "terzaghi":
        f = {"Nc": g.Nc, "Nq": getattr(g, "Nq", 1), "Ngamma": getattr(g, "Ngamma", 0)}
        f |= {"sc": 1.3, "sgamma": 0.8} if g.shape == "square" else {}
    else:
        f = factors(g, width)
        w |= f
    terms = {
        "c": c * f.get("Nc", 0),
        "q": 0 if "net" in ways else q * f["Nq"],
        "gamma": weight * width * f["Ngamma"] / 2,
    }
    if "strip" not in ways:
        terms = {name: term * f.get(f"s{name}", 1) * f.get(f"d{name}", 1) for name, term in terms.items()}
    w["qu"] = r3(sum(terms.values()))
    w["q_all"] = r3(w["qu"] / FS)
    length = {"strip": 1, "square": g.B}.get(g.shape) or g.L
    return w | {
        "Q_all": r3(w["qu"] * width * length / FS if "load first" in ways else w["q_all"] * width * length)
    }


def by_the_allowable_pressure(g, rng):
    return work(g)


def by_the_ultimate_load(g, rng):
    return work(g, "load first")


def treats_it_as_a_strip(g, rng):
    return work(g, "strip")


def leaves_out_the_overburden(g, rng):
    return work(g, "net")


def ignores_the_water(g, rng):
    return work(g, "dry")


def takes_off_one_eccentricity(g, rng):
    return work(g, "one e")


def forgets_the_factor_of_safety(g, rng):
    return work(g, "unfactored")


ERRING = {
    "square": [
        ("capacity", treats_it_as_a_strip),
        ("capacity", leaves_out_the_overburden),
        ("load", forgets_the_factor_of_safety),
    ],
    "water-table": [
        ("capacity", treats_it_as_a_strip),
        ("capacity", leaves_out_the_overburden),
        ("capacity", ignores_the_water),
        ("load", forgets_the_factor_of_safety),
    ],
    "eccentric": [
        ("capacity", treats_it_as_a_strip),
        ("capacity", leaves_out_the_overburden),
        ("capacity", takes_off_one_eccentricity),
        ("load", forgets_the_factor_of_safety),
    ],
    "undrained-strip": [("capacity", leaves_out_the_overburden), ("load", forgets_the_factor_of_safety)],
    "width": [("width", forgets_the_factor_of_safety)],
}
HONEST = {form: [by_the_allowable_pressure, by_the_ultimate_load] for form in ERRING}
