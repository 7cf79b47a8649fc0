"""Students of water-table-drop."""

import math

from students.pencil import r3


def degree_by_formula(Tv):
    return math.sqrt(4 * Tv / math.pi) if Tv < 0.283 else 1 - 10 ** ((1.781 - Tv) / 0.933) / 100


def degree_from_nearest_row(Tv):
    roots = [math.pi * (m + 0.5) for m in range(40)]
    return min(0.99, round(1 - sum(2 / root**2 * math.exp(-(root**2) * Tv) for root in roots), 2))


def weights(g):
    return {
        "gamma_d_sand": r3(g.Gs_sand * g.gamma_w / (1 + g.e_sand)),
        "gamma_sat_sand": r3((g.Gs_sand + g.e_sand) * g.gamma_w / (1 + g.e_sand)),
        "gamma_sat_clay": r3((g.Gs_clay + g.e_clay) * g.gamma_w / (1 + g.e_clay)),
    }


def overburden(g, z, dry, sand, clay, share=0.5):
    return r3(dry * z + sand * (g.H_sand - z) + clay * g.H_clay * share)


def buoyant(g, z, share=0.5):
    dry, sand, clay = weights(g).values()
    return overburden(g, z, dry, r3(sand - g.gamma_w), r3(clay - g.gamma_w), share)


def total(g, z):
    return overburden(g, z, *weights(g).values())


def script(g, before, after, *, Sc=None, factor=1, faces=None, power=2, degree=degree_by_formula):
    Sc = Sc or r3(factor * g.Cc * g.H_clay / (1 + g.e_clay) * math.log10(after / before))
    path = g.H_clay / (faces or g.drained_faces)
    Tv = r3([g.cv * t / path**power for t in g.t])
    U = r3([degree(factor) for factor in Tv])
    in_time = {"H_dr": path, "Tv": Tv, "U": U, "S_t": r3([share * Sc for share in U])}
    return weights(g) | {"sigma_0": before, "sigma_f": after, "Sc": Sc} | in_time


def usual(g, **changes):
    return script(g, buoyant(g, g.z_w0), buoyant(g, g.z_w1), **changes)


def by_buoyant_weights(g, rng):
    return usual(g, degree=degree_from_nearest_row)


def by_total_less_pore(g, rng):
    stresses = (r3(total(g, z) - r3(g.gamma_w * (g.H_sand + g.H_clay / 2 - z))) for z in (g.z_w0, g.z_w1))
    return script(g, *stresses)


def without_saturated_weights(g, rng):
    sand, clay = (
        r3((Gs - 1) * g.gamma_w / (1 + e)) for Gs, e in ((g.Gs_sand, g.e_sand), (g.Gs_clay, g.e_clay))
    )
    written = script(g, *(overburden(g, z, weights(g)["gamma_d_sand"], sand, clay) for z in (g.z_w0, g.z_w1)))
    return {name: value for name, value in written.items() if not name.startswith("gamma_sat")}


def by_change_of_stress_and_void_ratio(g, rng):
    dry, sand, _ = weights(g).values()
    before = buoyant(g, g.z_w0)
    after = r3(before + r3((g.z_w1 - g.z_w0) * (dry - r3(sand - g.gamma_w))))
    fall = r3(g.Cc * math.log10(after / before))
    return script(g, before, after, Sc=r3(fall / (1 + g.e_clay) * g.H_clay))


def ignores_pore_pressure(g, rng):
    return script(g, total(g, g.z_w0), total(g, g.z_w1))


def keeps_the_sand_saturated(g, rng):
    before = buoyant(g, g.z_w0)
    return script(g, before, r3(before + g.gamma_w * (g.z_w1 - g.z_w0)))


def works_at_the_base(g, rng):
    return script(g, buoyant(g, g.z_w0, 1), buoyant(g, g.z_w1, 1))


def takes_natural_logarithms(g, rng):
    return usual(g, factor=math.log(10))


def forgets_the_specific_volume(g, rng):
    return usual(g, factor=1 + g.e_clay)


def compresses_half_the_layer(g, rng):
    return usual(g, factor=0.5)


def takes_the_other_drainage_path(g, rng):
    return usual(g, faces=3 - g.drained_faces)


def does_not_square_the_path(g, rng):
    return usual(g, power=1)


HONEST = [
    by_buoyant_weights,
    by_total_less_pore,
    without_saturated_weights,
    by_change_of_stress_and_void_ratio,
]
ERRING = [
    ("final-settlement", ignores_pore_pressure),
    ("final-settlement", keeps_the_sand_saturated),
    ("final-settlement", works_at_the_base),
    ("final-settlement", takes_natural_logarithms),
    ("final-settlement", forgets_the_specific_volume),
    ("final-settlement", compresses_half_the_layer),
    ("settlement-in-time", takes_the_other_drainage_path),
    ("settlement-in-time", does_not_square_the_path),
]
