import math

from students.pencil import r3
from students.workings import by_form


def buoyant_weight(g, error):
    """Of the grains, in N/m³."""
    return (g.Gs - (0 if error == "no buoyancy" else 1)) * 9810


def time(g, r=r3, error=""):
    radius = g.d / 1000 / (1 if error == "diameter as radius" else 2)
    speed = r(2 * buoyant_weight(g, error) * radius**2 / (9 * g.mu) * 1000)
    return {"v": speed, "t": r(r(g.fall / speed) / 60)}


def diameter(g, r=r3, error=""):
    speed = r(g.fall / (g.t * (1 if error == "minutes" else 60)))
    return {"d": r(1000 * math.sqrt(18 * g.mu * speed / 1000 / buoyant_weight(g, error)))}


def with_the_constant(g, r):
    """d = K √(L / t), in millimetres, centimetres and minutes, with the viscosity in poise."""
    return {"d": r(r(math.sqrt(30 * 10 * g.mu / (981 * (g.Gs - 1)))) * math.sqrt(g.fall / 10 / g.t))}


def diameter_by_constant(g, r=r3):
    return with_the_constant(g, r)


def hydrometer(g, r=r3, error=""):
    solids = 1000 * (g.reading - 1) * (1 if error == "excess alone" else r(g.Gs / (g.Gs - 1)))
    return diameter(g, r, error) | {"finer": r(100 * solids / g.M_dry)}


def hydrometer_by_constant(g, r=r3):
    return hydrometer(g, r) | with_the_constant(g, r)


def whole_soil(g, r=r3, error=""):
    finer = r(100 * r(g.Gs / (g.Gs - 1) * 1.65 / 2.65) * g.R / g.M_dry)
    overall = finer if error == "specimen" else r(finer * g.P200 / 100)
    return diameter(g, r, error) | {"finer": finer, "overall": overall}


FORMS = {
    "time": ([time], [("time", "no buoyancy"), ("time", "diameter as radius")]),
    "diameter": ([diameter, diameter_by_constant], [("diameter", "no buoyancy"), ("diameter", "minutes")]),
    "hydrometer": (
        [hydrometer, hydrometer_by_constant],
        [("diameter", "no buoyancy"), ("finer", "excess alone")],
    ),
    "whole-soil": ([whole_soil], [("diameter", "minutes"), ("finer", "specimen")]),
}
HONEST, ERRING = by_form(FORMS)
