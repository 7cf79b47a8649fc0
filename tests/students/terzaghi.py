"""The two ways in which students pass between the time factor and the degree of consolidation, in per cent."""

import math


def factor_by_formula(U):
    return math.pi / 4 * (U / 100) ** 2 if U <= 60 else 1.781 - 0.933 * math.log10(100 - U)


def degree_by_formula(Tv):
    return 200 * math.sqrt(Tv / math.pi) if Tv <= 0.283 else 100 - 10 ** ((1.781 - Tv) / 0.933)


def degree_by_series(Tv):
    odd = range(1, 400, 2)
    return 100 - 800 / math.pi**2 * sum(math.exp(-((n * math.pi / 2) ** 2) * Tv) / n**2 for n in odd)


FACTOR_TABLE = {30: 0.0707, 40: 0.126, 50: 0.197, 70: 0.403, 80: 0.567, 85: 0.684, 90: 0.848, 95: 1.129}
