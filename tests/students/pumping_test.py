"""The givens tell which form is set. Q is in litres a second."""

import math

from students.pencil import r3


def work(g, log=math.log, factor=1, square=lambda h: h * h):
    spread = r3(log(g.r2 / g.r1)) / (factor * math.pi)
    if hasattr(g, "b"):
        T = g.Q / 1000 * spread / (2 * (g.s1 - g.s2))
        return {"k": r3(T / g.b), "T": r3(T)}
    if hasattr(g, "h1"):
        return {"Q": r3(1000 * g.k * (square(g.h2) - square(g.h1)) / spread)}
    h2 = r3(g.H0 - g.s2)
    if hasattr(g, "k"):
        h1 = r3(math.sqrt(max(square(h2) - r3(g.Q / 1000 * spread / g.k), 0)))
        return {"h2": h2, "h1": h1, "s1": r3(g.H0 - h1)}
    h1 = r3(g.H0 - g.s1)
    return {"h1": h1, "h2": h2, "k": r3(g.Q / 1000 * spread / (square(h2) - square(h1)))}


def by_the_formula(g, rng):
    return work(g)


def rounds_each_square(g, rng):
    return work(g, lambda x: 2.303 * math.log10(x), square=lambda h: r3(h * h))


def takes_logarithms_to_base_ten(g, rng):
    return work(g, math.log10)


def mixes_up_the_two_formulas(g, rng):
    return work(g, factor=0.5 if hasattr(g, "b") else 2)


def squares_the_drawdowns(g, rng):
    return {"k": r3(g.Q / 1000 * math.log(g.r2 / g.r1) / (math.pi * (g.s1**2 - g.s2**2)))}


ERRING = {
    "unconfined": [
        ("permeability", takes_logarithms_to_base_ten),
        ("permeability", mixes_up_the_two_formulas),
        ("permeability", squares_the_drawdowns),
    ],
    "confined": [("permeability", takes_logarithms_to_base_ten), ("permeability", mixes_up_the_two_formulas)],
    "discharge": [("discharge", takes_logarithms_to_base_ten), ("discharge", mixes_up_the_two_formulas)],
    "drawdown": [("drawdown", takes_logarithms_to_base_ten), ("drawdown", mixes_up_the_two_formulas)],
}
HONEST = dict.fromkeys(ERRING, (by_the_formula, rounds_each_square))
