"""Students of slurry-core."""

import math

from students.pencil import r3

YEAR = 365 * 24 * 3600


def parabolic(Tv):
    return 2 * Tv if Tv <= 1 / 6 else 1 - 2 / 3 * math.exp(0.5 - 3 * Tv)


def inverse(U, log=math.log):
    return (0.5 - log(1.5 * (1 - U))) / 3


def script(g, *, water=1, mean=0.5, path=1, degree=parabolic, factor=inverse, divisor=None):
    weight = r3(g.gamma - water * g.gamma_w)
    base = r3(weight * g.H)
    strain = r3(mean * base / g.E0)
    final = r3(strain * g.H)
    cv = r3(g.E0 * g.k / (divisor or g.gamma_w))
    Tv = r3(cv * g.t * YEAR / (path * g.H) ** 2)
    U, target = r3(degree(Tv)), r3(factor(g.U_target / 100))
    return {
        "gamma_eff": weight, "sigma_base": base, "strain": strain, "rho_ult": final, "cv": cv, "Tv": Tv, "U": U,
        "rho_t": r3(U * final), "Tv_target": target, "t_target": r3(r3(target * (path * g.H) ** 2 / cv) / YEAR),
    }  # fmt: skip


def in_seconds(g, rng):
    return script(g)


def by_integration_and_in_years(g, rng):
    weight = r3(g.gamma - g.gamma_w)
    final, cv = r3(weight * g.H**2 / (2 * g.E0)), r3(g.E0 * g.k / g.gamma_w * YEAR)
    Tv, target = r3(cv * g.t / g.H**2), r3(inverse(g.U_target / 100))
    settlement = weight / g.gamma_w * g.k * g.t * YEAR if Tv <= 1 / 6 else r3(parabolic(Tv)) * final
    return {
        "gamma_eff": weight, "rho_ult": final, "cv": f"{cv} m^2/year", "Tv": Tv, "rho_t": r3(settlement),
        "Tv_target": target, "t_target": r3(target * g.H**2 / cv),
    }  # fmt: skip


def ignores_buoyancy(g, rng):
    return script(g, water=0)


def takes_the_strain_at_the_base(g, rng):
    return script(g, mean=1)


def drains_both_ways(g, rng):
    return script(g, path=0.5)


def forgets_the_weight_of_water(g, rng):
    return script(g, divisor=1)


def reads_the_usual_table(g, rng):
    return script(g, factor=lambda U: 1.781 - 0.933 * math.log10(100 - 100 * U))


def stays_in_the_first_phase(g, rng):
    return script(g, factor=lambda U: U / 2)


def takes_common_logarithms(g, rng):
    return script(g, factor=lambda U: inverse(U, math.log10))


HONEST = [in_seconds, by_integration_and_in_years]
ERRING = [
    ("final-settlement", ignores_buoyancy),
    ("final-settlement", takes_the_strain_at_the_base),
    ("settlement-in-time", drains_both_ways),
    ("settlement-in-time", forgets_the_weight_of_water),
    ("settlement-in-time", reads_the_usual_table),
    ("settlement-in-time", stays_in_the_first_phase),
    ("settlement-in-time", takes_common_logarithms),
]
