from students.graphs import between_points
from students.pencil import r3
from students.workings import by_form


def per_pressure(g, r, error, width, factor):
    """The settlement in millimetres under 1 kPa, for a modulus of 1 MPa."""
    poisson = r(1 - (g.nu if error == "not squared" else g.nu**2))
    return width / (2 if error == "half width" else 1) * poisson * factor


def footing(g, r=r3, error=""):
    q = r(g.Q / (g.B * g.L))
    return {"q": q, "Si": r(q * per_pressure(g, r, error, g.B, g.Ip) / g.E)}


def flexible_raft(g, r=r3, error=""):
    factor = r(between_points([1, 1.5, 2, 3, 5], [1.12, 1.36, 1.53, 1.78, 2.1], r(g.L / g.B)))
    return {"Si": r(g.q * per_pressure(g, r, error, g.L if error == "length" else g.B, factor) / g.E)}


def allowable_load(g, r=r3, error=""):
    q = r(g.Si * g.E / per_pressure(g, r, error, g.B, g.Ip))
    return {"q": q, "Q": r(q * g.B * g.L)}


def plate_test(g, r=r3, error=""):
    E = r(g.q_plate * per_pressure(g, r, error, g.D_plate, 0.79) / g.S_plate)
    return {"E": E, "Si": r(g.q * per_pressure(g, r, error, g.B, g.Ip) / E)}


def by_proportion(g, r=r3):
    return plate_test(g, r) | {"Si": r(g.S_plate * g.q / g.q_plate * g.B / g.D_plate * g.Ip / 0.79)}


FORMS = {
    "footing": ([footing], [("settlement", "not squared"), ("settlement", "half width")]),
    "flexible-raft": ([flexible_raft], [("settlement", "not squared"), ("settlement", "length")]),
    "allowable-load": ([allowable_load], [("load", "not squared"), ("load", "half width")]),
    "plate-test": ([plate_test, by_proportion], [("modulus", "not squared"), ("modulus", "half width")]),
}
HONEST, ERRING = by_form(FORMS)
