from students.pencil import r3
from students.workings import by_form


def specimen(g, r=r3, error=""):
    w = r((g.M - g.M_dry) / (g.M if error == "wet basis" else g.M_dry) * 100)
    rho, rho_d = r(g.M / g.V), r(g.M_dry / g.V)
    e = r(g.Gs * g.rho_w / (rho if error == "bulk" else rho_d) - 1)
    n = e if error == "n is e" else r(e / (1 + e))
    return {"w": w, "rho": rho, "rho_d": rho_d, "e": e, "n": n, "Sr": r(w * g.Gs / e)}


def specimen_by_volumes(g, r=r3):
    solids, water = r(g.M_dry / g.Gs / g.rho_w), r((g.M - g.M_dry) / g.rho_w)
    voids = g.V - solids
    return specimen(g, r) | {"e": r(voids / solids), "n": r(voids / g.V), "Sr": r(100 * water / voids)}


def specimen_from_bulk(g, r=r3):
    found = specimen(g, r)
    rho_d = r(found["rho"] / (1 + found["w"] / 100))
    e = r(g.Gs * g.rho_w / rho_d - 1)
    return found | {"rho_d": rho_d, "e": e, "n": r(e / (1 + e)), "Sr": r(found["w"] * g.Gs / e)}


def dry_unit_weight(g, r, error=""):
    return r(g.gamma * (1 + g.w / 100) ** (1 if error == "multiplied" else -1))


def unit_weight(g, r=r3, error=""):
    dry = dry_unit_weight(g, r, error)
    e = r(g.Gs * g.gamma_w / (g.gamma if error == "bulk" else dry) - 1)
    return {"gamma_d": dry, "e": e, "Sr": r(g.w * (1 if error == "no Gs" else g.Gs) / e)}


def unit_weight_by_volumes(g, r=r3):
    dry = dry_unit_weight(g, r)
    solids, water = r(dry / g.Gs / g.gamma_w), r(r(g.gamma - dry) / g.gamma_w)
    return {"gamma_d": dry, "e": r((1 - solids) / solids), "Sr": r(100 * water / (1 - solids))}


def void_ratio(g, r=r3, error=""):
    dry = r(g.Gs * g.gamma_w / (1 + g.e))
    bulk = r(dry if error == "no water" else dry * (1 + g.w / 100))
    saturated = r(dry + g.e * g.gamma_w if error == "e for n" else (g.Gs + g.e) / (1 + g.e) * g.gamma_w)
    submerged = r((bulk if error == "bulk" else saturated) - g.gamma_w)
    return {"gamma_d": dry, "gamma": bulk, "gamma_sat": saturated, "gamma_sub": submerged}


def void_ratio_by_porosity(g, r=r3):
    n, Sr = r(g.e / (1 + g.e)), r(g.w / 100 * g.Gs / g.e)
    dry = r(g.Gs * g.gamma_w * (1 - n))
    return {
        "gamma_d": dry,
        "gamma": r((g.Gs + Sr * g.e) / (1 + g.e) * g.gamma_w),
        "gamma_sat": r(dry + n * g.gamma_w),
        "gamma_sub": r((g.Gs - 1) / (1 + g.e) * g.gamma_w),
    }


def saturated(g, r=r3, error=""):
    dry = dry_unit_weight(g, r, error)
    n = r((g.gamma - dry) / g.gamma_w)
    e = n if error == "n is e" else r(n / (1 - n))
    return {"gamma_d": dry, "e": e, "Gs": r(e / g.w * 100)}


def saturated_by_algebra(g, r=r3):
    w = g.w / 100
    Gs = r(g.gamma / (g.gamma_w * (1 + w) - w * g.gamma))
    return {"gamma_d": dry_unit_weight(g, r), "Gs": Gs, "e": r(w * Gs)}


def water_to_add(g, r=r3, error=""):
    solids = r(g.M / (1 + g.w / 100))
    added = (g.M if error == "wet mass" else solids) * (g.w_new - (0 if error == "all" else g.w)) / 100
    e = r(g.Gs * g.rho_w / r(solids / g.V) - 1)
    return {"M_add": r(added), "Sr_new": r(g.w_new * g.Gs / e)}


def water_to_add_by_volumes(g, r=r3):
    solids = r(g.M / (1 + g.w / 100))
    before, after = r(solids * g.w / 100), r(solids * g.w_new / 100)
    voids = g.V - r(solids / g.Gs / g.rho_w)
    return {"M_add": r(after - before), "Sr_new": r(100 * after / g.rho_w / voids)}


def zero_air_voids(g, r=r3, error=""):
    dry = dry_unit_weight(g, r)
    no_air = r(g.Gs * g.gamma_w / (1 + g.w / 100 * (1 if error == "no Gs" else g.Gs)))
    e = r(g.Gs * g.gamma_w / dry - 1)
    Sr = r(g.w * g.Gs / e)
    air = r(100 - Sr) if error == "of voids" else r(r(e / (1 + e)) * (100 - Sr))
    return {"gamma_d": dry, "A": air, "gamma_zav": no_air}


def air_from_the_ratio(g, r=r3):
    found = zero_air_voids(g, r)
    return found | {"A": r(100 * (1 - found["gamma_d"] / found["gamma_zav"]))}


FORMS = {
    "specimen": (
        [specimen, specimen_by_volumes, specimen_from_bulk],
        [("densities", "wet basis"), ("voids", "bulk"), ("voids", "n is e")],
    ),
    "unit-weight": (
        [unit_weight, unit_weight_by_volumes],
        [("state", "multiplied"), ("state", "bulk"), ("state", "no Gs")],
    ),
    "void-ratio": (
        [void_ratio, void_ratio_by_porosity],
        [("moist", "no water"), ("submerged", "e for n"), ("submerged", "bulk")],
    ),
    "saturated": ([saturated, saturated_by_algebra], [("state", "multiplied"), ("state", "n is e")]),
    "water-to-add": ([water_to_add, water_to_add_by_volumes], [("water", "wet mass"), ("water", "all")]),
    "zero-air-voids": ([zero_air_voids, air_from_the_ratio], [("air", "of voids"), ("no-air", "no Gs")]),
}
HONEST, ERRING = by_form(FORMS)
