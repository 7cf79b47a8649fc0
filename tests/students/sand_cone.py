from students.pencil import r3
from students.workings import by_form


def hole(g, used, r, error):
    return r((used - (0 if error == "cone left in" else g.M_cone)) / g.rho_sand)


def compaction(g, r=r3, error=""):
    V = hole(g, g.M_before - g.M_after, r, error)
    bulk = r(r(g.M_soil / V) * 9.81)
    dry = r(bulk / (1 + g.w / 100))
    return judged(g, r, V, dry, bulk if error == "bulk" else dry)


def through_the_dry_mass(g, r=r3):
    V = hole(g, g.M_before - g.M_after, r, "")
    dry = r(r(r(g.M_soil / (1 + g.w / 100)) / V) * 9.81)
    return judged(g, r, V, dry, dry)


def judged(g, r, V, dry, compared):
    RC = r(100 * compared / g.gamma_d_max)
    return {"V": V, "gamma_d": dry, "RC": RC, "verdict": "passes" if g.RC_required <= RC else "fails"}


def dry_density(g, r=r3, error=""):
    w = r(100 * (g.M_soil - g.M_dry) / (g.M_soil if error == "wet basis" else g.M_dry))
    return {"w": w, "rho_d": r(g.M_dry / hole(g, g.M_used, r, error))}


def through_the_bulk_density(g, r=r3):
    found = dry_density(g, r)
    return found | {"rho_d": r(r(g.M_soil / hole(g, g.M_used, r, "")) / (1 + found["w"] / 100))}


def saturation(g, r=r3, error=""):
    bulk = r(g.M_soil / hole(g, g.M_used, r, error))
    dry = r(bulk / (1 + g.w / 100))
    e = r(g.Gs / (bulk if error == "bulk" else dry) - 1)
    return {"rho": bulk, "rho_d": dry, "e": e, "Sr": r(g.w * g.Gs / e)}


FORMS = {
    "compaction": (
        [compaction, through_the_dry_mass],
        [("unit-weight", "cone left in"), ("compaction", "bulk")],
    ),
    "dry-density": (
        [dry_density, through_the_bulk_density],
        [("dry-density", "cone left in"), ("dry-density", "wet basis")],
    ),
    "saturation": ([saturation], [("densities", "cone left in"), ("voids", "bulk")]),
}
HONEST, ERRING = by_form(FORMS)
