import math

from students.angles import atan, sin, tan
from students.pencil import r3


def factors(g, *ways):
    ratio, depth = r3(g.B / g.L), r3(g.Df / g.B)
    k = depth if "Hansen" in ways else atan(depth) if "degrees" in ways else math.atan(depth)
    n = r3((2 + ratio) / (1 + ratio))
    base = r3(1 - r3(tan(g.omega)))
    found = {
        "Nq": math.exp(math.pi * tan(g.phi)) * tan(45 + g.phi / 2) ** 2,
        "Ngamma": 0.1054 * math.exp(9.6 * math.radians(g.phi)),
        "sq": 1 + ratio * tan(g.phi),
        "sgamma": 1 - 0.4 * ratio,
        "dq": 1 + 2 * tan(g.phi) * (1 - sin(g.phi)) ** 2 * k,
        "n": n,
        "iq": base**n,
        "igamma": base ** (n - 1 if "exponent" in ways else n + 1),
    }
    return {name: r3(factor) for name, factor in found.items()}


def work(g, *ways):
    water = 99 if "dry" in ways else g.z_w
    buoyant, dry_share = r3(g.gamma - g.gamma_w), min(max((water - g.Df) / g.B, 0), 1)
    sigma = r3(g.gamma * min(water, g.Df) + buoyant * max(g.Df - water, 0))
    weight = buoyant if "buoyant" in ways else r3(buoyant + dry_share * (g.gamma - buoyant))
    if "water-table factor" in ways:
        weight = r3(r3(0.5 + dry_share / 2) * g.gamma)
    w = factors(g, *ways) | {"sigma_D": sigma, "gamma_e": weight}
    first, second = sigma * (w["Nq"] - 1), 0.5 * weight * g.B * w["Ngamma"]
    shaped = (first, second) if "strip" in ways else r3([first * w["sq"] * w["dq"], second * w["sgamma"]])
    first, second = shaped if "factors kept" in ways else (first, second)
    qu, inclined = r3(sum(shaped)), r3(r3(first * w["iq"]) + r3(second * w["igamma"]))
    overburden = 0 if "net" in ways else sigma if "effective overburden" in ways else g.gamma * g.Df
    qa, qa_inclined = (r3(net / g.FS + overburden) for net in (qu, inclined))
    w |= {"qu": qu, "qa": qa, "qu_inclined": inclined, "qa_inclined": qa_inclined}
    return w | {"reduction": r3(100 * (qa - qa_inclined) / qa)}


def by_the_sheet(g, rng):
    return work(g)


def keeps_all_the_factors(g, rng):
    return work(g, "factors kept")


def takes_hansens_depth_factor(g, rng):
    return work(g, "Hansen")


def takes_a_water_table_factor(g, rng):
    return work(g, "water-table factor")


def adds_the_effective_overburden(g, rng):
    w = work(g, "effective overburden")
    return w | {"reduction": r3(100 * (r3(w["qa_inclined"] / w["qa"]) - 1))}


def ignores_the_water(g, rng):
    return work(g, "dry") if g.z_w < g.Df + g.B else None


def floods_the_failure_zones(g, rng):
    return work(g, "buoyant") if g.z_w > g.Df else None


def has_the_calculator_in_degrees(g, rng):
    return work(g, "degrees")


def treats_it_as_a_strip(g, rng):
    return work(g, "strip") | dict.fromkeys(("sq", "sgamma", "dq"))


def gives_net_pressures(g, rng):
    return work(g, "net")


def forgets_the_overburden_the_second_time(g, rng):
    return work(g) | {"qa_inclined": work(g, "net")["qa_inclined"], "reduction": None}


def takes_the_wrong_exponent(g, rng):
    return work(g, "exponent")


def divides_by_the_smaller_pressure(g, rng):
    w = work(g)
    return w | {"reduction": r3(100 * (w["qa"] / w["qa_inclined"] - 1))}


HONEST = [
    by_the_sheet,
    keeps_all_the_factors,
    takes_hansens_depth_factor,
    takes_a_water_table_factor,
    adds_the_effective_overburden,
]
ERRING = [
    ("vertical", ignores_the_water),
    ("vertical", floods_the_failure_zones),
    ("vertical", has_the_calculator_in_degrees),
    ("vertical", treats_it_as_a_strip),
    ("vertical", gives_net_pressures),
    ("inclined", forgets_the_overburden_the_second_time),
    ("inclined", takes_the_wrong_exponent),
    ("compare", divides_by_the_smaller_pressure),
]
