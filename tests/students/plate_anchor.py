from math import pi

from students.pencil import r3


def work(g, *, lower=2 + 2 * pi, upper=2 + 3 * pi, shape=None, area=None):
    lower, upper, shape = r3([lower, upper, shape or g.Nc_circle / g.Nc_strip])
    square = r3(shape * upper)
    w = {"Na_lower": lower, "Na_upper": upper, "shape_factor": shape, "Na_square": square}
    forces = {
        "T_lower": lower * g.width,
        "T_upper": upper * g.width,
        "T_square": square * (area or g.width**2),
    }
    return w | {name: r3(force * g.su) for name, force in forces.items()}


def in_decimals(g, rng):
    return work(g) | {"Theta_lower": 3.14, "Theta_upper": 4.71}


def in_exact_forms(g, rng):
    return work(g) | {"Theta_lower": "π", "Na_lower": "2 + 2π", "Theta_upper": "270°", "Na_upper": "2+3pi"}


def takes_the_usual_shape_factor(g, rng):
    return work(g, shape=1.2)


def takes_the_fan_of_a_footing(g, rng):
    return work(g, lower=2 + pi) | {"Theta_lower": 1.57}


def counts_the_fan_only(g, rng):
    return work(g, lower=2 * pi)


def takes_the_fans_as_rigid(g, rng):
    return work(g, upper=2 + 1.5 * pi)


def leaves_out_a_wedge(g, rng):
    return work(g, upper=1 + 3 * pi)


def inverts_the_shape_factor(g, rng):
    return work(g, shape=g.Nc_strip / g.Nc_circle)


def takes_the_width_for_the_area(g, rng):
    return work(g, area=g.width) if g.width != 1 else None


HONEST = [in_decimals, in_exact_forms, takes_the_usual_shape_factor]
ERRING = [
    ("lower-bound", takes_the_fan_of_a_footing),
    ("lower-bound", counts_the_fan_only),
    ("upper-bound", takes_the_fans_as_rigid),
    ("upper-bound", leaves_out_a_wedge),
    ("square-plate", inverts_the_shape_factor),
    ("square-plate", takes_the_width_for_the_area),
]
