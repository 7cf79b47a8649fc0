import math

from students.angles import atan, measured
from students.pencil import r3


def added_stresses(g, error):
    beta = r3(math.atan(r3((g.x - g.B / 2) / g.z)))
    alpha = r3(r3(math.atan(r3((g.x + g.B / 2) / g.z))) - beta)
    turn = alpha + 2 * (abs(beta) if error == "unsigned beta" else beta)
    alone = math.degrees(alpha) if error == "degrees" else alpha
    second = math.cos(turn) if error == "cosine" else math.sin(turn)
    product = math.sin(alpha) * math.cos(turn)
    return {
        "beta": beta,
        "alpha": alpha,
        "d_sigma_z": r3(g.q / math.pi * (alone + product)),
        "d_sigma_x": r3(g.q / math.pi * (alone - product)),
        "d_tau": r3(g.q / math.pi * math.sin(alpha) * second),
    }


def work(g, error=""):
    w = {"s_0": r3((g.sigma_v + g.sigma_h) / 2), "tau_max_0": r3((g.sigma_v - g.sigma_h) / 2)}
    w |= added_stresses(g, error)
    before = (0, 0) if error == "no initial stress" else (g.sigma_v, g.sigma_h)
    z, x, tau = r3(before[0] + w["d_sigma_z"]), r3(before[1] + w["d_sigma_x"]), w["d_tau"]
    s, R = r3((z + x) / 2), r3(math.hypot((z - x) / 2, 0 if error == "no shear" else tau))
    theta = r3(math.degrees(math.atan2(2 * tau, z - x)) / 2)
    w |= {"sigma_z": z, "sigma_x": x, "s": s, "R": R, "sigma_1": r3(s + R), "sigma_3": r3(s - R)}
    return w | planes(theta)


def planes(theta):
    return {"theta": theta, "theta_minor": r3(theta + 90)}


def by_formula(g, rng):
    return work(g)


def from_the_major_stress(g, rng):
    w = work(g)
    theta = r3(atan(r3(w["d_tau"] / r3(w["sigma_1"] - w["sigma_x"]))))
    return w | {"theta": theta, "theta_minor": r3(theta - 90)}


def with_a_protractor(g, rng):
    """Each plane is measured on its own, between 0 and 180 degrees."""
    w = work(g)
    return w | {name: measured(w[name], rng) % 180 for name in ("theta", "theta_minor")}


def diameter_for_radius(g, rng):
    return work(g) | {"tau_max_0": g.sigma_v - g.sigma_h}


def alpha_in_degrees(g, rng):
    return work(g, "degrees")


def drops_the_sign_of_beta(g, rng):
    return work(g, "unsigned beta") if g.x < g.B / 2 - 0.1 * g.z else None


def cosine_in_the_shear(g, rng):
    return work(g, "cosine")


def forgets_the_initial_stresses(g, rng):
    return work(g, "no initial stress")


def ignores_the_shear(g, rng):
    return work(g, "no shear")


def adds_principal_stresses(g, rng):
    w = work(g)
    major, minor = (g.q / math.pi * (w["alpha"] + sign * math.sin(w["alpha"])) for sign in (1, -1))
    found = {"sigma_1": r3(g.sigma_v + major), "sigma_3": r3(g.sigma_h + minor)}
    return {name: w[name] for name in ("beta", "alpha")} | found


def does_not_halve_the_angle(g, rng):
    return work(g) | planes(2 * work(g)["theta"])


def turns_the_wrong_way(g, rng):
    return work(g) | planes(-work(g)["theta"])


def swaps_the_planes(g, rng):
    return work(g) | planes(work(g)["theta_minor"])


HONEST = [by_formula, from_the_major_stress, with_a_protractor]
ERRING = [
    ("initial", diameter_for_radius),
    ("principal-stresses", alpha_in_degrees),
    ("principal-stresses", drops_the_sign_of_beta),
    ("principal-stresses", cosine_in_the_shear),
    ("principal-stresses", forgets_the_initial_stresses),
    ("principal-stresses", ignores_the_shear),
    ("principal-stresses", adds_principal_stresses),
    ("principal-planes", does_not_halve_the_angle),
    ("principal-planes", turns_the_wrong_way),
    ("principal-planes", swaps_the_planes),
]
