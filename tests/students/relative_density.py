from students.pencil import r3
from students.workings import by_form


def described(Dr):
    return "loose" if Dr < 35 else "medium dense" if Dr <= 65 else "dense"


def in_the_field(g, r=r3, error=""):
    dry = r(g.gamma / (1 + g.w / 100))
    e = r(g.Gs * g.gamma_w / (g.gamma if error == "bulk" else dry) - 1)
    Dr = r(100 * (e - g.e_min if error == "from the densest" else g.e_max - e) / (g.e_max - g.e_min))
    return {"e": e, "Dr": Dr, "state": described(Dr)}


def in_the_field_directly(g, r=r3):
    e = r(g.Gs * g.gamma_w * (1 + g.w / 100) / g.gamma - 1)
    Dr = r(100 * (g.e_max - e) / (g.e_max - g.e_min))
    return {"e": e, "Dr": Dr, "state": described(Dr)}


def unit_weights(g, r=r3, error=""):
    dry = g.gamma if error == "bulk" else r(g.gamma / (1 + g.w / 100))
    share = (dry - g.gamma_d_min) / (g.gamma_d_max - g.gamma_d_min)
    return {"gamma_d": dry, "Dr": r(100 * share * (1 if error == "linear" else g.gamma_d_max / dry))}


def with_a_guessed_specific_gravity(g, r=r3):
    dry = r(g.gamma / (1 + g.w / 100))
    water = 9.81 if g.gamma < 40 else 62.4
    e, loosest, densest = (r(2.65 * water / weight - 1) for weight in (dry, g.gamma_d_min, g.gamma_d_max))
    return {"gamma_d": dry, "Dr": r(100 * (loosest - e) / (loosest - densest))}


def void_ratio_at(Dr, g, r, error):
    change = Dr / 100 * (g.e_max - g.e_min)
    return r(g.e_min + change if error == "from the densest" else g.e_max - change)


def specified(g, r=r3, error=""):
    e = void_ratio_at(g.Dr, g, r, error)
    dry = r(g.Gs * g.gamma_w / (1 + e))
    return {"e": e, "gamma_d": dry, "gamma": r(dry * (1 if error == "dry" else 1 + g.w / 100))}


def densified_layer(g, r=r3, error=""):
    before, after = (void_ratio_at(Dr, g, r, error) for Dr in (g.Dr, g.Dr_new))
    strain = (before - after) / (1 if error == "no 1 + e" else 1 + before)
    return {"e": before, "e_new": after, "dH": r(1000 * g.H * strain)}


def by_the_height_of_solids(g, r=r3):
    found = densified_layer(g, r)
    return found | {"dH": r(1000 * r(g.H / (1 + found["e"])) * (found["e"] - found["e_new"]))}


FORMS = {
    "in-the-field": (
        [in_the_field, in_the_field_directly],
        [("relative-density", "bulk"), ("relative-density", "from the densest")],
    ),
    "unit-weights": (
        [unit_weights, with_a_guessed_specific_gravity],
        [("relative-density", "bulk"), ("relative-density", "linear")],
    ),
    "specified": ([specified], [("target", "from the densest"), ("target", "dry")]),
    "densified-layer": (
        [densified_layer, by_the_height_of_solids],
        [("void-ratios", "from the densest"), ("settlement", "no 1 + e")],
    ),
}
HONEST, ERRING = by_form(FORMS)
