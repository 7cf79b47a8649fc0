from generator.drawing import Sketch
from generator.soil.figures import Circle, mohr_circles


def strip(alt, B, x, z, *, load, width, offset, depth):
    """The strip and the point A, to scale, with the angles of the formulae. The keywords are labels."""
    left, right = min(-B / 2, x), max(B / 2, x)
    margin = 0.18 * max(right - left, z)
    s = Sketch(alt, width=290, height=150)
    s.rectangle((left - margin, 0), (right + margin, -z - margin), fill="sand", style="none")
    s.line([(left - margin, 0), (right + margin, 0)], style="thick")
    s.load((-B / 2, 0), (B / 2, 0), load)
    s.dimension((-B / 2, 0), (B / 2, 0), width, side="above", offset=38)
    point, low = (x, -z), -z - margin
    s.line([(0, 0), (0, low)], style="thin dashdot")
    s.line([(-B / 2, 0), point, (B / 2, 0)], style="thin")
    s.line([(x, 0), (x, low)], style="thin dashed")
    s.angle(point, (B / 2, 0), (-B / 2, 0), r"$\alpha$", radius=22)
    if x != B / 2:
        s.angle(point, (x, 0), (B / 2, 0), r"$\beta$", radius=42)
    s.dot(point, "A", side="below right" if x >= 0 else "below left")
    if x:
        s.dimension((0, low), (x, low), offset, side="below", offset=8)
    s.dimension((right + margin, 0), (right + margin, -z), depth, side="right")
    return s


def notation():
    alt = "A strip load subtends the angle alpha at A. Beta runs from the vertical to the strip's right edge."
    return strip(alt, 6, 6, 5.5, load="$q$", width="$B$", offset="$x$", depth="$z$")


def initial_circle(v):
    minor, major = sorted((v.sigma_h, v.sigma_v))
    points = {v.label("sigma_h"): (v.sigma_h, 0), v.label("sigma_v"): (v.sigma_v, 0), v.label("tau_max_0"): (v.s_0, v.tau_max_0)}
    plot = mohr_circles("Mohr circle before loading", [Circle(minor, major)], points=points, half=True, height=110)
    plot.include((1.25 * major, 0.3 * major))  # room for the labels outside the circle
    return plot


def loaded_circle(v):
    pole = (v.sigma_x, -v.d_tau)
    points = {
        "Horizontal plane": (v.sigma_z, -v.d_tau),
        "Vertical plane": (v.sigma_x, v.d_tau),
        r"$\sigma_1$": (v.sigma_1, 0),
        r"$\sigma_3$": (v.sigma_3, 0),
    }
    planes = [(v.theta, "Major plane"), (v.theta + 90, "Minor plane")]
    alt = "Mohr circle after loading, with its pole and the principal planes"
    plot = mohr_circles(alt, [Circle(v.sigma_3, v.sigma_1)], points=points, pole=pole, planes=planes, height=190)
    plot.line([pole, (v.sigma_z, -v.d_tau)], style="thin dashed")
    plot.angle(pole, 0, v.theta, r"$\theta$", radius=44, style="accent")
    return plot
