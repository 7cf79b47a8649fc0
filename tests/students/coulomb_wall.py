"""The coefficient comes from a search over wedges, or from the formula with the back's angle from the horizontal."""

from math import sqrt

from students.angles import cos, sin, tan
from students.pencil import r3


def wedge(phi, delta, beta, batter, plane):
    """The weight and the thrust of one wedge, for a unit height and unit weight."""
    top = -tan(batter)
    x = (1 - top * tan(beta)) / (tan(plane) - tan(beta))
    weight = (x - top * x * tan(plane)) / 2
    lean = delta + batter
    return weight, weight / (sin(lean) + cos(lean) / tan(plane - phi))


def searched(phi, delta, beta, batter):
    return 2 * max(wedge(phi, delta, beta, batter, phi + step / 4)[1] for step in range(1, 4 * int(89 - phi)))


def from_the_horizontal(phi, delta, beta, batter, power=2):
    back = 90 - batter
    root = r3(sqrt(sin(phi + delta) * sin(phi - beta) / (sin(back - delta) * sin(back + beta))))
    return sin(back + phi) ** 2 / (sin(back) ** 2 * sin(back - delta) * (1 + root) ** power)


def work(g, coefficient, *ways):
    beta, batter = getattr(g, "beta", 0), getattr(g, "batter", 0)
    if hasattr(g, "rho"):
        weight, thrust = wedge(g.phi, 0 if "smooth" in ways else g.delta, beta, 0, g.rho)
        W = r3(weight * g.gamma * g.H**2)
        return {"W": W, "P": r3(W * thrust / weight)}
    Ka, lean = r3(coefficient(g.phi, g.delta, beta, batter)), 0 if "level" in ways else g.delta + batter
    if not hasattr(g, "H"):
        Pa = r3(g.Ph / cos(lean))
        return {"Ka": Ka, "Pa": Pa, "H": r3(sqrt(2 * Pa / (Ka * g.gamma)))}
    Pa, smooth = r3(Ka * g.gamma * g.H**2 / 2), r3((1 - sin(g.phi)) / (1 + sin(g.phi)))
    w = {"Ka": Ka, "Pa": Pa, "Ph": r3(Pa * cos(lean)), "Pv": r3(Pa * sin(lean))}
    return w | {"Ka_smooth": smooth, "P_smooth": r3(smooth * g.gamma * g.H**2 / 2)}


def tries_every_wedge(g, rng):
    return work(g, searched)


def by_the_other_formula(g, rng):
    return work(g, from_the_horizontal)


def does_not_square(g, rng):
    return work(g, lambda *angles: from_the_horizontal(*angles, power=1))


def takes_the_thrust_as_level(g, rng):
    return work(g, searched, "level")


def takes_the_wall_as_smooth(g, rng):
    return work(g, searched, "smooth")


ERRING = {
    "thrust": [("thrust", does_not_square), ("components", takes_the_thrust_as_level)],
    "against-rankine": [("thrust", does_not_square)],
    "height": [("height", does_not_square)],
    "trial-wedge": [("wedge", takes_the_wall_as_smooth)],
}
HONEST = {form: [tries_every_wedge, by_the_other_formula] for form in ERRING}
