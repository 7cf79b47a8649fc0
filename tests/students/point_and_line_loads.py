import math

from students.pencil import r3
from students.workings import by_form


def point_load(g, r=r3, error=""):
    across, down = (g.z, g.r) if error == "swapped" else (g.r, g.z)
    factor = r(3 / (2 * math.pi) / r(1 + r(across / down) ** 2) ** 2.5)
    return {"d_sigma_point": r(factor * g.Q / g.z ** (1 if error == "not squared" else 2))}


def by_the_radius(g, r=r3):
    return {"d_sigma_point": r(3 * g.Q * g.z**3 / (2 * math.pi * r(math.hypot(g.r, g.z)) ** 5))}


def line_load(g, r=r3, error=""):
    x, z = {"swapped": (g.z, g.x), "on the axis": (0, g.z)}.get(error, (g.x, g.z))
    return {"d_sigma_line": r(2 * g.q / (math.pi * z) / r(1 + r(x / z) ** 2) ** 2)}


def both(g, r=r3, error=""):
    found = point_load(g, r, error) | line_load(g, r, error)
    return found | {"d_sigma": r(sum(found.values()))}


def distance(g, r=r3, error=""):
    factor = r(g.d_sigma_point * g.z**2 / g.Q)
    square = r(r(3 / (2 * math.pi * factor)) ** 0.4) - 1
    return {"r": r({"": g.z * square**0.5, "no root": g.z * square, "ratio": square**0.5}[error])}


def depth(g, r=r3, error=""):
    square = r((1 if error == "no factor" else 3 / (2 * math.pi)) * g.Q / g.d_sigma_axis)
    return {"z": square if error == "no root" else r(math.sqrt(square))}


FORMS = {
    "point-load": ([point_load, by_the_radius], [("stress", "swapped"), ("stress", "not squared")]),
    "line-load": ([line_load], [("stress", "swapped"), ("stress", "on the axis")]),
    "both": ([both], [("stress", "swapped"), ("stress", "on the axis")]),
    "distance": ([distance], [("distance", "no root"), ("distance", "ratio")]),
    "depth": ([depth], [("depth", "no root"), ("depth", "no factor")]),
}
HONEST, ERRING = by_form(FORMS)
