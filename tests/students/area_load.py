import math

from students.pencil import r3
from students.workings import by_form


def newmark(m, n):
    """As textbooks print it, with pi added to the angle where its tangent is negative."""
    total, product = m**2 + n**2 + 1, m**2 * n**2
    top = 2 * m * n * math.sqrt(total)
    return (top / (total + product) * (total + 1) / total + math.atan2(top, total - product)) / (4 * math.pi)


def by_formula(g, r):
    return lambda width, length: r(newmark(r(width / g.z), r(length / g.z)))


def from_the_chart(g, rng):
    return lambda width, length: round(newmark(width / g.z, length / g.z) + rng.uniform(-0.002, 0.002), 3)


def rectangle(g, r=r3, error="", read=None):
    read = read or by_formula(g, r)
    quarter = read(g.B, g.L) if error == "whole sides" else read(g.B / 2, g.L / 2)
    return {
        "d_sigma_corner": r(g.q * read(g.B, g.L)),
        "d_sigma_centre": r(g.q * quarter * (1 if error == "one quarter" else 4)),
    }


def spread(g, r=r3, error=""):
    gain = g.z * {"": 1, "one to one": 2, "one side": 0.5}[error]
    return {"d_sigma_spread": r(g.Q / r((g.B + gain) * (g.L + gain)))}


def circle(g, r=r3, error=""):
    cube = r((g.z / math.hypot(g.z, g.D if error == "diameter" else g.D / 2)) ** 3)
    return {"d_sigma_circle": r(g.q * (cube if error == "not subtracted" else 1 - cube))}


def point_inside(g, r=r3, error="", read=None):
    read = read or by_formula(g, r)
    factors = [read(width, length) for width in (g.b, g.B - g.b) for length in (g.a, g.L - g.a)]
    total = {"": sum(factors), "averaged": sum(factors) / 4, "largest alone": max(factors)}[error]
    return {"d_sigma_inside": r(g.q * total)}


def point_outside(g, r=r3, error="", read=None):
    read = read or by_formula(g, r)
    far, gap = read(g.B / 2, g.L + g.a), read(g.B / 2, g.a)
    return {
        "d_sigma_outside": r(g.q * {"": 2 * (far - gap), "added": 2 * (far + gap), "half": far - gap}[error])
    }


FORMS = {
    "rectangle": ([rectangle], [("centre", "whole sides"), ("centre", "one quarter")]),
    "spread": ([spread], [("stress", "one to one"), ("stress", "one side")]),
    "circle": ([circle], [("stress", "diameter"), ("stress", "not subtracted")]),
    "point-inside": ([point_inside], [("stress", "averaged"), ("stress", "largest alone")]),
    "point-outside": ([point_outside], [("stress", "added"), ("stress", "half")]),
}
HONEST, ERRING = by_form(FORMS)


def with_the_chart(g, rng):
    work = FORMS[g.form][0][0]
    return work(g, read=from_the_chart(g, rng))


for form in ("rectangle", "point-inside", "point-outside"):
    HONEST[form].append(with_the_chart)
