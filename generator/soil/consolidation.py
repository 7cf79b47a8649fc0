"""Terzaghi's one-dimensional consolidation, from a uniform initial excess pore pressure."""

import math
from functools import cache

from generator.model import Aid, Term, cases, equals, log10

# Below this time factor the square-root form is exact to twelve digits, and the series is slow.
_EARLY = 0.04


def degree_of_consolidation(Tv: float) -> float:
    """Terzaghi's average degree, from 0 to 1, for a uniform initial excess pore pressure."""
    if Tv < _EARLY:
        return math.sqrt(4 * Tv / math.pi)
    roots = (math.pi * (2 * m + 1) / 2 for m in range(9))
    return 1 - sum(2 / root**2 * math.exp(-(root**2) * Tv) for root in roots)


@cache
def time_factor(U: float) -> float:
    """The inverse of `degree_of_consolidation`, with U from 0 to 1."""
    low, high = 0.0, 20.0
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if degree_of_consolidation(middle) < U else (low, middle)
    return low


def drainage_path(H: Term, drained_faces: Term) -> Term:
    """Half of the thickness if two faces drain, and else all of it."""
    return cases((equals(drained_faces, 2), H / 2), otherwise=H)


def log_compression(H: Term, e0: Term, index: Term, start: Term, end: Term) -> Term:
    """A layer's settlement along one straight line of the plot of e against log stress."""
    return index * H / (1 + e0) * log10(end / start)


def _time_factor_table() -> str:
    def entry(percent: int) -> str:
        if percent == 100:
            return r"100 | $\infty$"
        Tv = time_factor(percent / 100)
        return f"{percent} | {Tv:.{5 if Tv < 0.01 else 4 if Tv < 0.1 else 3}f}"

    rows = (" | ".join(entry(row + 20 * column) for column in range(5)) for row in range(1, 21))
    header, rule = " | ".join(["$U$ (%) | $T_v$"] * 5), " | ".join(["---"] * 10)
    return "\n".join(f"| {line} |" for line in (header, rule, *rows))


TIME_FACTORS = Aid(
    "time factor and degree of consolidation",
    r"For a uniform initial excess pore pressure, with $T_v = c_v t / H_{\mathrm{dr}}^2$. Interpolate between rows.",
    _time_factor_table(),
)
