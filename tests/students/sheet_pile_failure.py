import math

from students.angles import cos, measured, sin, tan
from students.pencil import r3


def work(g, *, Kp=None, u=None, cohesion=2):
    """`cohesion` is the multiple of c √K that is added."""
    u = g.u if u is None else u
    Kp = Kp or r3(tan(45 + g.phi / 2) ** 2)
    minor = r3(g.sigma_v - u)
    major = r3(minor * Kp + cohesion * g.c * math.sqrt(Kp))
    s, R = r3((major + minor) / 2), r3(abs(major - minor) / 2)
    w = {"sigma_3_eff": minor, "Kp": Kp, "sigma_1_eff": major, "sigma_h_f": r3(major + u), "s": s, "R": R}
    return w | {"theta_f": 45 - g.phi / 2, "sigma_n": r3(s - R * sin(g.phi)), "tau_f": r3(R * cos(g.phi))}


def by_the_circle(g, rng):
    return work(g)


def by_sines_and_the_envelope(g, rng):
    sine = r3(sin(g.phi))
    w = work(g, Kp=r3(r3(1 + sine) / r3(1 - sine)))
    return w | {"theta_f": f"±{w['theta_f']}", "tau_f": r3(g.c + w["sigma_n"] * r3(tan(g.phi)))}


def rounds_the_tangent_first(g, rng):
    return work(g, Kp=r3(r3(tan(45 + g.phi / 2)) ** 2))


def with_a_protractor(g, rng):
    """The angle is measured from the other end, and goes into the equations for the stresses on a plane."""
    w = work(g)
    theta = measured(180 - w["theta_f"], rng)
    stresses = {"sigma_n": r3(w["s"] - w["R"] * cos(2 * theta)), "tau_f": r3(w["R"] * sin(2 * theta))}
    return w | {"theta_f": theta} | stresses


def takes_the_active_state(g, rng):
    return work(g, Kp=r3(tan(45 - g.phi / 2) ** 2), cohesion=-2)


def inverts_the_coefficient(g, rng):
    return work(g, Kp=r3(tan(45 - g.phi / 2) ** 2))


def works_in_total_stress(g, rng):
    return work(g, u=0)


def leaves_out_the_cohesion(g, rng):
    return work(g, cohesion=0)


def gives_the_effective_stress(g, rng):
    return work(g) | {"sigma_h_f": work(g)["sigma_1_eff"]}


def measures_from_the_vertical(g, rng):
    return work(g) | {"theta_f": 45 + g.phi / 2}


def takes_the_far_side(g, rng):
    w = work(g)
    return w | {"sigma_n": r3(w["s"] + w["R"] * sin(g.phi))}


def takes_the_top_of_the_circle(g, rng):
    return work(g) | {"tau_f": work(g)["R"]}


def friction_only(g, rng):
    return work(g) | {"tau_f": r3(work(g)["sigma_n"] * tan(g.phi))}


HONEST = [by_the_circle, by_sines_and_the_envelope, rounds_the_tangent_first, with_a_protractor]
ERRING = [
    ("failure-stress", takes_the_active_state),
    ("failure-stress", inverts_the_coefficient),
    ("failure-stress", works_in_total_stress),
    ("failure-stress", leaves_out_the_cohesion),
    ("failure-stress", gives_the_effective_stress),
    ("failure-planes", measures_from_the_vertical),
    ("plane-stresses", takes_the_far_side),
    ("plane-stresses", takes_the_top_of_the_circle),
    ("plane-stresses", friction_only),
]
