import math

from students.pencil import r3


def settle(g, *, log=math.log10, volume=None, yields_at=None, Cr=None):
    final = r3(g.sigma_0 + g.d_sigma)
    w = {"sigma_f": final}
    if hasattr(g, "OCR"):
        w["pc"] = r3(g.OCR * g.sigma_0)
    knee = min(yields_at or w.get("pc") or getattr(g, "pc", g.sigma_0), final)
    Cr = getattr(g, "Cr", 0) if Cr is None else Cr
    fall = Cr * log(knee / g.sigma_0) + g.Cc * log(final / knee)
    return w | {"Sc": r3(1000 * g.H * fall / (volume or 1 + g.e0))}


def in_one_line(g, rng):
    return settle(g)


def with_rounded_logarithms(g, rng):
    return settle(g, log=lambda ratio: r3(math.log10(ratio)))


def takes_natural_logarithms(g, rng):
    return settle(g, log=math.log)


def leaves_out_the_specific_volume(g, rng):
    return settle(g, volume=1)


def ignores_the_stress_history(g, rng):
    return settle(g, yields_at=g.sigma_0)


def leaves_out_the_recompression(g, rng):
    return settle(g, Cr=0)


def by_compressibility(g, rng, volume=None):
    fall = r3(g.e0 - g.e1)
    mv = r3(1000 * fall / g.d_sigma / (volume or 1 + g.e0))
    return {"d_e": fall, "mv": mv, "Sc": r3(mv * g.d_sigma * g.H)}


def by_the_strain(g, rng):
    return by_compressibility(g, rng) | {"Sc": r3(1000 * g.H * (g.e0 - g.e1) / (1 + g.e0))}


def gives_av(g, rng):
    return by_compressibility(g, rng, volume=1)


def takes_the_final_stress(g, rng):
    w = by_compressibility(g, rng)
    return w | {"Sc": r3(w["mv"] * (g.sigma_0 + g.d_sigma) * g.H)}


def finds_the_load(g, rng, base=10):
    Cc = r3(0.009 * (g.LL - 10))
    fall = r3(g.Sc / 1000 / g.H * (1 + g.e0))
    final = r3(g.sigma_0 * base ** (fall / Cc))
    return {"Cc": Cc, "sigma_f": final, "d_sigma": r3(final - g.sigma_0)}


def raises_e_to_the_power(g, rng):
    return finds_the_load(g, rng, math.e)


def gives_the_final_stress(g, rng):
    w = finds_the_load(g, rng)
    return w | {"d_sigma": w["sigma_f"]}


BOTH, SLIPS = (
    [in_one_line, with_rounded_logarithms],
    [takes_natural_logarithms, leaves_out_the_specific_volume],
)
HONEST = {
    "normally-consolidated": BOTH,
    "past-yield": BOTH,
    "recompression": BOTH,
    "compressibility": [by_compressibility, by_the_strain],
    "allowable-load": [finds_the_load],
}
ERRING = {
    "normally-consolidated": [("a", student) for student in SLIPS],
    "past-yield": [
        ("a", student) for student in (*SLIPS, ignores_the_stress_history, leaves_out_the_recompression)
    ],
    "recompression": [("a", student) for student in (*SLIPS, ignores_the_stress_history)],
    "compressibility": [("coefficient", gives_av), ("settlement", takes_the_final_stress)],
    "allowable-load": [("a", raises_e_to_the_power), ("a", gives_the_final_stress)],
}
