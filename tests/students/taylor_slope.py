from students.graphs import curve_through
from students.pencil import r3

# Taylor's values for steep slopes, and for gentle ones by depth factor. Those at 1.2 are from a search of thin slices.
STEEP = ((53, 60, 75, 90), (0.1805, 0.191, 0.219, 0.261))
GENTLE = {1.2: ((15, 22.5, 30), (0.105, 0.1345, 0.1535)), 1.5: ((15, 22.5, 30), (0.128, 0.153, 0.164))}


def read(points, x, rng, error):
    return curve_through(*points, x) + rng.uniform(-error, error)


def by_the_chart(g, rng, water=0, power=1, deep=False):
    """The factor of safety counts to the `power`, and `water` is taken off the unit weight."""
    gamma, w = g.gamma - water, {}
    if not hasattr(g, "beta"):
        c_d = r3(g.cu / g.FS**power)
        m = r3(c_d / (gamma * g.H))
        return {
            "c_d": c_d,
            "m": m,
            "beta": 90 if m > 0.261 else round(2 * read(STEEP[::-1], m, rng, 0.3)) / 2,
        }
    if hasattr(g, "depth"):
        w["D"] = r3(g.depth / g.H)
    w["m"] = m = 0.181 if deep else round(read(GENTLE[w["D"]] if w else STEEP, g.beta, rng, 0.0005), 3)
    if not hasattr(g, "H"):
        c_d = r3(g.cu / g.FS**power)
        return w | {"c_d": c_d, "H": r3(c_d / (m * gamma))}
    w["c_d"] = c_d = r3(m * gamma * g.H)
    return w | ({"FS": r3((g.cu / c_d) ** power)} if hasattr(g, "cu") else {"cu": r3(c_d * g.FS)})


def takes_the_buoyant_weight(g, rng):
    return by_the_chart(g, rng, water=9.81)


def inverts_the_factor(g, rng):
    return by_the_chart(g, rng, power=-1)


def leaves_out_the_factor(g, rng):
    return by_the_chart(g, rng, power=0)


def ignores_the_stratum(g, rng):
    return by_the_chart(g, rng, deep=True)


SLIPS = {
    "safety": inverts_the_factor,
    "firm-stratum": ignores_the_stratum,
    "height": leaves_out_the_factor,
    "angle": leaves_out_the_factor,
    "back-analysis": ignores_the_stratum,
}
HONEST = {form: [by_the_chart] for form in SLIPS}
ERRING = {form: [("a", takes_the_buoyant_weight), ("a", student)] for form, student in SLIPS.items()}
