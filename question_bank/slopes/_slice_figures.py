import math

from generator.drawing import Sketch, polar

CENTRE, TOE, CREST = (4, 12), (0, 0), (11, 6)
RADIUS = math.dist(CENTRE, TOE)
SCARP = CENTRE[0] + math.sqrt(RADIUS**2 - (CENTRE[1] - CREST[1]) ** 2)
LEFT, RIGHT = -3, 19
SLICES = 8


def ground(x):
    return min(max(x, 0) * CREST[1] / CREST[0], CREST[1])


def slip(x):
    return CENTRE[1] - math.sqrt(RADIUS**2 - (x - CENTRE[0]) ** 2)


def arc(start, end):
    return [(x, slip(x)) for x in (start + (end - start) * index / 40 for index in range(41))]


def slope(alt, height):
    s = Sketch(alt, width=280, height=height)
    surface = [(LEFT, 0), TOE, CREST, (RIGHT, CREST[1])]
    s.polygon([*surface, (RIGHT, -1.8), (LEFT, -1.8)], fill="light", style="none")
    s.line(surface, style="thick")
    return s


def circle_with_slices(_):
    s = slope("A slip circle of radius R about O, cut into vertical slices. The base of one slice is inclined at alpha.", 135)
    edges = [SCARP * index / SLICES for index in range(SLICES + 1)]
    left, right = edges[5:7]
    s.polygon([*arc(left, right), (right, ground(right)), CREST, (left, ground(left))], fill="grey", style="thin")
    for x in edges[1:-1]:
        s.line([(x, slip(x)), (x, ground(x))], style="thin")
    s.line(arc(0, SCARP), style="thick")
    middle = ((left + right) / 2, slip((left + right) / 2))
    s.line([TOE, CENTRE], "$R$", side="left", style="thin dashed")
    s.line([CENTRE, middle], style="thin dashed")
    s.line([CENTRE, (CENTRE[0], 6)], style="thin dashdot")
    s.angle(CENTRE, (CENTRE[0], 0), middle, r"$\alpha$", radius=32)
    s.dot(CENTRE, "O", side="above")
    s.leader((middle[0] + 0.3, 4.6), "A typical slice", side="above right", length=34)
    return s


def slice_forces(_):
    alpha = 28
    rise = math.tan(math.radians(alpha))
    s = Sketch("A slice with its weight, the normal, water and shear forces on its base, and the forces on its sides", height=125)
    s.polygon([(-1, -rise), (1, rise), (1, 3.6), (-1, 2.7)], fill="light")
    s.force((0, 2.3), -90, "$W$", length=36, pull=True, style="accent thick")
    s.force((0, 0), 90 + alpha, "$N'$", length=26, style="accent thick")
    s.force(polar((0, 0), 1.35, alpha - 90), 90 + alpha, "$U = u\\,l$", length=24, style="water thick")
    offset = polar((0, 0), 0.17, alpha - 90)
    s.arrow([polar(offset, -1.05, alpha), polar(offset, -0.12, alpha)], "$T$", side="below", along=0.3, style="accent thick")
    s.line([(1, rise), (2.3, rise)], style="thin")
    s.line([(1, rise), polar((1, rise), 1.4, alpha)], style="thin")
    s.angle((1, rise), 0, alpha, r"$\alpha$", radius=28)
    for side, height, number in ((-1, 0.9, 1), (1, 2.1, 2)):
        s.force((side * 1.2, height), 90 + 90 * side, f"$E_{number}$", length=24, style="dashed")
        s.arrow(
            [(side * 1.14, height + 0.55 + 0.4 * side), (side * 1.14, height + 0.55 - 0.4 * side)],
            f"$X_{number}$",
            side="left" if side < 0 else "right",
            style="dashed",
        )
    return s


def rising_water(_):
    s = slope("Rain raises the water table, so that more of the slip circle lies under water, and deeper", 120)
    s.line(arc(0, SCARP), style="thick")
    s.curve([(0, -0.9), (6, -0.2), (12, 0.5), (RIGHT, 1)], "Before", side="above", along=0.9, style="water dashed")
    s.curve([TOE, (5, 2.1), (11, 3.9), (RIGHT, 4.7)], "After", side="below", along=0.9, style="water")
    s.water_table((11, 3.9))
    for x in (4, 7, 10):
        point = (x, slip(x))
        s.force(point, math.degrees(math.atan2(CENTRE[1] - point[1], CENTRE[0] - x)), "$U$", length=15, style="water thick")
    for x in range(2, RIGHT, 2):
        s.force((x, ground(x) + 0.4), -90, "Rain" if x == 14 else "", length=12, style="water thin")
    return s
