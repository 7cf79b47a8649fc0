import math
import statistics

from students.angles import asin, atan, cos, tan
from students.graphs import balanced_line
from students.pencil import r3


def stresses(g):
    A = r3(g.side**2 if hasattr(g, "side") else math.pi * g.D**2 / 4)
    return {"A": A, "sigma": r3([1000 * N / A for N in g.N]), "tau": r3([1000 * T / A for T in g.T])}


def on_line(g, w, phi, c):
    return (
        w | {"phi": phi, "c": c} | ({"tau_f": r3(c + g.sigma_n * tan(phi))} if hasattr(g, "sigma_n") else {})
    )


def by_regression(g, rng):
    w = stresses(g)
    slope, intercept = statistics.linear_regression(w["sigma"], w["tau"])
    return on_line(g, w, r3(atan(slope)), r3(intercept))


def with_a_ruler(g, rng):
    w = stresses(g)
    slope, intercept = balanced_line(w["sigma"], w["tau"])
    return on_line(g, w, round(atan(slope)), round(intercept + rng.uniform(-1, 1)))


def from_the_origin(g, rng):
    w = stresses(g)
    return on_line(g, w, r3(atan(w["tau"][-1] / w["sigma"][-1])), 0)


def gives_the_intercept_as_a_force(g, rng):
    slope, intercept = statistics.linear_regression(g.N, g.T)
    return on_line(g, stresses(g), r3(atan(slope)), r3(intercept))


def by_the_angle(g, rng, inverse=atan):
    A = r3(g.side**2)
    sigma, tau = r3(1000 * g.N1 / A), r3(1000 * g.T1 / A)
    phi = r3(inverse(tau / sigma))
    return {"A": A, "sigma_n": sigma, "tau_f": tau, "phi": phi, "T2": r3(g.N2 * tan(phi))}


def by_proportion(g, rng):
    return by_the_angle(g, rng) | {"phi": r3(atan(g.T1 / g.N1)), "T2": r3(g.T1 * g.N2 / g.N1)}


def takes_the_arcsine(g, rng):
    return by_the_angle(g, rng, asin)


def adds_the_difference(g, rng):
    return by_the_angle(g, rng) | {"T2": g.T1 + g.N2 - g.N1}


def by_centre_and_radius(g, rng):
    phi = r3(atan(g.tau_f / g.sigma_n))
    centre, radius = r3(g.sigma_n + g.tau_f * tan(phi)), r3(g.tau_f / cos(phi))
    return {"phi": phi, "sigma_1": r3(centre + radius), "sigma_3": r3(centre - radius)}


def takes_the_top_of_the_circle(g, rng):
    return by_centre_and_radius(g, rng) | {"sigma_1": g.sigma_n + g.tau_f, "sigma_3": g.sigma_n - g.tau_f}


def takes_the_normal_stress_as_major(g, rng):
    w = by_centre_and_radius(g, rng)
    return w | {"sigma_1": g.sigma_n, "sigma_3": r3(g.sigma_n * tan(45 - w["phi"] / 2) ** 2)}


LINES = [("envelope", from_the_origin), ("envelope", gives_the_intercept_as_a_force)]
HONEST = {
    "envelope": [by_regression, with_a_ruler],
    "two-tests": [by_regression],
    "sand": [by_the_angle, by_proportion],
    "principal-stresses": [by_centre_and_radius],
}
ERRING = {
    "envelope": LINES,
    "two-tests": LINES,
    "sand": [("angle", takes_the_arcsine), ("prediction", adds_the_difference)],
    "principal-stresses": [
        ("principal-stresses", takes_the_top_of_the_circle),
        ("principal-stresses", takes_the_normal_stress_as_major),
    ],
}
