"""The givens tell which form is set."""

from students.pencil import r3

WATER = 9.81


def heave(g, error):
    u, gamma = r3(WATER * g.head), g.gamma_sat - (WATER if error == "buoyancy" else 0)
    if hasattr(g, "cut"):
        sigma = r3(gamma * (g.cut if error == "wrong length" else g.H_clay - g.cut))
        return {"u": u, "sigma": sigma, "FS_heave": r3(sigma / u)}
    plug = r3(u / gamma)
    return {"u": u, "plug": plug, "cut_max": plug if error == "wrong length" else r3(g.H_clay - plug)}


def work(g, error="", by_weight=False):
    if hasattr(g, "head"):
        return heave(g, error)
    e = g.e if hasattr(g, "e") else r3(g.n / (1 - g.n))
    Gs = g.Gs if hasattr(g, "Gs") else r3(g.gamma_d * (1 + e) / WATER)
    if by_weight:
        dry = g.gamma_d if hasattr(g, "gamma_d") else Gs * WATER / (1 + e)
        w = {"i_cr": r3(r3(r3(dry + e / (1 + e) * WATER) - WATER) / WATER)}
    else:
        w = {"i_cr": r3((Gs - (error != "buoyancy")) / (1 + e))}
    if hasattr(g, "FS"):
        i = r3(w["i_cr"] * g.FS if error == "inverted" else w["i_cr"] / g.FS)
        return w | {"e": e, "i": i, "dh": r3(i * g.L)}
    if hasattr(g, "dh"):
        i = r3(g.dh / g.L)
        return w | {"i": i, "FS": r3(i / w["i_cr"] if error == "inverted" else w["i_cr"] / i)}
    return w


def by_the_grains(g, rng):
    return work(g)


def by_the_submerged_weight(g, rng):
    return work(g, by_weight=True)


def mistakes_the_buoyancy(g, rng):
    return work(g, "buoyancy")


def inverts_the_factor(g, rng):
    return work(g, "inverted")


def confuses_the_cut_with_what_is_left(g, rng):
    return work(g, "wrong length")


def takes_the_dry_weight_as_saturated(g, rng):
    return {"i_cr": r3(g.gamma_d / WATER - 1)}


ERRING = {
    "piping": [("piping", mistakes_the_buoyancy), ("piping", inverts_the_factor)],
    "allowable-head": [("head", mistakes_the_buoyancy), ("head", inverts_the_factor)],
    "heave": [("depth", mistakes_the_buoyancy), ("depth", confuses_the_cut_with_what_is_left)],
    "heave-safety": [("safety", mistakes_the_buoyancy), ("safety", confuses_the_cut_with_what_is_left)],
    "critical-gradient": [
        ("gradient", mistakes_the_buoyancy),
        ("gradient", takes_the_dry_weight_as_saturated),
    ],
}
HONEST = dict.fromkeys(ERRING, (by_the_grains, by_the_submerged_weight))
