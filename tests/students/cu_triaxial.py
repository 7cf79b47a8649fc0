import math

from students.angles import asin, atan, cos, measured, sin, tan
from students.pencil import r3


def by_sine(major, minor):
    return asin(r3((major - minor) / (major + minor)))


def work(g, angle=by_sine, *, off_major=1, off_minor=1):
    """`off_major` and `off_minor` are the multiples of the pore pressure that are taken off."""
    total = [r3(cell + q) for cell, q in zip(g.sigma_3, g.deviator, strict=True)]
    major = [r3(stress - off_major * u) for stress, u in zip(total, g.du, strict=True)]
    minor = [r3(stress - off_minor * u) for stress, u in zip(g.sigma_3, g.du, strict=True)]
    phi = [r3(angle(*pair)) for pair in zip(major, minor, strict=True)]
    n = int(g.test) - 1
    radius = r3((major[n] - minor[n]) / 2)
    w = {"sigma_1": total, "sigma_1_eff": major, "sigma_3_eff": minor, "phi": phi, "tau_max": radius}
    return w | {"theta_f": r3(45 + phi[n] / 2), "theta_tau_max": 45, "tau_f": r3(radius * cos(phi[n]))}


def by_formula(g, rng):
    return work(g)


def by_the_stress_ratio(g, rng):
    return work(g, lambda major, minor: 2 * (r3(atan(r3(math.sqrt(r3(major / minor))))) - 45))


def measures_one_envelope(g, rng):
    """The line is drawn by eye, and the large circles count most."""
    w = work(g)
    majors, minors = sum(w["sigma_1_eff"]), sum(w["sigma_3_eff"])
    phi = measured(asin((majors - minors) / (majors + minors)), rng)
    w = work(g, lambda *_: phi)
    n = int(g.test) - 1
    normal = r3((w["sigma_1_eff"][n] + w["sigma_3_eff"][n]) / 2 - w["tau_max"] * sin(phi))
    return w | {"tau_f": r3(normal * tan(phi))}


def measures_the_other_planes(g, rng):
    w = work(g)
    theta = measured(180 - w["theta_f"], rng)
    return w | {"theta_f": theta, "theta_tau_max": 135, "tau_f": r3(w["tau_max"] * sin(2 * theta))}


def uses_total_stresses(g, rng):
    return work(g) | {"phi": work(g, off_major=0, off_minor=0)["phi"]}


def corrects_one_stress(g, rng):
    return work(g, off_minor=0)


def adds_the_pore_pressure(g, rng):
    return work(g, off_major=-1, off_minor=-1)


def joins_the_tops_of_the_circles(g, rng):
    return work(g, lambda major, minor: atan((major - minor) / (major + minor)))


def measures_from_the_vertical(g, rng):
    return work(g) | {"theta_f": r3(90 - work(g)["theta_f"])}


def gives_the_angle_at_the_centre(g, rng):
    return work(g) | {"theta_tau_max": 90}


def diameter_for_radius(g, rng):
    w = work(g)
    return w | {"tau_max": r3(2 * w["tau_max"]), "tau_f": r3(2 * w["tau_f"])}


def fails_it_at_the_greatest_shear(g, rng):
    return work(g) | {"tau_f": work(g)["tau_max"]}


HONEST = [by_formula, by_the_stress_ratio, measures_one_envelope, measures_the_other_planes]
ERRING = [
    ("friction-angle", uses_total_stresses),
    ("friction-angle", corrects_one_stress),
    ("friction-angle", adds_the_pore_pressure),
    ("friction-angle", joins_the_tops_of_the_circles),
    ("planes", measures_from_the_vertical),
    ("planes", gives_the_angle_at_the_centre),
    ("planes", diameter_for_radius),
    ("planes", fails_it_at_the_greatest_shear),
]
