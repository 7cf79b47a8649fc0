"""These students cannot see the figure, so they find its net by Pavlovsky's solution, with mpmath's elliptic integrals."""

import math
from functools import cache, partial
from itertools import pairwise

import mpmath
from students.pencil import r3

WATER, DAY = 9.81, 86_400


@cache
def solved(T, d, B):
    """The channels, the drops, and the drops to a point. The cut-off is at x = 0, and the weir is downstream of it."""
    angle = math.pi * d / (2 * T)

    def unfolded(x, z):
        inner = mpmath.tanh(math.pi * complex(abs(x), z) / (2 * T))
        t = math.cos(angle) * mpmath.sqrt(math.tan(angle) ** 2 + inner**2)
        return math.copysign(1, x) * complex(t).real + 1j * abs(complex(t).imag)

    heel, toe = -math.sin(angle), unfolded(B, 0).real
    m = 2 * (toe - heel) / ((1 - heel) * (1 + toe))
    shape = float(mpmath.ellipk(1 - m) / mpmath.ellipk(m))
    fits = [n for n in (4, 3, 5) if abs(n / round(n / shape) / shape - 1) <= 0.015]
    drops = round(fits[0] / shape)

    def drops_to(x, z):
        t = unfolded(x, z)
        sine = mpmath.sqrt((1 + toe) * (t - heel) / ((toe - heel) * (1 + t)))
        return drops * abs(float(mpmath.re(mpmath.ellipf(mpmath.asin(sine), m) / mpmath.ellipk(m))))

    return fits[0], drops, drops_to


def along_the_base(g, rng):
    """Between the equipotentials on either side by distance, to a quarter of a drop. Next to the cut-off, by eye."""
    _, drops, drops_to = solved(g.T, g.d, g.B)
    samples = [(x, drops_to(x, 0)) for x in (g.B * (1 - (1 - n / 24) ** 2) for n in range(25))]
    crossings = [
        (x0 + (x1 - x0) * (line - n0) / (n1 - n0), line)
        for (x0, n0), (x1, n1) in pairwise(samples)
        for line in range(drops)
        if n0 < line <= n1
    ]
    marks = [(0, samples[0][1] + rng.uniform(-0.15, 0.15)), *crossings, (g.B, drops)]
    read = [
        next(n0 + (n1 - n0) * (x - x0) / (x1 - x0) for (x0, n0), (x1, n1) in pairwise(marks) if x <= x1)
        for x in (g.B * quarter / 4 for quarter in range(5))
    ]
    read = [round(4 * n) / 4 for n in read]
    return read if g.x_c == 0 else [drops - n for n in reversed(read)]


def work(g, rng, error="", from_downstream=False):
    Nf, Nd, drops_to = solved(g.T, g.d, getattr(g, "B", 0))
    w = {"Nf": Nf - (error == "lines"), "Nd": Nd - (error == "lines")}
    drop = r3(g.H / w["Nd"])

    def head(n):
        if error == "head lost":
            return g.tail + n * drop
        return g.tail + (Nd - n) * drop if from_downstream else g.tail + g.H - n * drop

    if hasattr(g, "l_exit"):
        i_exit = r3((g.H if error == "whole head" else drop) / g.l_exit)
        i_cr = r3(g.gamma_sat / WATER - (error != "no buoyancy"))
        return {"Nd": w["Nd"], "drop": drop, "i_exit": i_exit, "i_cr": i_cr, "FS": r3(i_cr / i_exit)}
    if hasattr(g, "kx"):
        w["k"] = r3((g.kx + g.kz) / 2 if error == "mean" else math.sqrt(g.kx * g.kz))
    ratio = w["Nd"] / w["Nf"] if error == "inverted" else w["Nf"] / w["Nd"]
    w["q"] = r3((w.get("k") or g.k) * g.H * ratio * DAY)
    if hasattr(g, "z_P"):
        n = round(drops_to(g.x_P, g.z_P))
        h = r3(head(n))
        w |= {"drop": drop, "n_P": n, "h_P": h, "u_P": r3(WATER * (h + (error != "no depth") * g.z_P))}
    if hasattr(g, "B"):
        n = along_the_base(g, rng)
        u = r3([WATER * head(drops) for drops in n])
        strips = sum(u) if error == "ends" else sum((a + b) / 2 for a, b in pairwise(u))
        w |= {"drop": drop, "n_base": n, "u_base": u, "U": r3(strips * g.B / 4)}
    return w


def from_upstream(g, rng):
    return work(g, rng)


def up_from_the_tailwater(g, rng):
    return work(g, rng, from_downstream=True)


def erring(part, *errors):
    for error in errors:
        student = partial(work, error=error)
        student.__name__ = error
        yield part, student


ERRING = {
    "sheet-pile": [*erring("seepage", "lines", "inverted"), *erring("pressure", "no depth", "head lost")],
    "exit-gradient": [*erring("gradient", "lines", "whole head"), *erring("piping", "no buoyancy")],
    "uplift": [*erring("seepage", "lines"), *erring("pressures", "head lost"), *erring("uplift", "ends")],
    "anisotropic": [*erring("seepage", "lines", "inverted", "mean")],
}
HONEST = dict.fromkeys(ERRING, (from_upstream, up_from_the_tailwater))
