import math

from students.pencil import r3


def with_the_correction(g, rng, widening=-1, share=0.5):
    """The area goes with (1 - strain) to the power `widening`, and the strength is a `share` of the deviator."""
    w = {} if hasattr(g, "strain") else {"strain": r3(100 * g.dL / g.L)}
    A0 = r3(math.pi * g.D**2 / 4)
    w |= {"A0": A0, "A": (A := r3(A0 * (1 - w.get("strain", getattr(g, "strain", 0)) / 100) ** widening))}
    if hasattr(g, "cu"):
        return w | {"qu": g.cu / share, "P": r3(g.cu / share * A / 1000)}
    stress = r3(1000 * g.P / A)
    w["cu"] = r3(share * stress)
    if hasattr(g, "sigma_3"):
        return w | {"deviator": stress, "sigma_1": r3(g.sigma_3 + stress)}
    return w | {"qu": stress} | ({"St": r3(stress / g.qu_r)} if hasattr(g, "qu_r") else {})


def leaves_the_area(g, rng):
    return with_the_correction(g, rng, widening=0)


def shrinks_the_area(g, rng):
    return with_the_correction(g, rng, widening=1)


def does_not_halve(g, rng):
    return with_the_correction(g, rng, share=1)


PARTS = {"strength": "a", "load": "a", "sensitivity": "strength", "triaxial": "strength"}
HONEST = {form: [with_the_correction] for form in PARTS}
ERRING = {
    form: [(part, student) for student in (leaves_the_area, shrinks_the_area, does_not_halve)]
    for form, part in PARTS.items()
}
