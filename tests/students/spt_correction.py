from math import ceil, sqrt

from students.pencil import r3


def work(g, *ways):
    w = {}
    if hasattr(g, "blows"):
        pore = 0 if "total" in ways else g.gamma_w * (g.z - g.z_w)
        w = {"N": sum(g.blows[0 if "seating" in ways else 1 :])}
        w["sigma_eff"] = r3(g.gamma * g.z_w + g.gamma_sat * (g.z - g.z_w) - pore)
    w["CN"] = r3(min(2, sqrt(g.p_a / (w.get("sigma_eff") or g.sigma_eff))))
    energy = 60 / g.ER if "inverted" in ways else g.ER / 60
    if hasattr(g, "N1_60"):
        w["N60"] = r3(g.N1_60 / w["CN"])
        return w | {"N": r3(w["N60"] / energy), "N_least": ceil(w["N60"] / energy - 1e-9)}
    equipment = g.CB * g.CS * g.CR if hasattr(g, "blows") else 1
    w["N60"] = r3((w.get("N") or g.N) * energy * equipment)
    w["N1_60"] = r3(w["CN"] * w["N60"])
    return w | {"phi": r3(20 + sqrt(20 * w["N1_60"]))}


def by_the_book(g, rng):
    return work(g)


def inverts_the_energy_ratio(g, rng):
    return work(g, "inverted")


def counts_the_seating_drive(g, rng):
    return work(g, "seating")


def takes_the_total_stress(g, rng):
    return work(g, "total")


ERRING = {
    "corrected": [("counts", inverts_the_energy_ratio)],
    "boring-log": [("energy", counts_the_seating_drive), ("overburden", takes_the_total_stress)],
    "acceptance": [("count", inverts_the_energy_ratio)],
}
HONEST = {form: [by_the_book] for form in ERRING}
