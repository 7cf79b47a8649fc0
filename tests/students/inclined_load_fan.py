import math

from students.angles import asin, cos, sin, tan
from students.pencil import r3


def work(g, *, psi=None, fan=None):
    psi = r3((g.delta + crossing(g)) / 2 if psi is None else psi)
    fan = r3(math.radians(90 - psi) if fan is None else fan)
    inclined = r3((1 + sin(g.phi) * cos(2 * psi)) / (1 - sin(g.phi)) * math.exp(2 * fan * tan(g.phi)))
    vertical = r3(tan(45 + g.phi / 2) ** 2 * math.exp(math.pi * tan(g.phi)))
    w = {"psi": psi, "Theta": fan, "ratio_inclined": inclined, "ratio_vertical": vertical}
    return w | {"reduction": r3(inclined / vertical), "reduction_envelope": r3(1 - tan(g.delta) / tan(g.phi))}


def crossing(g):
    return r3(asin(r3(sin(g.delta) / sin(g.phi))))


def by_the_fan(g, rng):
    return work(g)


def by_relation_two(g, rng):
    """The sines, the tangents and each factor of the relation are written down to three figures."""
    sine, tangent = r3(sin(g.phi)), r3(tan(g.phi))
    psi = r3((g.delta + r3(asin(r3(sin(g.delta)) / sine))) / 2)

    def ratio(angle):
        exponent = r3((math.pi - 2 * math.radians(angle)) * tangent)
        return r3(r3(1 + sine * cos(2 * angle)) / r3(1 - sine) * r3(math.exp(exponent)))

    w = {"psi": psi, "ratio_inclined": ratio(psi), "ratio_vertical": ratio(0)}
    return w | {
        "reduction": r3(ratio(psi) / ratio(0)),
        "reduction_envelope": r3(1 - r3(tan(g.delta)) / tangent),
    }


def puts_the_stress_along_the_load(g, rng):
    return work(g, psi=g.delta)


def subtracts_the_inclination(g, rng):
    return work(g, psi=(crossing(g) - g.delta) / 2)


def takes_the_near_crossing(g, rng):
    return work(g, psi=(g.delta + 180 - crossing(g)) / 2)


def keeps_a_right_angled_fan(g, rng):
    return work(g, fan=math.pi / 2)


def takes_angles_for_tangents(g, rng):
    return work(g) | {"reduction_envelope": r3(1 - g.delta / g.phi)}


def gives_the_share_that_is_lost(g, rng):
    return work(g) | {"reduction_envelope": r3(tan(g.delta) / tan(g.phi))}


HONEST = [by_the_fan, by_relation_two]
ERRING = [
    ("loss-of-capacity", puts_the_stress_along_the_load),
    ("loss-of-capacity", subtracts_the_inclination),
    ("loss-of-capacity", takes_the_near_crossing),
    ("loss-of-capacity", keeps_a_right_angled_fan),
    ("loss-of-capacity", takes_angles_for_tangents),
    ("loss-of-capacity", gives_the_share_that_is_lost),
]
