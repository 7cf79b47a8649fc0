"""What the students of both sheet pile walls share."""

from itertools import pairwise

from students.angles import sin
from students.pencil import r3


def halved(function, low, high):
    """The root of a function that changes sign once."""
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * function(low) > 0 else (low, middle)
    return low


def force_and_moment(diagram, about):
    """Of a list of (depth, pressure). The moment is positive for a pressure above the depth `about`."""
    force = moment = 0
    for (top, p), (bottom, q) in pairwise(diagram):
        for area, depth in ((p, (2 * top + bottom) / 3), (q, (top + 2 * bottom) / 3)):
            force += area * (bottom - top) / 2
            moment += area * (bottom - top) / 2 * (about - depth)
    return force, moment


def net_diagram(g, rounded=r3, *, buoyant=True):
    """The values written down, and the diagram down to its zero."""
    Ka, Kp = rounded((1 - sin(g.phi)) / (1 + sin(g.phi))), rounded((1 + sin(g.phi)) / (1 - sin(g.phi)))
    wet = hasattr(g, "L1")
    water, H = (g.L1, g.L1 + g.L2) if wet else (g.H, g.H)
    weight = rounded(g.gamma_sat - g.gamma_w if buoyant else g.gamma_sat) if wet else g.gamma
    first, second = rounded(Ka * g.gamma * water), rounded(Ka * (g.gamma * water + weight * (H - water)))
    k = rounded(weight * (Kp - Ka))
    L3 = rounded(second / k)
    diagram = [(0, 0), (water, first), (H, second), (H + L3, 0)]
    force, moment = force_and_moment(diagram, H + L3)
    w = {"Ka": Ka, "Kp": Kp, "gamma_sub": weight, "sigma_1": first, "sigma_2": second, "k": k, "L3": L3}
    return w | {"P": rounded(force), "z_bar": rounded(moment / force)}, diagram


def written(values):
    return {name: r3(value) for name, value in values.items()}
