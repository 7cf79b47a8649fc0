import math

from students.angles import asin, atan, cos, sin, tan
from students.pencil import r3


def by_the_sine(g, rng, inverse=asin, u=None, major=None):
    minor = g.sigma_3 - (getattr(g, "u", 0) if u is None else u)
    major = major or minor + g.deviator
    phi = r3(inverse(abs(major - minor) / (major + minor)))
    w = {"sigma_1_eff": major, "phi": phi}
    if hasattr(g, "u"):
        w["sigma_3_eff"] = minor
        return w | {
            "phi_cu": r3(asin(g.deviator / (2 * g.sigma_3 + g.deviator))),
            "A_f": r3(g.u / g.deviator),
        }
    centre, radius = (major + minor) / 2, (major - minor) / 2
    return w | {
        "theta": r3(45 + phi / 2),
        "sigma_f": r3(centre - radius * sin(phi)),
        "tau_f": r3(radius * cos(phi)),
    }


def by_the_stress_ratio(g, rng):
    w = by_the_sine(g, rng)
    theta = r3(atan(math.sqrt(r3(w["sigma_1_eff"] / w.get("sigma_3_eff", g.sigma_3)))))
    w["phi"] = r3(2 * theta - 90)
    if "theta" in w:
        normal = r3(g.sigma_3 + g.deviator * cos(theta) ** 2)
        w |= {"theta": theta, "sigma_f": normal, "tau_f": r3(normal * tan(w["phi"]))}
    return w


def takes_the_arctangent(g, rng):
    return by_the_sine(g, rng, inverse=atan)


def takes_the_deviator_as_major(g, rng):
    return by_the_sine(g, rng, major=g.deviator)


def ignores_the_pore_pressure(g, rng):
    return by_the_sine(g, rng, u=0)


def takes_the_greatest_shear(g, rng):
    return by_the_sine(g, rng) | {"tau_f": g.deviator / 2}


def by_the_criterion(g, rng, cohesions=2):
    flow = r3((1 + sin(g.phi)) / (1 - sin(g.phi)))
    major = r3(g.sigma_3 * flow + cohesions * g.c * math.sqrt(flow))
    return {"sigma_1_eff": major, "deviator": r3(major - g.sigma_3)}


def leaves_out_the_cohesion(g, rng):
    return by_the_criterion(g, rng, cohesions=0)


def gives_the_major_stress(g, rng):
    w = by_the_criterion(g, rng)
    return w | {"deviator": w["sigma_1_eff"]}


def by_subtraction(g, rng, cell=1):
    first, second = cell * g.sigma_3 + g.deviator, cell * g.sigma_3b + g.deviator_b
    flow = r3((second - first) / (g.sigma_3b - g.sigma_3))
    return {
        "sigma_1_eff": first, "sigma_1b_eff": second, "Kp": flow,
        "phi": r3(asin((flow - 1) / (flow + 1))), "c": r3((first - g.sigma_3 * flow) / (2 * math.sqrt(flow))),
    }  # fmt: skip


def by_the_tops_of_the_circles(g, rng, inverse=asin):
    (s1, t1), (s2, t2) = (
        (cell + d / 2, d / 2) for cell, d in ((g.sigma_3, g.deviator), (g.sigma_3b, g.deviator_b))
    )
    slope = r3((t2 - t1) / (s2 - s1))
    phi = r3(inverse(slope))
    return by_subtraction(g, rng) | {"phi": phi, "c": r3((t1 - slope * s1) / cos(phi))}


def takes_the_tops_as_the_envelope(g, rng):
    return by_the_tops_of_the_circles(g, rng, atan)


def subtracts_deviators(g, rng):
    return by_subtraction(g, rng, cell=0)


def by_skempton(g, rng):
    B = r3(g.u_0 / g.sigma_3)
    return {"B": B, "A_f": r3(r3((g.u - g.u_0) / g.deviator) / B)}


def gives_the_product(g, rng):
    return by_skempton(g, rng) | {"A_f": r3((g.u - g.u_0) / g.deviator)}


def takes_the_whole_pressure(g, rng):
    w = by_skempton(g, rng)
    return w | {"A_f": r3(g.u / g.deviator / w["B"])}


HONEST = {
    "sand": [by_the_sine, by_the_stress_ratio],
    "undrained": [by_the_sine, by_the_stress_ratio],
    "strength": [by_the_criterion],
    "two-tests": [by_subtraction, by_the_tops_of_the_circles],
    "skempton": [by_skempton],
}
ERRING = {
    "sand": [
        ("angle", takes_the_arctangent),
        ("angle", takes_the_deviator_as_major),
        ("plane", takes_the_greatest_shear),
    ],
    "undrained": [("effective", takes_the_arctangent), ("effective", ignores_the_pore_pressure)],
    "strength": [("a", leaves_out_the_cohesion), ("a", gives_the_major_stress)],
    "two-tests": [("a", takes_the_tops_as_the_envelope), ("a", subtracts_deviators)],
    "skempton": [("a", gives_the_product), ("a", takes_the_whole_pressure)],
}
