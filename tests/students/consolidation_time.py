import math

from students.pencil import r3
from students.terzaghi import FACTOR_TABLE, degree_by_formula, degree_by_series, factor_by_formula

MINUTES_A_YEAR = 365 * 24 * 60


def path(g, faces=None):
    return r3(g.H / (faces or g.drained_faces))


def time_by_formula(g, rng, factor=factor_by_formula, faces=None, power=2):
    Tv, H_dr = r3(factor(g.U)), path(g, faces)
    return {"H_dr": H_dr, "Tv": Tv, "t": r3(Tv * H_dr**power / g.cv)}


def time_by_table(g, rng):
    return time_by_formula(g, rng, FACTOR_TABLE.get)


def settlement_by_formula(g, rng, degree=degree_by_formula, faces=None, power=2):
    H_dr = path(g, faces)
    Tv = r3(g.cv * g.t / H_dr**power)
    U = r3(degree(Tv))
    return {"H_dr": H_dr, "Tv": Tv, "U": U, "S_t": r3(U / 100 * g.Sc)}


def settlement_by_series(g, rng):
    return settlement_by_formula(g, rng, degree_by_series)


def by_scaling(g, rng, faces=None, power=2):
    H_dr, lab, Tv = path(g, faces), g.H_lab / 2, r3(factor_by_formula(g.U))
    t = r3(g.t_lab * (1000 * H_dr / lab) ** power / MINUTES_A_YEAR)
    return {"H_dr": H_dr, "H_dr_lab": lab, "t": t, "Tv": Tv, "cv": r3(Tv * H_dr**2 / t)}


def by_the_specimens_coefficient(g, rng):
    Tv = FACTOR_TABLE[g.U]
    cv = r3(Tv * (g.H_lab / 2000) ** 2 / g.t_lab * MINUTES_A_YEAR)
    return by_scaling(g, rng) | {"Tv": Tv, "cv": cv, "t": r3(Tv * path(g) ** 2 / cv)}


def back_analyses(g, rng, faces=None, power=2):
    U, H_dr = r3(100 * g.S_t / g.Sc), path(g, faces)
    Tv = r3(factor_by_formula(U))
    cv = r3(Tv * H_dr**power / g.t)
    later = r3(cv * g.t2 / H_dr**2)
    U2 = r3(degree_by_formula(later))
    return {"U": U, "H_dr": H_dr, "Tv": Tv, "cv": cv, "Tv2": later, "U2": U2, "S_t2": r3(U2 / 100 * g.Sc)}


def in_proportion_to_time(g, rng):
    return back_analyses(g, rng) | {"Tv2": None, "U2": None, "S_t2": r3(g.S_t * g.t2 / g.t)}


def creeps(g, rng, log=math.log10, volume=None):
    return {"Ss": r3(1000 * g.H * r3(g.C_alpha / (volume or 1 + g.e_p)) * log(g.t_s / g.t_p))}


def creeps_by_natural_logarithms(g, rng):
    return creeps(g, rng, log=math.log)


def takes_the_index_as_a_strain(g, rng):
    return creeps(g, rng, volume=1)


def slips(part, honest):
    def takes_the_other_path(g, rng):
        return honest(g, rng, faces=3 - g.drained_faces)

    def does_not_square(g, rng):
        return honest(g, rng, power=1)

    return [(part, takes_the_other_path), (part, does_not_square)]


HONEST = {
    "time": [time_by_formula, time_by_table],
    "settlement": [settlement_by_formula, settlement_by_series],
    "laboratory": [by_scaling, by_the_specimens_coefficient],
    "monitoring": [back_analyses],
    "secondary": [creeps],
}
ERRING = {
    "time": slips("a", time_by_formula),
    "settlement": slips("a", settlement_by_formula),
    "laboratory": slips("time", by_scaling),
    "monitoring": [*slips("coefficient", back_analyses), ("prediction", in_proportion_to_time)],
    "secondary": [("secondary", creeps_by_natural_logarithms), ("secondary", takes_the_index_as_a_strain)],
}
