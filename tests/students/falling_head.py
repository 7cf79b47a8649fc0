"""The givens tell which form is set. Lengths are in mm, times in minutes and k in m/s."""

import math

from students.pencil import r3

MM_PER_MINUTE = 60_000


def work(g, log=lambda x: r3(math.log(x)), undo=math.exp, per_minute=MM_PER_MINUTE, areas=True):
    if hasattr(g, "h3"):
        return {"t3": r3(g.t * log(g.h1 / g.h3) / log(g.h1 / g.h2))}
    A = r3(math.pi * g.D**2 / 4)
    if not hasattr(g, "d"):
        a = r3(g.k * per_minute * A * g.t / (g.L * log(g.h1 / g.h2)))
        return {"A": A, "a": a, "d": r3(math.sqrt(4 * a / math.pi))}
    a = r3(math.pi * g.d**2 / 4)
    w, length = ({"a": a, "A": A}, a / A * g.L) if areas else ({}, (g.d / g.D) ** 2 * g.L)
    if not hasattr(g, "k"):
        return w | {"k": r3(length / g.t * log(g.h1 / g.h2) / per_minute)}
    if not hasattr(g, "t"):
        return w | {"t": r3(length / (g.k * per_minute) * log(g.h1 / g.h2))}
    return w | {"h2": r3(g.h1 / undo(r3(g.k * per_minute * g.t / length)))}


def by_natural_logarithms(g, rng):
    return work(g)


def by_common_logarithms(g, rng):
    return work(g, lambda x: 2.303 * r3(math.log10(x)), lambda x: 10 ** (x / 2.303))


def by_the_diameters(g, rng):
    return work(g, areas=False)


def forgets_the_factor_of_the_logarithm(g, rng):
    return work(g, math.log10, lambda x: 10**x)


def takes_minutes_for_seconds(g, rng):
    return work(g, per_minute=1000)


def lets_it_fall_steadily(g, rng):
    return work(g, lambda x: 1 - 1 / x, lambda x: 1 / max(1 - x, 0.01))


SLIPS = (forgets_the_factor_of_the_logarithm, takes_minutes_for_seconds, lets_it_fall_steadily)
ERRING = {
    form: [(form, student) for student in SLIPS] for form in ("permeability", "time", "head", "standpipe")
}
ERRING["further-fall"] = [("time", lets_it_fall_steadily)]
HONEST = dict.fromkeys(ERRING, (by_natural_logarithms, by_common_logarithms, by_the_diameters))
