import math

from students.pencil import r3


def by_areas_and_arms(g, rng, ends=None, arm=0.5):
    """Each surface's area times its lever arm. `arm` is the side's, in diameters."""
    D, H, ends = g.D / 1000, g.H / 1000, getattr(g, "ends", 2) if ends is None else ends
    moment = 1000 * r3(math.pi * D * H * arm * D + ends * math.pi * D**2 / 4 * 2 / 3 * arm * D)
    if hasattr(g, "cu"):
        return {"T": r3(g.cu * moment)}
    w = {"cu": (cu := r3(g.T / moment))}
    if hasattr(g, "T_r"):
        mu = r3(1.7 - 0.54 * math.log10(g.PI))
        w |= {"St": r3(g.T / g.T_r), "cu_r": r3(g.T_r / moment), "mu": mu, "cu_design": r3(mu * cu)}
    return w


def by_the_ratio_of_strengths(g, rng):
    w = by_areas_and_arms(g, rng)
    return w | {"St": r3(w["cu"] / w["cu_r"])}


def leaves_out_the_ends(g, rng):
    return by_areas_and_arms(g, rng, ends=0)


def miscounts_the_ends(g, rng):
    return by_areas_and_arms(g, rng, ends=3 - getattr(g, "ends", 2))


def takes_the_diameter_as_arm(g, rng):
    return by_areas_and_arms(g, rng, arm=1)


PARTS = {"strength": "a", "torque": "a", "sensitivity": "strength", "flush": "a"}
HONEST = {form: [by_areas_and_arms] for form in PARTS} | {
    "sensitivity": [by_areas_and_arms, by_the_ratio_of_strengths]
}
ERRING = {
    form: [
        (part, student) for student in (leaves_out_the_ends, miscounts_the_ends, takes_the_diameter_as_arm)
    ]
    for form, part in PARTS.items()
}
