from students.angles import sin, tan
from students.pencil import r3


def pieces(g, *ways):
    """Each as (weight, arm)."""
    if hasattr(g, "crest"):
        face = g.B - g.crest
        arm = face / 3 if "centroid" in ways else face - face / 3
        return [(g.gamma_c * g.crest * g.H, face + g.crest / 2), (g.gamma_c * face * g.H / 2, arm)]
    heel, tall = g.B - g.toe - g.stem, g.H - g.slab
    soil = (g.gamma * heel * tall, g.toe + g.stem + heel / 2)
    return [(g.gamma_c * g.stem * tall, g.toe + g.stem / 2), (g.gamma_c * g.B * g.slab, g.B / 2), soil]


def forces(g, *ways):
    if hasattr(g, "V"):
        return {"V": g.V, "Pa": g.Pa, "M_R": g.M_R, "M_O": g.M_O}
    Ka = r3((1 - sin(g.phi)) / (1 + sin(g.phi)))
    soil, load = r3(Ka * g.gamma * g.H**2 / 2), r3(Ka * getattr(g, "q", 0) * g.H)
    w = {"Ka": Ka, "Pa": r3(soil + load), "M_O": r3((soil / (2 if "half" in ways else 3) + load / 2) * g.H)}
    if not hasattr(g, "B"):
        return w
    W, x = (r3(column) for column in zip(*pieces(g, *ways), strict=True))
    M = r3([weight * arm for weight, arm in zip(W, x, strict=True)])
    return w | {"W": W, "x": x, "M": M, "V": r3(sum(W)), "M_R": r3(sum(M))}


def work(g, *ways):
    w, friction = forces(g, *ways), 1 if "no friction" in ways else r3(tan(g.delta))
    if not hasattr(g, "B"):
        V = r3(g.FS_sliding * w["Pa"] / friction)
        return w | {"V": V, "B": r3(g.crest + 2 * (V - g.gamma_c * g.crest * g.H) / (g.gamma_c * g.H))}
    V, net = w["V"], w["M_R"] - w["M_O"]
    e = r3((V * g.B / 2 - net) / V if "about the middle" in ways else g.B / 2 - r3(net / V))
    bending = V * e / (g.B**2 / (1 if "no six" in ways else 6))
    w |= {"FS_overturning": r3(w["M_R"] / w["M_O"]), "FS_sliding": r3(V * friction / w["Pa"])}
    return w | {"e": e, "q_max": r3(V / g.B + bending), "q_min": r3(V / g.B - bending)}


def about_the_toe(g, rng):
    return work(g)


def about_the_middle(g, rng):
    return work(g, "about the middle")


def misplaces_the_centroid(g, rng):
    return work(g, "centroid")


def puts_the_thrust_half_way_up(g, rng):
    return work(g, "half")


def leaves_out_the_friction(g, rng):
    return work(g, "no friction")


def leaves_out_the_six(g, rng):
    return work(g, "no six")


ERRING = {
    "gravity": [
        ("safety", misplaces_the_centroid),
        ("safety", puts_the_thrust_half_way_up),
        ("safety", leaves_out_the_friction),
        ("base", leaves_out_the_six),
    ],
    "cantilever": [
        ("safety", puts_the_thrust_half_way_up),
        ("safety", leaves_out_the_friction),
        ("base", leaves_out_the_six),
    ],
    "from-forces": [("safety", leaves_out_the_friction), ("base", leaves_out_the_six)],
    "base-width": [("width", leaves_out_the_friction)],
}
HONEST = {form: [about_the_toe, about_the_middle] for form in ERRING}
